import * as Effect from "effect/Effect";
import { movePadEntry } from "../../pad/change.ts";
import { command } from "../kit/command.ts";
import { optionsOf, parseId, tell, WRITE_FLAGS } from "./shared.ts";

/** `ctx pad mv` */
export const mv = command({
  summary: "Move entry N to where entry M is",
  args: "N M",
  flags: WRITE_FLAGS,
  examples: ["ctx pad mv 5 1"],
  run: (flags, [from, to]) =>
    Effect.gen(function* () {
      const id = yield* parseId(from);
      const result = yield* movePadEntry(id, yield* parseId(to), optionsOf(flags));
      const verb = flags["dry-run"] ? "Would move" : "Moved";
      yield* tell(flags, result, () => [`${verb} entry ${id} to position ${result.position}`]);
    }),
});
