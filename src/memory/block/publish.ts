import * as Data from "effect/Data";
import * as Effect from "effect/Effect";
import type { LoadWindow } from "../../claude/window.ts";
import { readDocuments } from "../../context/document.ts";
import { type NotInitialized, openProject } from "../../context/project.ts";
import type { HeldSecret } from "../../context/secrets.ts";
import type { Io } from "../../io/disk.ts";
import { type DryRun, transact } from "../../io/transact.ts";
import type { MemoryInactive, MemoryOptions } from "../bridge.ts";
import type { PublishTarget } from "./destination.ts";
import type { PublishResult } from "./format.ts";
import { planPublish } from "./publish-plan.ts";
import { DEFAULT_BUDGET, queueEntries, screen, takeFitting, toResult } from "./select.ts";

/** What to publish, and where. */
export interface PublishOptions extends MemoryOptions, DryRun {
  /** The most lines in the block, without its markers. 80 by default. */
  readonly budget?: number | undefined;
  /** MEMORY.md by default. */
  readonly to?: PublishTarget | undefined;
}

/** What a publish did, or would do. */
export interface Publication extends PublishResult {
  readonly path: string;
  /** With `no-room`, not even one entry fits, and nothing is written. */
  readonly outcome: "published" | "unchanged" | "no-room";
  /** The text between the markers. */
  readonly block: string;
  readonly budget: number;
  /** How many current entries are not in the block. */
  readonly omitted: number;
  /** What kept them out: the budget, or how much of the file its reader loads. */
  readonly limitedBy: "budget" | "window" | null;
  /** How MEMORY.md sits in the load window afterwards; null for the other targets. */
  readonly window: LoadWindow | null;
  /** Where the file was archived, if its block had been edited or its markers broken. */
  readonly archived: ReadonlyArray<string>;
  /** The secrets whose entries were left out. */
  readonly held: ReadonlyArray<HeldSecret>;
  readonly warnings: ReadonlyArray<string>;
}

/** A budget is not a positive whole number. */
export class BadBudget extends Data.TaggedError("BadBudget")<{ readonly budget: number }> {
  override get message(): string {
    return `The budget is a number of lines above 0. Try ${DEFAULT_BUDGET}, which is the default.`;
  }
}

const checkBudget = (budget: number): Effect.Effect<void, BadBudget> =>
  Number.isInteger(budget) && budget > 0 ? Effect.void : new BadBudget({ budget });

/** Writes the team's current entries into one managed block, as many as budget and window allow. */
export const publishMemory = (
  options: PublishOptions = {},
): Io<Publication, NotInitialized | MemoryInactive | BadBudget> =>
  Effect.gen(function* () {
    yield* checkBudget(options.budget ?? DEFAULT_BUDGET);
    const project = yield* openProject(options);
    return yield* transact(project.contextDir, options, planPublish(project, options));
  });

/** {@link publishMemory} for a given context directory and MEMORY.md. */
export const publish = (
  contextDir: string,
  memoryPath: string,
  budget: number = DEFAULT_BUDGET,
): Io<Publication, NotInitialized | MemoryInactive | BadBudget> =>
  publishMemory({ contextDir, source: memoryPath, budget });

/** Selects entries from the context files within a budget of lines, and writes nothing. */
export const selectContent = (
  contextDir: string,
  budget: number = DEFAULT_BUDGET,
): Io<PublishResult, NotInitialized | BadBudget> =>
  Effect.gen(function* () {
    yield* checkBudget(budget);
    const project = yield* openProject({ contextDir });
    const { clean } = yield* screen(
      project.config,
      queueEntries(yield* readDocuments(project)),
      budget,
    );
    return toResult(takeFitting(clean, ({ totalLines }) => totalLines <= budget));
  });
