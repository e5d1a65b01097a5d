import * as Effect from "effect/Effect";
import { resolvePad } from "../../pad/resolve.ts";
import { count } from "../../text/normalize.ts";
import { command } from "../kit/command.ts";
import { KEY_FLAG, optionsOf, tell, WRITE_FLAGS } from "./shared.ts";

/** `ctx pad resolve` */
export const resolve = command({
  summary: "Merge both sides of a git conflict on the pad",
  flags: { ...KEY_FLAG, ...WRITE_FLAGS },
  examples: ["ctx pad resolve && git add .context/scratchpad.enc"],
  run: (flags) =>
    Effect.gen(function* () {
      const result = yield* resolvePad({ ...optionsOf(flags), keyPath: flags.key });
      const { ours, theirs, dropped, total, files, path } = result;
      const dryRun = flags["dry-run"];
      yield* tell(flags, result, (short) => {
        const tidy = files.length > 0 ? `delete ${files.map(short).join(" and ")}, and ` : "";
        return [
          `${dryRun ? "Would merge" : "Merged"} ours (${ours}) and theirs (${theirs}) into ` +
          count(total, "entry", "entries") +
          (dropped > 0 ? `, leaving out ${dropped} that one side removed or edited.` : "."),
          ...dryRun
            ? []
            : [`Check it with \`ctx pad\`, then ${tidy}run \`git add ${short(path)}\`.`],
        ];
      });
    }),
});
