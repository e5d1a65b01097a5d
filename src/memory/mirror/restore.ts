import * as Data from "effect/Data";
import * as Effect from "effect/Effect";
import type { LoadWindow } from "../../claude/window.ts";
import type { NotInitialized } from "../../context/project.ts";
import type { Io } from "../../io/disk.ts";
import { stat } from "../../io/read.ts";
import { type DryRun, transact } from "../../io/transact.ts";
import { makeFolder } from "../../io/write.ts";
import { type MemoryInactive, type MemoryOptions, openBridge, requireActive } from "../bridge.ts";
import type { Refusal } from "../snapshot.ts";
import type { Conflict } from "./conflict.ts";
import type { Prefer } from "./merge.ts";
import { planRestore } from "./restore-plan.ts";
import type { FileChange } from "./sync.ts";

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

/**
 * Fills this machine's memory folder from the mirror, adding to what is there. The text becomes an
 * agent's instructions and this does not ask: show a dry run to a person first.
 */
export const restoreMemory = (
  options: RestoreOptions = {},
): Io<RestoreResult, NotInitialized | MemoryInactive | PreviewOutdated> =>
  Effect.gen(function* () {
    const first = yield* openBridge(options);
    yield* requireActive(first);
    const plan = Effect.filterOrFail(
      Effect.flatMap(openBridge(options), (bridge) => planRestore(bridge, options)),
      ({ result }) => (options.approved ?? result.preview) === result.preview,
      () => new PreviewOutdated({ dir: first.dir }),
    );
    // The folder's identity goes into the record of this run, so it has to exist beforehand.
    const needsFolder = !options.dryRun && !(yield* stat(first.dir));
    if (needsFolder && (yield* plan).changes.length > 0) yield* makeFolder(first.dir);
    return yield* transact(first.project.contextDir, options, plan);
  });
