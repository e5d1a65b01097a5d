/**
 * The project lock.
 *
 * Under Deno it is a kernel lock, which dies with its process. Node has none, so every run also
 * leaves a claim file with a name of its own and goes ahead only if it then sees no other live
 * claim. Two runs can both back off, but never both go ahead, and removing a dead claim cannot
 * hit a live one.
 *
 * @module
 */
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import * as fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { type DiskError, LockBusy } from "./errors.ts";
import { call, errorCode } from "./live-call.ts";

const PATIENCE_MS = 120_000;
/** When a claim whose process cannot be asked about, or whose number was reused, counts as dead. */
const ABANDONED_MS = 90_000;
const CLAIM = /^claim-(kernel|plain)-(\d+)-/;

interface LockableFile {
  tryLockSync(exclusive: boolean): boolean;
  close(): void;
}

const { Deno: deno } = globalThis as {
  Deno?: { openSync(path: string, options: { write: true; create: true }): LockableFile };
};

const hasEnded = (pid: number): boolean => {
  try {
    return !process.kill(pid, 0);
  } catch (cause) {
    return errorCode(cause) === "ESRCH";
  }
};

const isDead = (path: string, kind: string, pid: number): boolean => {
  // Under Deno we hold the kernel lock by now, so whoever else held it is gone.
  if (deno === undefined ? hasEnded(pid) : kind === "kernel") return true;
  const made = fs.lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - made > ABANDONED_MS;
};

const tryClaim = (folder: string, own: string): boolean => {
  fs.writeFileSync(own, "", { flag: "wx" });
  for (const name of fs.readdirSync(folder)) {
    const [, kind, pid] = CLAIM.exec(name) ?? [];
    const path = join(folder, name);
    if (kind === undefined || path === own) continue;
    if (!isDead(path, kind, Number(pid))) {
      fs.rmSync(own);
      return false;
    }
    fs.rmSync(path, { force: true });
  }
  return true;
};

/** Waits on the real clock, whatever clock the program runs under: other processes do. */
const waitUntil = (
  folder: string,
  attempt: () => boolean,
): Effect.Effect<void, DiskError | LockBusy> =>
  Effect.gen(function* () {
    const deadline = Date.now() + PATIENCE_MS;
    while (!(yield* call("lock", folder, attempt))) {
      if (Date.now() > deadline) return yield* new LockBusy({ path: folder });
      yield* Effect.promise(() => new Promise((wake) => setTimeout(wake, 5 + Math.random() * 30)));
    }
  });

/** Holds the lock of a folder until the scope closes. */
export const lock = (folder: string): Effect.Effect<void, DiskError | LockBusy, Scope.Scope> =>
  Effect.gen(function* () {
    if (deno !== undefined) {
      const path = join(folder, "lock");
      const file = yield* Effect.acquireRelease(
        call("lock", path, () => deno.openSync(path, { write: true, create: true })),
        (file) => Effect.sync(() => file.close()),
      );
      yield* waitUntil(folder, () => file.tryLockSync(true));
    }
    const kind = deno === undefined ? "plain" : "kernel";
    const own = join(folder, `claim-${kind}-${process.pid}-${Math.random().toString(36).slice(2)}`);
    yield* Effect.addFinalizer(() =>
      Effect.ignore(call("unlock", own, () => fs.rmSync(own, { force: true })))
    );
    yield* waitUntil(folder, () => tryClaim(folder, own));
  });
