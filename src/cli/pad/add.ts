import * as Effect from "effect/Effect";
import { basename } from "node:path";
import { addPadEntry } from "../../pad/change.ts";
import { command, UsageError } from "../kit/command.ts";
import { readUserBytes } from "../kit/input.ts";
import { optionsOf, padName, tell, textOrInput, WRITE_FLAGS } from "./shared.ts";

/** `ctx pad add` */
export const add = command({
  summary: "Add a line of text, or a file as a blob",
  details: "Without TEXT it reads stdin or asks without echo, so no shell history keeps a secret.",
  args: "[TEXT]",
  flags: {
    file: {
      short: "f",
      value: "PATH",
      help: "Keep this file (- is stdin), with TEXT as its label",
    },
    ...WRITE_FLAGS,
  },
  examples: ['ctx pad add "Ask Kim about the VPN"', "ctx pad add", "ctx pad add ca.pem -f ca.pem"],
  run: (flags, [text]) =>
    Effect.gen(function* () {
      const { file } = flags;
      if (file === "-" && text === undefined) {
        return yield* new UsageError({ problem: "A blob from stdin needs TEXT as its label." });
      }
      const draft = file === undefined
        ? yield* textOrInput(text)
        : { label: text ?? basename(file), bytes: yield* readUserBytes(file) };
      const result = yield* addPadEntry(draft, optionsOf(flags));
      const verb = flags["dry-run"] ? "Would add" : "Added";
      yield* tell(flags, result, (short) => [
        `${verb} entry ${result.id} to ${padName(result, short)}`,
      ]);
    }),
});
