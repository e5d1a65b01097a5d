import * as Data from "effect/Data";
import * as Effect from "effect/Effect";
import { INDEX_NAME } from "../../claude/topic.ts";
import { type LoadWindow, loadWindow } from "../../claude/window.ts";
import type { NotInitialized } from "../../context/project.ts";
import type { Io } from "../../io/disk.ts";
import { decode } from "../../io/encoding.ts";
import { readText } from "../../io/read.ts";
import { type DryRun, type Plan, transact } from "../../io/transact.ts";
import { hash } from "../../text/hash.ts";
import { planArchive, stemOf } from "../archive.ts";
import {
  type Bridge,
  type MemoryInactive,
  type MemoryOptions,
  openBridge,
  requireActive,
} from "../bridge.ts";
import { type Refusal, refusals, snapshotSource } from "../snapshot.ts";
import type { Base } from "./base.ts";
import { rebase } from "./compare.ts";
import { type Conflict, conflictOf } from "./conflict.ts";
import { contentOf, type Prefer } from "./merge.ts";
import { patches } from "./patch.ts";
import { snapshotFrom } from "./restore-from.ts";
import { foreignPairs, restoreStep } from "./restore-step.ts";
import { toChange, withIndex, type Write } from "./restore-write.ts";
import { survey } from "./survey.ts";
import type { FileChange } from "./sync.ts";
import { GONE } from "./versions.ts";

/** What to restore, and how. */
export interface RestoreOptions extends MemoryOptions, DryRun, Prefer {
  /** An archive or another memory folder, in place of the mirror. */
  readonly from?: string | undefined;
  /** The `preview` of a dry run that a person has approved. Anything else is then refused. */
  readonly approved?: string | undefined;
}

/** What a restore did, or would do. */
export interface RestoreResult {
  readonly sourceDir: string;
  /** Each with a unified diff of the local file, with secrets masked. */
  readonly changes: ReadonlyArray<FileChange & { readonly patch: string }>;
  /** Identifies exactly these changes. */
  readonly preview: string;
  readonly conflicts: ReadonlyArray<Conflict>;
  /** The restored topics that have no index line within the load window. */
  readonly unindexed: ReadonlyArray<string>;
  /** The files in which this machine is ahead; a sync passes them on. */
  readonly local: ReadonlyArray<string>;
  /** How MEMORY.md sits in the load window afterwards. */
  readonly window: LoadWindow;
  readonly archived: ReadonlyArray<string>;
  readonly refused: ReadonlyArray<Refusal>;
  readonly warnings: ReadonlyArray<string>;
}

/** What would be restored is no longer what was previewed. */
export class PreviewOutdated extends Data.TaggedError("PreviewOutdated")<{ readonly dir: string }> {
  override get message(): string {
    return `Nothing was restored: ${this.dir} or the mirror changed after the preview. Run again.`;
  }
}

const planRestore = (
  bridge: Bridge,
  options: RestoreOptions,
): Io<Plan<RestoreResult>, PreviewOutdated> =>
  Effect.gen(function* () {
    const { contextDir, config } = bridge.project;
    const found = yield* survey(bridge);
    const other = options.from
      ? yield* snapshotFrom(bridge, options.from, found.inspector)
      : found.mirror;
    // `memory.exclude` keeps files out of the repository, not out of a person's own folder.
    const everything = { ...bridge.project, config: { ...config, excludes: () => false } };
    const source = yield* snapshotSource({ ...bridge, project: everything }, found.inspector);
    const pairs = options.from ? foreignPairs(source, other) : found.pairs;
    const steps = yield* Effect.forEach(pairs, (pair) =>
      Effect.map(restoreStep(found.bases, pair, options), (step) => ({ pair, step })));

    const wanted: Array<Write> = [];
    for (const { pair: { name, local, mirror }, step } of steps) {
      if (step.do === "merge") {
        wanted.push({ name, local, taken: undefined, next: step.content });
      }
      if (step.do === "take") {
        wanted.push({ name, local, taken: mirror, next: mirror && (yield* contentOf(mirror)) });
      }
    }
    const conflicts = steps.filter(({ step }) =>
      step.do === "conflict"
    ).map(({ pair }) => conflictOf(pair));
    const mayIndex = !conflicts.some(({ file }) =>
      file === INDEX_NAME
    ) || source.files.has(INDEX_NAME);
    const { writes, unindexed } = yield* withIndex(wanted, source.files.get(INDEX_NAME), mayIndex);
    const changes = yield* Effect.forEach(writes, (write) => toChange(bridge, write));

    const preview = hash(
      JSON.stringify(writes.map(({ name, local, next }) => [name, local?.hash, next])),
    );
    if (options.approved !== undefined && options.approved !== preview) {
      return yield* new PreviewOutdated({ dir: bridge.dir });
    }
    const written = new Map(writes.map(({ name }, at) => [name, changes[at]?.after]));
    const bases = new Map<string, Base>();
    for (const { pair, step } of steps) {
      if (step.do === "conflict" || (step.do === "keep" && !step.rebase)) continue;
      const bytes = written.get(pair.name);
      const raw = bytes
        ? hash(bytes)
        : (pair.side === "same" && pair.base?.hash === pair.local?.hash ? pair.base : pair.local)
          ?.raw;
      bases.set(
        pair.name,
        rebase(pair, { hash: pair.mirror?.hash ?? GONE, raw: raw ?? "", whole: true }),
      );
    }
    const archiving = yield* planArchive(
      contextDir,
      writes.map(({ name }, at) => ({ stem: stemOf(name, "source"), bytes: changes[at]?.before })),
    );
    const sides = yield* Effect.forEach(
      writes,
      ({ name, local, next }) =>
        Effect.map(contentOf(local), (now) =>
          [{ label: name, text: local && now }, { label: name, text: next }] as const),
    );
    const shown = yield* patches(config, sides);
    const indexBytes = written.get(INDEX_NAME);
    const index = indexBytes
      ? yield* decode(bridge.indexPath, indexBytes)
      : yield* readText(yield* bridge.follow(bridge.indexPath));
    const ahead = steps.filter(({ pair, step }) =>
      step.do === "merge" || (step.do === "keep" && pair.side !== "same")
    );
    return {
      changes: [
        ...archiving.changes,
        ...changes,
        ...options.from || bases.size === 0
          ? []
          : yield* found.bases.save(bases, [...other.files.values()]),
      ],
      result: {
        sourceDir: bridge.folder.dir,
        changes: writes.map(({ name, local, taken, next }, at) => ({
          file: name,
          action: next === undefined ? "delete" : !local ? "add" : taken ? "update" : "merge",
          patch: shown[at] ?? "",
        })),
        preview,
        conflicts,
        unindexed,
        local: options.from ? [] : ahead.map(({ pair }) =>
          pair.name
        ),
        window: loadWindow(index.text),
        archived: archiving.paths,
        refused: refusals(found.source, other),
        warnings: bridge.warnings,
      },
    };
  });

/**
 * Fills this machine's memory folder from the mirror, adding to what is there. The text becomes an
 * agent's instructions and this does not ask: show a dry run to a person first.
 */
export const restoreMemory = (
  options: RestoreOptions = {},
): Io<RestoreResult, NotInitialized | MemoryInactive | PreviewOutdated> =>
  Effect.gen(function* () {
    const bridge = yield* openBridge(options);
    yield* requireActive(bridge);
    return yield* transact(bridge.project.contextDir, options, planRestore(bridge, options));
  });
