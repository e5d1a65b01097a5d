import * as Effect from "effect/Effect";
import type { NotInitialized } from "../../context/project.ts";
import type { HeldSecret } from "../../context/secrets.ts";
import type { Io } from "../../io/disk.ts";
import { type DryRun, transact } from "../../io/transact.ts";
import { type MemoryInactive, type MemoryOptions, openBridge } from "../bridge.ts";
import type { Refusal } from "../snapshot.ts";
import type { Conflict } from "./conflict.ts";
import type { Prefer } from "./merge.ts";
import { planSync } from "./sync-plan.ts";

/** A file that a sync or a restore wrote or removed. */
export interface FileChange {
  readonly file: string;
  readonly action: "add" | "update" | "merge" | "delete";
}

/** What a sync did, or would do. */
export interface SyncResult {
  readonly sourcePath: string;
  readonly mirrorPath: string;
  /** Where the previous `mirror.md` was archived; empty if it was not. */
  readonly archivedTo: string;
  readonly sourceLines: number;
  /** The lines of the previous `mirror.md`; 0 on a first sync. */
  readonly mirrorLines: number;
  readonly changes: ReadonlyArray<FileChange>;
  /** Every archive that holds text which this sync replaced or removed. */
  readonly archived: ReadonlyArray<string>;
  /** The files in which the mirror is ahead; a restore brings them in. */
  readonly incoming: ReadonlyArray<string>;
  readonly conflicts: ReadonlyArray<Conflict>;
  /** The secrets whose files were held back. */
  readonly held: ReadonlyArray<HeldSecret>;
  /** How many files stayed out as `type: user` or by `memory.exclude`. */
  readonly private: number;
  readonly refused: ReadonlyArray<Refusal>;
  readonly warnings: ReadonlyArray<string>;
}

/** Brings this machine's changes into the mirror, archiving what they replace. It never writes memory. */
export const syncMemory = (
  options: MemoryOptions & DryRun & Prefer = {},
): Io<SyncResult, NotInitialized | MemoryInactive> =>
  Effect.flatMap(
    openBridge(options),
    (bridge) => transact(bridge.project.contextDir, options, planSync(bridge, options)),
  );

/** {@link syncMemory} for a given context directory and MEMORY.md. */
export const sync = (
  contextDir: string,
  sourcePath: string,
): Io<SyncResult, NotInitialized | MemoryInactive> =>
  syncMemory({ contextDir, source: sourcePath });
