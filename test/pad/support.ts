import { expect } from "@effect/vitest";
import * as Effect from "effect/Effect";
import { KEY, KEY_PATH, opened, sealed } from "../crypto/support.ts";
import { world } from "../support/world.ts";

export const PAD = ".context/scratchpad.enc";

/** A machine with a key and, if lines are given, a pad. */
export const withPad = (lines, files = {}) =>
  Effect.map(world({ [KEY_PATH]: KEY, ...lines && { [PAD]: sealed(lines) }, ...files }), (w) => ({
    ...w,
    /** What the pad decrypts to. */
    plaintext: (encoding = "utf8") =>
      Effect.map(w.bytes(PAD), (bytes) => opened(bytes).toString(encoding)),
    /** Runs a command that must fail with a message, and leave every file as it was. */
    refuses: (args, message, { code = 1, ...options } = {}) =>
      Effect.gen(function* () {
        const before = yield* w.files();
        const result = yield* w.ctx(args, options);
        expect({ code: result.code, err: result.err }, String(args))
          .toEqual({ code, err: expect.stringContaining(message) });
        expect(yield* w.files()).toEqual(before);
        return result;
      }),
  }));
