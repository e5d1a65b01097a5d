import { SystemError } from "@effect/platform/Error";
import * as Effect from "effect/Effect";

const failure = (reason, code) => () =>
  new SystemError({ reason, module: "FileSystem", method: "any", cause: { code } });

/** A full disk, a denied permission and an interruption. */
export const FAULTS = [
  failure("Unknown", "ENOSPC"),
  failure("PermissionDenied", "EACCES"),
  () => Effect.interrupt,
];

/** A FileSystem whose nth call fails, counting those on open files. A failing write gets half done. */
export const faulty = (fs, n, fault) => {
  const counter = { calls: 0 };
  const guard = (call, partly = Effect.void) =>
    Effect.suspend(() =>
      ++counter.calls === n ? Effect.zipRight(Effect.ignore(partly), fault()) : call
    );
  const guardFile = (file) => ({
    readAlloc: (size) => guard(file.readAlloc(size)),
    writeAll: (bytes) =>
      guard(file.writeAll(bytes), file.writeAll(bytes.subarray(0, Math.ceil(bytes.length / 2)))),
    sync: guard(file.sync),
  });
  const through = new Proxy(fs, {
    get: (fs, method) => (...args) =>
      method === "open"
        ? Effect.map(guard(fs.open(...args)), guardFile)
        : guard(fs[method](...args)),
  });
  return { through, counter };
};
