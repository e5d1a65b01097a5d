import * as Effect from "effect/Effect";
import * as Layer from "effect/Layer";
import * as fs from "node:fs";
import process from "node:process";
import { isatty } from "node:tty";
import { errorCode } from "../../io/live-call.ts";
import { Terminal } from "./terminal.ts";

const DESCRIPTORS = { in: 0, out: 1, err: 2 } as const;

/** Writes at once, so that exiting cannot cut output short. */
const writeAll = (fd: number, bytes: Uint8Array): void => {
  for (let done = 0; done < bytes.length;) {
    try {
      done += fs.writeSync(fd, bytes, done);
    } catch (cause) {
      if (errorCode(cause) !== "EAGAIN") return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
};

/** Hands each chunk of stdin to `take`, until that returns true or the input ends. */
const listen = (take: (chunk: Uint8Array) => boolean): Effect.Effect<void> =>
  Effect.async((resume) => {
    const { stdin } = process;
    const stop = (): void => void stdin.off("data", data).off("end", end).off("error", end).pause();
    const end = (): void => {
      stop();
      resume(Effect.void);
    };
    const data = (chunk: Uint8Array): void => take(chunk) ? end() : undefined;
    if (stdin.readableEnded) return resume(Effect.void);
    stdin.on("data", data).on("end", end).on("error", end).resume();
    return Effect.sync(stop);
  });

const readInput = (enough: (bytes: Uint8Array) => boolean): Effect.Effect<Uint8Array> =>
  Effect.suspend(() => {
    let buffer = new Uint8Array(0);
    let size = 0;
    const reading = listen((chunk) => {
      if (size + chunk.length > buffer.length) {
        const larger = new Uint8Array((size + chunk.length) * 2);
        larger.set(buffer);
        buffer = larger;
      }
      buffer.set(chunk, size);
      size += chunk.length;
      return enough(buffer.subarray(0, size));
    });
    return Effect.map(reading, () => buffer.subarray(0, size));
  });

/** Keys that arrived together, as when pasted, and have not been asked for yet. */
const typed: Array<string> = [];

const readKey: Effect.Effect<string> = Effect.gen(function* () {
  if (typed.length === 0) {
    const raw = (on: boolean) => Effect.sync(() => void process.stdin.setRawMode(on));
    const bytes = yield* Effect.acquireUseRelease(
      raw(true),
      () => readInput(() => true),
      () => raw(false),
    );
    // An arrow key is an escape sequence that ends in a letter, and must not count as that letter.
    // deno-lint-ignore no-control-regex
    typed.push(...new TextDecoder().decode(bytes).match(/\x1b[[O][\d;]*.|./gsu) ?? []);
  }
  const key = typed.shift() ?? "\x04";
  if (key !== "\x03") return key;
  writeAll(DESCRIPTORS.err, new TextEncoder().encode("\n"));
  return yield* Effect.interrupt;
});

/** This process's own streams. */
export const terminalLive: Layer.Layer<Terminal> = Layer.succeed(Terminal, {
  write: (stream, data) =>
    Effect.sync(() =>
      writeAll(
        DESCRIPTORS[stream],
        typeof data === "string" ? new TextEncoder().encode(data) : data,
      )
    ),
  isTerminal: (stream) => isatty(DESCRIPTORS[stream]),
  readInput,
  readKey,
});
