import * as Effect from "effect/Effect";
import { normalizePad } from "../../pad/change.ts";
import { count } from "../../text/normalize.ts";
import { command } from "../kit/command.ts";
import { optionsOf, tell, WRITE_FLAGS } from "./shared.ts";

/** `ctx pad normalize` */
export const normalize = command({
  summary: "Number the entries from 1 again, in a pad with ids",
  flags: WRITE_FLAGS,
  examples: ["ctx pad normalize"],
  run: (flags) =>
    Effect.flatMap(normalizePad(optionsOf(flags)), (result) => {
      const verb = flags["dry-run"] ? "Would renumber" : "Renumbered";
      return tell(flags, result, () => [`${verb} ${count(result.renumbered, "entry", "entries")}`]);
    }),
});
