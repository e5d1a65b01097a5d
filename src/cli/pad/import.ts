import * as Effect from "effect/Effect";
import { importPadBlobs, importPadLines } from "../../pad/import.ts";
import { count } from "../../text/normalize.ts";
import { command } from "../kit/command.ts";
import { readUserText } from "../kit/input.ts";
import { warn } from "../kit/print.ts";
import { optionsOf, padName, tell, WRITE_FLAGS } from "./shared.ts";

/** `ctx pad import` */
export const importCommand = command({
  summary: "Add each line of a file (- is stdin), or each file of a folder",
  args: "PATH",
  flags: { blob: { help: "PATH is a folder: add its files as blobs" }, ...WRITE_FLAGS },
  examples: ["ctx pad import notes.txt", "ctx pad import --blob certs"],
  run: (flags, [path = ""]) =>
    Effect.gen(function* () {
      const options = { ...optionsOf(flags), name: path === "-" ? "stdin" : path };
      const result = flags.blob
        ? yield* importPadBlobs(path, options)
        : yield* importPadLines(yield* readUserText(path), options);
      yield* warn(result.skipped.map(({ name, reason }) => `Skipped ${name}: ${reason}.`));
      const verb = flags["dry-run"] ? "Would add" : "Added";
      yield* tell(flags, result, (short) => [
        `${verb} ${count(result.added, "entry", "entries")} to ${padName(result, short)}`,
      ]);
    }),
});
