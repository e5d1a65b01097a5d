import * as Effect from "effect/Effect";
import * as Predicate from "effect/Predicate";
import { DiskError } from "../errors.ts";

/** The errno name of a thrown value. Deno's own permission errors count as `EACCES`. */
export const errorCode = (cause: unknown): string => {
  if (cause instanceof Error && cause.name === "NotCapable") return "EACCES";
  return Predicate.hasProperty(cause, "code") ? String(cause.code) : String(cause);
};

/** Runs one system call, and turns what it throws into a {@link DiskError}. */
export const call = <A>(action: string, path: string, run: () => A): Effect.Effect<A, DiskError> =>
  Effect.try({
    try: run,
    catch: (cause) => new DiskError({ action, path, code: errorCode(cause) }),
  });

/** Runs a system call, and gives `undefined` if there is nothing at its path. */
export const unlessAbsent = <A>(run: () => A): A | undefined => {
  try {
    return run();
  } catch (cause) {
    if (["ENOENT", "ENOTDIR"].includes(errorCode(cause))) return undefined;
    throw cause;
  }
};
