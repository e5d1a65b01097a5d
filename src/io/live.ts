import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import * as fs from "node:fs";
import process from "node:process";
import { Disk, type Handle, type Info } from "./disk.ts";
import { Env, type Environment, makeEnv } from "./env.ts";
import { call, errorCode } from "./live-call.ts";
import { lock } from "./live-lock.ts";

/** A whole second was probably rounded down: Deno does so to change times, and FAT to all. */
const latest = (time: number, tick: number): number => time % 1000 === 0 ? time + tick : time;

const toInfo = (stats: fs.Stats): Info => ({
  type: stats.isFile()
    ? "file"
    : stats.isDirectory()
    ? "folder"
    : stats.isSymbolicLink()
    ? "link"
    : "other",
  size: stats.size,
  mode: stats.mode & 0o7777,
  changed: Math.max(latest(stats.ctimeMs, 1000), latest(stats.mtimeMs, 2000)),
  version: `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`,
  identity: `${stats.ino}:${Math.floor(stats.birthtimeMs)}`,
});

const unlessAbsent = <A>(run: () => A): A | undefined => {
  try {
    return run();
  } catch (cause) {
    if (["ENOENT", "ENOTDIR"].includes(errorCode(cause))) return undefined;
    throw cause;
  }
};

const toHandle = (path: string, fd: number): Handle => ({
  read: (size) =>
    call("read", path, () => {
      const buffer = new Uint8Array(size);
      return buffer.subarray(0, fs.readSync(fd, buffer, 0, size, null));
    }),
  writeAll: (bytes) =>
    call("write", path, () => {
      for (let done = 0; done < bytes.length;) done += fs.writeSync(fd, bytes, done);
    }),
  sync: call("write", path, () => fs.fsyncSync(fd)),
});

// The calls are synchronous: on hundreds of small files a trip to the thread pool costs several
// times the call itself, and it would widen the gap between checking a file and replacing it.
const disk: Disk["Type"] = {
  stat: (path) =>
    call("read", path, () => {
      const stats = unlessAbsent(() => fs.lstatSync(path, { throwIfNoEntry: false }));
      return stats && toInfo(stats);
    }),
  list: (path) => call("list", path, () => fs.readdirSync(path)),
  read: (path) => call("read", path, () => fs.readFileSync(path)),
  readLink: (path) => call("read", path, () => fs.readlinkSync(path)),
  realPath: (path) => call("find", path, () => fs.realpathSync.native(path)),
  open: (path, flag, mode) =>
    Effect.acquireRelease(
      call(flag === "r" ? "read" : "write", path, () => fs.openSync(path, flag, mode)),
      (fd) => Effect.ignore(call("close", path, () => fs.closeSync(fd))),
    ).pipe(Effect.map((fd) => toHandle(path, fd))),
  makeFolder: (path, mode) =>
    call("create", path, () => void fs.mkdirSync(path, { recursive: true, mode })),
  chmod: (path, mode) => call("write", path, () => fs.chmodSync(path, mode)),
  rename: (from, to) => call("replace", to, () => fs.renameSync(from, to)),
  link: (from, to) => call("create", to, () => fs.linkSync(from, to)),
  remove: (path) => call("remove", path, () => unlessAbsent(() => fs.unlinkSync(path))),
  lock,
};

/** The real disk, seen from this process's directory and variables unless others are given. */
export const layerLive = (environment: Partial<Environment> = {}): Layer.Layer<Disk | Env> =>
  Layer.merge(
    Layer.succeed(Disk, disk),
    Layer.sync(Env, () =>
      makeEnv({
        cwd: environment.cwd ?? process.cwd(),
        variables: environment.variables ?? process.env,
      }, process.platform === "win32")),
  );
