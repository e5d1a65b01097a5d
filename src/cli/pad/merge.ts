import * as Effect from "effect/Effect";
import { mergePads } from "../../pad/merge.ts";
import { count } from "../../text/normalize.ts";
import { command } from "../kit/command.ts";
import { warn } from "../kit/print.ts";
import { KEY_FLAG, optionsOf, padName, tell, WRITE_FLAGS } from "./shared.ts";

/** `ctx pad merge` */
export const merge = command({
  summary: "Add what other pads, encrypted or plain, have and this one lacks",
  args: "FILE...",
  flags: { ...KEY_FLAG, ...WRITE_FLAGS },
  examples: ["ctx pad merge ../other/.context/scratchpad.enc"],
  run: (flags, files) =>
    Effect.gen(function* () {
      const result = yield* mergePads(files, { ...optionsOf(flags), keyPath: flags.key });
      yield* warn(
        result.clashes.map((label) =>
          `Blobs labelled "${label}" differ, and all of them are kept.`
        ),
      );
      const verb = flags["dry-run"] ? "Would add" : "Added";
      yield* tell(flags, result, (short) => [
        `${verb} ${count(result.added, "entry", "entries")} to ${padName(result, short)}; ` +
        `${result.duplicates} already there`,
      ]);
    }),
});
