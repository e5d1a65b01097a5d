import * as Effect from "effect/Effect";
import type { NotInitialized } from "../../context/project.ts";
import type { HeldSecret } from "../../context/secrets.ts";
import type { Io } from "../../io/disk.ts";
import { type DryRun, transact } from "../../io/transact.ts";
import { type MemoryInactive, type MemoryOptions, openBridge } from "../bridge.ts";
import type { Refusal } from "../snapshot.ts";
import type { Target } from "../sort/note.ts";
import type { ImportPlan, PlanOutdated } from "./choices.ts";
import type { Action } from "./decide.ts";
import { planImport } from "./import-plan.ts";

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

/** Promotes the notes worth keeping into the context files, and follows corrections of topics. */
export const importMemory = (
  options: ImportOptions = {},
): Io<ImportResult, NotInitialized | MemoryInactive | PlanOutdated> =>
  Effect.flatMap(
    openBridge(options),
    (bridge) => transact(bridge.project.contextDir, options, planImport(bridge, options)),
  );
