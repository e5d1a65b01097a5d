import * as Effect from "effect/Effect";
import { type Added, addEntry, type EmptyEntry } from "../../context/add.ts";
import type { NotInitialized, ProjectOptions } from "../../context/project.ts";
import type { SecretFound } from "../../context/secrets.ts";
import type { Io } from "../../io/disk.ts";
import type { DryRun } from "../../io/transact.ts";
import { draftText } from "../sort/draft.ts";
import type { Target } from "../sort/note.ts";

/** Writes one classified entry to its context file. For `skip` it writes nothing and gives `undefined`. */
export const promote = (
  entry: { readonly text: string },
  { target }: { readonly target: Target },
  options: ProjectOptions & DryRun = {},
): Io<Added | undefined, NotInitialized | EmptyEntry | SecretFound> =>
  target === "skip" ? Effect.succeed(undefined) : addEntry(draftText(entry.text, target), options);
