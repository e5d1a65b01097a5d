import * as Effect from "effect/Effect";
import { exportPadBlobs } from "../../pad/export.ts";
import { command } from "../kit/command.ts";
import { warn } from "../kit/print.ts";
import { optionsOf, tell, WRITE_FLAGS } from "./shared.ts";

/** `ctx pad export` */
export const exportCommand = command({
  summary: "Write each blob to a private file, named by its label",
  args: "[DIR]",
  flags: { force: { short: "f", help: "Replace files that have the same name" }, ...WRITE_FLAGS },
  examples: ["ctx pad export ~/certs"],
  run: (flags, [folder = "."]) =>
    Effect.gen(function* () {
      const result = yield* exportPadBlobs(folder, { ...optionsOf(flags), force: flags.force });
      const verbs = { write: flags["dry-run"] ? "Would write" : "Wrote", unchanged: "Unchanged:" };
      yield* tell(flags, result, (short) =>
        result.blobs.length === 0
          ? ["The pad has no blobs."]
          : result.blobs.flatMap((blob) =>
            blob.action === "refused" ? [] : [`${verbs[blob.action]} ${short(blob.path)}`]
          ));
      const refused = result.blobs.filter(({ action }) =>
        action === "refused"
      );
      yield* warn(refused.map(({ id, label }) =>
        `Error: Entry ${id} was not exported: its label "${label}" is not a plain file name. ` +
        `Use \`ctx pad show ${id} --out PATH\`, or \`ctx pad edit ${id} --label NAME\`.`
      ));
      return refused.length > 0 ? 1 : 0;
    }),
});
