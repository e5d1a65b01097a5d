import * as Effect from "effect/Effect";
import { removePadEntries } from "../../pad/change.ts";
import { command } from "../kit/command.ts";
import { optionsOf, parseId, tell, WRITE_FLAGS } from "./shared.ts";

/** `ctx pad rm` */
export const rm = command({
  summary: "Remove entries",
  args: "N...",
  flags: WRITE_FLAGS,
  examples: ["ctx pad rm 2", "ctx pad rm 1 4-6"],
  run: (flags, words) =>
    Effect.gen(function* () {
      const selections = yield* Effect.forEach(words, (word) => {
        const [, from = word, to = word] = /^(\d+)-(\d+)$/.exec(word) ?? [];
        return Effect.all({ from: parseId(from), to: parseId(to) });
      });
      const result = yield* removePadEntries(selections, optionsOf(flags));
      const verb = flags["dry-run"] ? "Would remove" : "Removed";
      const noun = result.removed.length === 1 ? "entry" : "entries";
      yield* tell(flags, result, () => [`${verb} ${noun} ${result.removed.join(", ")}`]);
    }),
});
