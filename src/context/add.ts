import * as Clock from "effect/Clock";
import * as Data from "effect/Data";
import * as Effect from "effect/Effect";
import * as Predicate from "effect/Predicate";
import type { Io } from "../io/disk.ts";
import { type DryRun, transact } from "../io/transact.ts";
import { isBlank } from "../text/lines.ts";
import { stamp } from "../text/stamp.ts";
import { readDocument } from "./document.ts";
import { type Draft, renderDraft } from "./draft.ts";
import { editDocument } from "./edit.ts";
import { FILE_NAMES } from "./kind.ts";
import { type NotInitialized, openProject, type ProjectOptions } from "./project.ts";
import { scanTexts, SecretFound } from "./secrets.ts";

/** An entry has no text or title. */
export class EmptyEntry extends Data.TaggedError("EmptyEntry")<{ readonly file: string }> {
  override get message(): string {
    return `Nothing was added to ${this.file}: the entry is empty. Give it some text.`;
  }
}

/** What {@link addEntry} wrote. */
export interface Added {
  /** The context file. */
  readonly path: string;
  /** The entry as it stands there. */
  readonly text: string;
}

/** Writes one task, decision, learning or convention, creating its file if need be. */
export const addEntry = (
  draft: Draft,
  options: ProjectOptions & DryRun = {},
): Io<Added, NotInitialized | EmptyEntry | SecretFound> =>
  Effect.gen(function* () {
    const project = yield* openProject(options);
    const file = FILE_NAMES[draft.kind];
    if (isBlank("title" in draft ? draft.title : draft.text)) {
      return yield* new EmptyEntry({ file });
    }
    const scans = yield* scanTexts(project.config, Object.values(draft).filter(Predicate.isString));
    const [secret] = scans.flatMap((scan) => scan.secrets);
    if (secret !== undefined) return yield* new SecretFound({ ...secret, file });

    return yield* transact(
      project.contextDir,
      options,
      Effect.gen(function* () {
        const now = stamp(yield* Clock.currentTimeMillis);
        const document = yield* readDocument(project, draft.kind);
        const change = yield* editDocument(document, { add: [draft] }, now);
        return { changes: [change], result: { path: change.path, text: renderDraft(draft, now) } };
      }),
    );
  });
