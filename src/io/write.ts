/**
 * Atomic writing of one file. Every path here has been through a guard of `guard.ts`.
 *
 * @module
 */
import * as Effect from "effect/Effect";
import * as Random from "effect/Random";
import type * as Scope from "effect/Scope";
import { dirname, join } from "node:path";
import { Disk, type Io } from "./disk.ts";
import { DiskError } from "./errors.ts";
import { list } from "./read.ts";

/** How a file is written. */
export interface WriteOptions {
  /** The mode of a new file. A file that exists keeps its own. */
  readonly mode?: number;
  /** The mode of any folder that has to be made for it. */
  readonly folderMode?: number;
  /** Skips the flush, for a file whose reader checks it and can do without it. */
  readonly disposable?: boolean;
}

const TEMPORARY = /^\.ctx-[0-9a-z]+\.tmp$/;

/** Writes the bytes beside `path`, under a name that is removed when the scope closes. */
export const stage = (
  path: string,
  bytes: Uint8Array,
  options: WriteOptions,
): Effect.Effect<string, DiskError, Disk | Scope.Scope> =>
  Effect.gen(function* () {
    const disk = yield* Disk;
    const kept = (yield* disk.stat(path))?.mode;
    if (kept === undefined) yield* disk.makeFolder(dirname(path), options.folderMode);
    const name = (yield* Random.nextIntBetween(0, 2 ** 48)).toString(36);
    const temporary = join(dirname(path), `.ctx-${name}.tmp`);
    yield* Effect.addFinalizer(() => Effect.ignore(disk.remove(temporary)));
    yield* Effect.scoped(Effect.gen(function* () {
      const file = yield* disk.open(temporary, "wx", kept ?? options.mode ?? 0o644);
      yield* file.writeAll(bytes);
      if (!options.disposable) yield* file.sync;
    }));
    // The umask has had its say in `open`, and must not narrow a mode that the owner chose.
    if (kept !== undefined) yield* disk.chmod(temporary, kept);
    return temporary;
  }).pipe(Effect.mapError(({ code }) => new DiskError({ action: "write", path, code })));

/** Replaces a file in one step: a reader, or a crash, finds the old bytes or the new. */
export const replaceFile = (
  path: string,
  bytes: Uint8Array,
  options: WriteOptions = {},
): Io<void> =>
  Effect.scoped(Effect.gen(function* () {
    const disk = yield* Disk;
    yield* disk.rename(yield* stage(path, bytes, options), path);
  }));

/** Creates a whole file in one step, unless one exists. Says whether this call made it. */
export const createFile = (
  path: string,
  bytes: Uint8Array,
  options: WriteOptions = {},
): Io<boolean> =>
  Effect.scoped(Effect.gen(function* () {
    const disk = yield* Disk;
    const temporary = yield* stage(path, bytes, options);
    return yield* disk.link(temporary, path).pipe(
      Effect.as(true),
      Effect.catchIf((error) => error.code === "EEXIST", () => Effect.succeed(false)),
    );
  }));

/** Makes a folder and its parents. */
export const makeFolder = (path: string): Io<void> =>
  Effect.flatMap(Disk, (disk) => disk.makeFolder(path));

/** Removes a file, if there is one. */
export const removeFile = (path: string): Io<void> =>
  Effect.flatMap(Disk, (disk) => disk.remove(path));

/** Removes the temporary files that a killed run left in a folder. */
export const sweep = (folder: string): Io<void> =>
  Effect.flatMap(list(folder), (names) =>
    Effect.forEach(
      names.filter((name) => TEMPORARY.test(name)),
      (name) => removeFile(join(folder, name)),
      { discard: true },
    ));

/** Makes the renames in a folder survive a power cut, on systems that can flush a folder. */
export const flushFolder = (folder: string): Effect.Effect<void, never, Disk> =>
  Disk.pipe(
    Effect.flatMap((disk) => disk.open(folder, "r")),
    Effect.flatMap((handle) => handle.sync),
    Effect.scoped,
    Effect.ignore,
  );
