import type { PlatformError } from "@effect/platform/Error";
import * as FileSystem from "@effect/platform/FileSystem";
import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import * as Option from "effect/Option";
import * as Predicate from "effect/Predicate";
import { join } from "node:path";
import { Disk, type Handle, type Info } from "./disk.ts";
import { Env, type Environment, makeEnv } from "./env.ts";
import { DiskError } from "./errors.ts";

const CODES: Readonly<Record<string, string>> = {
  NotFound: "ENOENT",
  AlreadyExists: "EEXIST",
  PermissionDenied: "EACCES",
  BadResource: "ENOTDIR",
};

const codeOf = (error: PlatformError): string => {
  if (Predicate.hasProperty(error.cause, "code")) return String(error.cause.code);
  return error._tag === "SystemError" ? CODES[error.reason] ?? error.reason : "EINVAL";
};

const failsAs = (action: string, path: string) =>
<A, R>(
  call: Effect.Effect<A, PlatformError, R>,
): Effect.Effect<A, DiskError, R> =>
  Effect.mapError(call, (error) => new DiskError({ action, path, code: codeOf(error) }));

const toInfo = (info: FileSystem.File.Info): Info => ({
  type: info.type === "File" ? "file" : info.type === "Directory" ? "folder" : "other",
  size: Number(info.size),
  mode: info.mode & 0o7777,
  changed: Option.getOrUndefined(info.mtime)?.getTime() ?? 0,
  // A modification time can be set back, so without a change time nothing is taken on trust.
  version: undefined,
  identity: "",
});

const LINK: Info = {
  type: "link",
  size: 0,
  mode: 0o777,
  changed: 0,
  version: undefined,
  identity: "",
};

const toHandle = (path: string, file: FileSystem.File): Handle => ({
  read: (size) =>
    file.readAlloc(size).pipe(
      Effect.map(Option.getOrElse(() => new Uint8Array())),
      failsAs("read", path),
    ),
  writeAll: (bytes) =>
    bytes.length === 0 ? Effect.void : file.writeAll(bytes).pipe(failsAs("write", path)),
  sync: file.sync.pipe(failsAs("write", path)),
});

/** `FileSystem` has no lstat, but only a link can be read as one. */
const lstat = (
  fs: FileSystem.FileSystem,
  path: string,
): Effect.Effect<Info | undefined, DiskError> =>
  fs.readLink(path).pipe(
    Effect.as(LINK),
    failsAs("read", path),
    Effect.catchIf(
      (error) => error.code === "EINVAL" || error.code === "Unknown",
      () => fs.stat(path).pipe(Effect.map(toInfo), failsAs("read", path)),
    ),
    Effect.catchIf(
      (error) => error.code === "ENOENT" || error.code === "ENOTDIR",
      () => Effect.succeed(undefined),
    ),
  );

const makeDisk = (fs: FileSystem.FileSystem, mutex: Effect.Semaphore): Disk["Type"] => ({
  stat: (path) => lstat(fs, path),
  statAll: (folder, names) => Effect.forEach(names, (name) => lstat(fs, join(folder, name))),
  list: (path) => fs.readDirectory(path).pipe(failsAs("list", path)),
  read: (path) => fs.readFile(path).pipe(failsAs("read", path)),
  readLink: (path) => fs.readLink(path).pipe(failsAs("read", path)),
  realPath: (path) => fs.realPath(path).pipe(failsAs("find", path)),
  open: (path, flag, mode) =>
    fs.open(path, { flag, mode }).pipe(
      Effect.map((file) => toHandle(path, file)),
      failsAs(flag === "r" ? "read" : "write", path),
    ),
  makeFolder: (path, mode) =>
    fs.makeDirectory(path, { recursive: true, mode }).pipe(failsAs("create", path)),
  chmod: (path, mode) => fs.chmod(path, mode).pipe(failsAs("write", path)),
  rename: (from, to) => fs.rename(from, to).pipe(failsAs("replace", to)),
  link: (from, to) => fs.link(from, to).pipe(failsAs("create", to)),
  remove: (path) => fs.remove(path, { force: true }).pipe(failsAs("remove", path)),
  lock: () => Effect.asVoid(Effect.acquireRelease(mutex.take(1), () => mutex.release(1))),
});

/** Runs ctx on any platform `FileSystem`, such as one in memory. Its lock holds within the layer. */
export const layerFileSystem = (
  environment: Environment,
): Layer.Layer<Disk | Env, never, FileSystem.FileSystem> =>
  Layer.merge(
    Layer.effect(Disk, Effect.zipWith(FileSystem.FileSystem, Effect.makeSemaphore(1), makeDisk)),
    Layer.succeed(Env, makeEnv(environment)),
  );
