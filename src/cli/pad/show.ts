import * as Effect from "effect/Effect";
import * as Either from "effect/Either";
import { Buffer } from "node:buffer";
import { decode } from "../../io/encoding.ts";
import type { PadEntry } from "../../pad/entry.ts";
import { exportPadEntry } from "../../pad/export.ts";
import { getPadEntry } from "../../pad/list.ts";
import { bareLines } from "../../text/lines.ts";
import { count } from "../../text/normalize.ts";
import { command, JSON_FLAG, type Services, UsageError } from "../kit/command.ts";
import { print, printJson, warn } from "../kit/print.ts";
import { Terminal } from "../kit/terminal.ts";
import { describeEntry, optionsOf, parseId, tell } from "./shared.ts";

/** A pipe gets the exact bytes, and a terminal only what cannot drive it. */
const emit = (entry: PadEntry): Effect.Effect<void, UsageError, Services> =>
  Effect.gen(function* () {
    const terminal = yield* Terminal;
    if (!terminal.isTerminal("out")) {
      const ending = Buffer.from(entry.kind === "text" ? "\n" : "");
      return yield* terminal.write("out", Buffer.concat([entry.bytes, ending]));
    }
    if (entry.kind === "text") return yield* print(entry.text);
    const { text } = yield* Either.mapLeft(
      decode(entry.label, entry.bytes),
      () => new UsageError({ problem: `Entry ${entry.id} is binary. Use --out, or a pipe.` }),
    );
    yield* print(bareLines(text));
  });

/** `ctx pad show` */
export const show = command({
  summary: "Print one entry, exactly as it is if into a pipe",
  args: "N",
  flags: { out: { short: "o", value: "PATH", help: "Write it to a private file" }, ...JSON_FLAG },
  examples: ['export TOKEN="$(ctx pad show 2)"', "ctx pad show 3 --out ca.pem"],
  run: (flags, [word]) =>
    Effect.gen(function* () {
      const id = yield* parseId(word);
      if (flags.out !== undefined) {
        const result = yield* exportPadEntry(id, flags.out, optionsOf(flags));
        return yield* tell(flags, result, (short) => [
          `Wrote ${count(result.size, "byte")} to ${short(result.out)}`,
        ]);
      }
      const { entry, notices } = yield* getPadEntry(id, optionsOf(flags));
      yield* warn(notices);
      const base64 = Buffer.from(entry.bytes).toString("base64");
      yield* flags.json ? printJson({ ...describeEntry(entry), base64 }) : emit(entry);
    }),
});
