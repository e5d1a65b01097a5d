import type { Draft } from "../../context/draft.ts";
import type { Kind } from "../../context/kind.ts";
import { BULLET, oneLine, shorten } from "../../text/normalize.ts";
import type { Note } from "./note.ts";

/** The entry for a text that has no surroundings. */
export const draftText = (written: string, kind: Kind): Draft => {
  const text = written.replace(BULLET, "");
  const title = shorten(oneLine(text), 100);
  if (kind === "decision") return { kind, title, decision: text };
  return kind === "learning" ? { kind, title, lesson: text } : { kind, text };
};

/** The entry that a note becomes. */
export const draftNote = (note: Note, kind: Kind): Draft => draftText(note.text, kind);
