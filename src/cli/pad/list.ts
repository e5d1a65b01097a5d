import * as Effect from "effect/Effect";
import { listPad } from "../../pad/list.ts";
import { command, JSON_FLAG } from "../kit/command.ts";
import { describeEntry, optionsOf, tell } from "./shared.ts";

/** `ctx pad` */
export const list = command({
  summary: "Keep notes, secrets and small files encrypted in the repository",
  flags: {
    tag: { short: "t", value: "TAG", many: true, help: "List entries with #TAG; ~TAG for without" },
    ...JSON_FLAG,
  },
  examples: ['ctx pad add "Staging is at 10.0.4.7 #infra"', "ctx pad", "ctx pad --tag infra"],
  run: (flags) =>
    Effect.gen(function* () {
      const { entries, ...rest } = yield* listPad({ ...optionsOf(flags), tags: flags.tag });
      const none = flags.tag.length > 0
        ? "No entry has those tags."
        : "The pad is empty. Add to it with `ctx pad add`.";
      yield* tell(
        flags,
        { entries: entries.map(describeEntry), ...rest },
        () =>
          entries.length === 0
            ? [none]
            : entries.map((entry) =>
              `  ${entry.id}. ${entry.kind === "text" ? entry.text : `${entry.label} [BLOB]`}`
            ),
      );
    }),
});
