import {
  type ContextDocuments,
  type ContextEntry,
  essence,
  isHeaded,
} from "../../context/document.ts";
import { hash } from "../../text/hash.ts";
import { fold } from "../../text/normalize.ts";
import type { Sighting } from "./read-notes.ts";

/** Finds entries in the context files by what they say. */
export interface Existing {
  /** The entry with this {@link essence}. */
  readonly saying: (essence: string) => ContextEntry | undefined;
  /** The entry whose essence has this hash. */
  readonly hashed: (hash: string | undefined) => ContextEntry | undefined;
  /** The entry that a person or the Go tool made from a note's own words. */
  readonly quoting: (sighting: Sighting) => ContextEntry | undefined;
}

/** The Go tool's mark on a decision or learning, which it titled with the note's first line. */
const GO_IMPORT = "**Context**: auto-memory import";

/** Indexes the entries of the context files. */
export const indexExisting = (documents: ContextDocuments): Existing => {
  const entries = Object.values(documents).flatMap(({ entries }) => entries);
  const byEssence = new Map(entries.map((entry) => [essence(entry.text), entry]));
  const headed = entries.filter(({ kind }) => isHeaded(kind));
  const byTitle = new Map(headed.map((entry) => [entry.title, entry]));
  let byHash: Map<string | undefined, ContextEntry> | undefined;
  return {
    saying: (text) => byEssence.get(text),
    hashed: (wanted) =>
      (byHash ??= new Map([...byEssence].map(([text, entry]) => [hash(text), entry]))).get(wanted),
    quoting: ({ note, words }) => {
      if (entries.length === 0) return undefined;
      const whole = essence(words);
      const exact = byEssence.get(whole) ?? byTitle.get(whole);
      if (exact !== undefined || note.topic) return exact;
      const first = essence(fold(note.text.split("\n", 1)[0] ?? ""));
      const titled = byTitle.get(first);
      return titled?.text.includes(GO_IMPORT) ? titled : byEssence.get(first);
    },
  };
};
