import * as Effect from "effect/Effect";
import { openProject, type ProjectOptions } from "../context/project.ts";
import type { Io } from "../io/disk.ts";
import { findItem, type PadEntry, type PadEntryNotFound, toEntry } from "./entry.ts";
import { type PadError, type PadReport, readPad } from "./store.ts";

const matches = ({ tags }: PadEntry, filter: string): boolean =>
  tags.includes(filter.replace(/^~?#?/, "")) !== filter.startsWith("~");

/** The pad's entries in order. Each has every one of `tags`, and none written as `~tag`. */
export const listPad = (
  options: ProjectOptions & { readonly tags?: ReadonlyArray<string> | undefined } = {},
): Io<PadReport & { readonly entries: ReadonlyArray<PadEntry> }, PadError> =>
  Effect.gen(function* () {
    const { path, encrypted, notices, pad } = yield* readPad(yield* openProject(options));
    const entries = pad.items.map(toEntry)
      .filter((entry) => (options.tags ?? []).every((filter) => matches(entry, filter)));
    return { entries, path, encrypted, notices };
  });

/** One entry, by the number that the list shows. */
export const getPadEntry = (
  id: number,
  options: ProjectOptions = {},
): Io<PadReport & { readonly entry: PadEntry }, PadError | PadEntryNotFound> =>
  Effect.gen(function* () {
    const { path, encrypted, notices, pad } = yield* readPad(yield* openProject(options));
    return { entry: toEntry(yield* findItem(pad, id)), path, encrypted, notices };
  });
