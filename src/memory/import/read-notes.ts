import * as Effect from "effect/Effect";
import { INDEX_NAME } from "../../claude/topic.ts";
import type { Secret } from "../../context/secrets.ts";
import type { Change } from "../../io/change.ts";
import type { Io } from "../../io/disk.ts";
import { progress } from "../../io/progress.ts";
import type { Refused } from "../../io/walk.ts";
import { hash } from "../../text/hash.ts";
import { splitLines } from "../../text/lines.ts";
import { fold } from "../../text/normalize.ts";
import type { Destination } from "../block/destination.ts";
import { blankSpans } from "../block/markers.ts";
import type { Bridge } from "../bridge.ts";
import { makeInspector } from "../facts.ts";
import { makeScanner } from "../scan.ts";
import { type Snapshot, snapshotSource } from "../snapshot.ts";
import type { Note } from "../sort/note.ts";
import { splitNotes } from "../sort/notes.ts";

/** A note of the memory folder. Its text has been masked, so no secret can get past here. */
export interface Sighting {
  readonly note: Note;
  /** Its words without their layout. */
  readonly words: string;
  /** The hash of those, which is the same on every machine. */
  readonly id: string;
  /** The secrets in its lines and in those that its entry would quote. */
  readonly secrets: ReadonlyArray<Secret>;
}

/** All that import reads from the memory folder. */
export interface Reading {
  readonly source: Snapshot;
  readonly sightings: ReadonlyArray<Sighting>;
  readonly refused: ReadonlyArray<Refused>;
  /** The change that saves what the secret scan found. */
  readonly scanned: ReadonlyArray<Change>;
}

const secretsOf = (note: Note, byLine: ReadonlyMap<number, Secret>): Array<Secret> => {
  if (byLine.size === 0) return [];
  const own = Array.from({ length: note.endLine - note.line + 1 }, (_, at) => note.line + at);
  return [...new Set([...note.contextLines, ...own].flatMap((line) => byLine.get(line) ?? []))];
};

/** Reads the notes of every file that is not private, leaving out the lines that ctx published. */
export const readNotes = (bridge: Bridge, index: Destination): Io<Reading> =>
  Effect.gen(function* () {
    const source = yield* snapshotSource(bridge, yield* makeInspector(bridge.project.contextDir));
    const scanner = yield* makeScanner(bridge.project);
    const files = [...source.files.values()].filter(({ personal }) => !personal)
      // The lines to leave out were found in `index.file`, so that is the version to use.
      .map((file) =>
        file.name === INDEX_NAME && index.file.bytes
          ? { ...file, raw: hash(index.file.bytes), read: Effect.succeed(index.file) }
          : file
      );
    const sightings: Array<Sighting> = [];
    const refused = [...source.refused];
    for (
      const [at, [{ name, path }, { masked, secrets }]] of (yield* scanner.scan(files)).entries()
    ) {
      yield* progress("Reading notes", at, files.length);
      const ours = name === INDEX_NAME ? [...index.blocks, ...index.remnants] : [];
      const notes = splitNotes(
        name,
        ours.length > 0 ? blankSpans(splitLines(masked), ours) : masked,
        path,
      );
      if (notes._tag === "Left" && name !== INDEX_NAME) {
        refused.push({ name, error: notes.left });
        continue;
      }
      const byLine = new Map<number, Secret>();
      for (const secret of secrets) {
        for (let line = secret.line; line <= secret.endLine; line++) byLine.set(line, secret);
      }
      for (const note of yield* notes) {
        const words = fold(note.text);
        sightings.push({ note, words, id: hash(words), secrets: secretsOf(note, byLine) });
      }
    }
    return { source, sightings, refused, scanned: scanner.save(files) };
  });
