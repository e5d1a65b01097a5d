import * as Clock from "effect/Clock";
import * as Effect from "effect/Effect";
import { editDocument } from "../../context/edit.ts";
import { FILE_NAMES, type Kind, KINDS } from "../../context/kind.ts";
import type { NotInitialized } from "../../context/project.ts";
import type { HeldSecret } from "../../context/secrets.ts";
import type { Change } from "../../io/change.ts";
import type { Io } from "../../io/disk.ts";
import { mapWithProgress, progress } from "../../io/progress.ts";
import { readText } from "../../io/read.ts";
import { type DryRun, type Plan, transact } from "../../io/transact.ts";
import { hash } from "../../text/hash.ts";
import { stamp } from "../../text/stamp.ts";
import { type Keepsake, planArchive } from "../archive.ts";
import { examine } from "../block/destination.ts";
import {
  type Bridge,
  type MemoryInactive,
  type MemoryOptions,
  openBridge,
  requireActive,
} from "../bridge.ts";
import { isPresent, type Refusal, refusals } from "../snapshot.ts";
import type { Target } from "../sort/note.ts";
import { sortNote } from "../sort/sort.ts";
import { readState } from "../state.ts";
import { type ImportPlan, matchChoices, type PlanOutdated } from "./choices.ts";
import { type Action, type Decision, makeDecider } from "./decide.ts";
import { readLedger } from "./ledger.ts";
import { readNotes, type Sighting } from "./read-notes.ts";
import { importedBefore, lastSeenTopics, recordImport } from "./record.ts";

/** How to import. */
export interface ImportOptions extends MemoryOptions, DryRun {
  /** `keywords` uses the fixed keyword table alone. */
  readonly classifier?: "default" | "keywords" | undefined;
  /** Choices to apply in place of the classifier's; a dry run's result, edited, is one. */
  readonly plan?: ImportPlan | undefined;
}

/** One note of the memory folder, and what import does with it. */
export interface ImportEntry {
  /** Its file's path within the memory folder. */
  readonly file: string;
  readonly line: number;
  readonly endLine: number;
  /** With secrets masked; empty for a `type: user` topic. */
  readonly text: string;
  readonly target: Target;
  readonly action: Action;
  readonly reason: string;
  /** For an import or an update: the entry as it stands in its context file. */
  readonly entry?: string;
}

/** What an import did, or would do. */
export interface ImportResult {
  /** Identifies the content of the memory folder, so that a plan can be checked against it. */
  readonly source: string;
  readonly entries: ReadonlyArray<ImportEntry>;
  /** The secrets whose entries were held back. */
  readonly held: ReadonlyArray<HeldSecret>;
  /** How many files stayed out as `type: user` or by `memory.exclude`. */
  readonly private: number;
  /** The archives of context files in which an entry was replaced. */
  readonly archived: ReadonlyArray<string>;
  readonly refused: ReadonlyArray<Refusal>;
  readonly warnings: ReadonlyArray<string>;
}

const LEFT: Decision = { action: "skip", target: "skip", reason: "left for later" };

const PERSONAL = { line: 1, endLine: 1, text: "", target: "skip", action: "skip" } as const;

const toEntry = (
  { note }: Sighting,
  { target, action, reason, rendered }: Decision,
): ImportEntry => {
  const { file, line, endLine, text } = note;
  return { file, line, endLine, text, target, action, reason, ...rendered && { entry: rendered } };
};

const editsFor = (kind: Kind, decisions: ReadonlyArray<Decision>) => ({
  add: decisions.flatMap(({ draft, replaces }) => draft?.kind === kind && !replaces ? [draft] : []),
  replace: new Map(
    decisions.flatMap(({ draft, replaces }) =>
      draft?.kind === kind && replaces ? [[replaces, draft] as const] : []
    ),
  ),
});

const planImport = (
  bridge: Bridge,
  options: ImportOptions,
): Io<Plan<ImportResult>, MemoryInactive | PlanOutdated> =>
  Effect.gen(function* () {
    const { project } = bridge;
    const { contextDir, config } = project;
    const now = yield* Clock.currentTimeMillis;
    const index = yield* examine(
      project,
      bridge,
      yield* readText(yield* bridge.follow(bridge.indexPath)),
    );
    const { source, sightings, refused, scanned } = yield* readNotes(bridge, index);
    yield* requireActive(bridge, isPresent(source));
    const files = [...source.files.values()];
    const digest = hash(files.map((file) => `${file.hash} ${file.name}`).join("\n"));
    const choices = options.plan &&
      (yield* matchChoices(options.plan, { dir: bridge.dir, source: digest, sightings }));

    const ledger = yield* readLedger(contextDir);
    const { state, save, warnings } = yield* readState(contextDir);
    const decide = makeDecider({
      documents: index.documents,
      ledger,
      sort: (note) =>
        sortNote(note, {
          classifier: options.classifier ?? "default",
          rules: config.classifyRules,
        }),
      importedBefore: importedBefore(state, index.file),
      lastSeen: lastSeenTopics(state),
      stamp: stamp(now),
    });
    const decided = yield* mapWithProgress("Sorting notes", sightings, (sighting) =>
      [
        sighting,
        !choices || choices.has(sighting) ? decide(sighting, choices?.get(sighting)) : LEFT,
      ] as const);
    const decisions = decided.map(([, decision]) => decision);

    const edited: Array<Change> = [];
    const keepsakes: Array<Keepsake> = [];
    for (const kind of KINDS) {
      yield* progress(`Preparing ${FILE_NAMES[kind]}`);
      const [document, edits] = [index.documents[kind], editsFor(kind, decisions)];
      edited.push(yield* editDocument(document, edits, stamp(now)));
      if (edits.replace.size > 0) {
        keepsakes.push({ stem: FILE_NAMES[kind].slice(0, -3), bytes: document.file.bytes });
      }
    }
    const archiving = yield* planArchive(contextDir, keepsakes);
    const personal = files.filter((file) => file.personal);
    return {
      // Entries before their record: a rerun finds an entry by its text, and records it then.
      changes: [
        ...archiving.changes,
        ...edited,
        ...yield* ledger.append(decisions.flatMap(({ record }) => record ?? [])),
        ...save(recordImport(state, decided, now)),
        ...scanned,
      ],
      result: {
        source: digest,
        entries: [
          ...decided.map(([sighting, decision]) => toEntry(sighting, decision)),
          ...personal.map(({ name }) => ({
            file: name,
            ...PERSONAL,
            reason: "private (type: user)",
          })),
        ],
        held: decided.flatMap(([{ note, secrets }, { action }]) =>
          action === "held" ? secrets.map((secret) => ({ file: note.file, ...secret })) : []
        ),
        private: personal.length + source.excluded.length,
        archived: archiving.paths,
        refused: refusals({ refused }),
        warnings: [
          ...bridge.warnings,
          ...warnings,
          ...decided.flatMap(([{ note }, { kept }]) =>
            kept === undefined ? [] : [
              `${note.file} was corrected, but its entry in ${
                FILE_NAMES[kept.kind]
              } was edited by hand and is kept. ` +
              "Carry the correction over if it matters.",
            ]
          ),
        ],
      },
    };
  });

/** Promotes the notes worth keeping into the context files, and follows corrections of topics. */
export const importMemory = (
  options: ImportOptions = {},
): Io<ImportResult, NotInitialized | MemoryInactive | PlanOutdated> =>
  Effect.flatMap(
    openBridge(options),
    (bridge) => transact(bridge.project.contextDir, options, planImport(bridge, options)),
  );
