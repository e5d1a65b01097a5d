import * as Effect from "effect/Effect";
import { type ContextEntry, essence } from "../../context/document.ts";
import { renderDraft } from "../../context/draft.ts";
import type { Io } from "../../io/disk.ts";
import type { Destination } from "../block/destination.ts";
import type { Bridge } from "../bridge.ts";
import { draftNote } from "../sort/draft.ts";
import { indexExisting } from "./existing.ts";
import { readLedger } from "./ledger.ts";
import { readNotes } from "./read-notes.ts";

/** Tells whether this memory folder holds the note that an entry came from. */
export const heldByMemory = (
  bridge: Bridge,
  index: Destination,
): Io<(entry: ContextEntry) => boolean> =>
  Effect.gen(function* () {
    const { sightings } = yield* readNotes(bridge, index);
    const ledger = yield* readLedger(bridge.project.contextDir);
    const existing = indexExisting(index.documents);
    const held = new Set(sightings.map((sighting) => {
      const kind = ledger.ofNote(sighting.id)?.as ?? "rejected";
      const drafted = kind === "rejected"
        ? undefined
        : existing.saying(essence(renderDraft(draftNote(sighting.note, kind), "0000-00-00")));
      return drafted ?? existing.quoting(sighting);
    }));
    return (entry) => held.has(entry);
  });
