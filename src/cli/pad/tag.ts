import * as Effect from "effect/Effect";
import { listPad } from "../../pad/list.ts";
import { command, JSON_FLAG } from "../kit/command.ts";
import { columns, report, warn } from "../kit/print.ts";
import { optionsOf } from "./shared.ts";

/** `ctx pad tag` */
export const tag = command({
  summary: "Count the entries under each #tag",
  flags: JSON_FLAG,
  examples: ["ctx pad tag"],
  run: (flags) =>
    Effect.gen(function* () {
      const { entries, notices } = yield* listPad(optionsOf(flags));
      const counts = new Map<string, number>();
      for (const tag of entries.flatMap(({ tags }) => tags).sort()) {
        counts.set(tag, (counts.get(tag) ?? 0) + 1);
      }
      const rows = [...counts].map(([tag, count]) => ({ tag, count }));
      yield* warn(notices);
      yield* report(flags, rows, () =>
        rows.length === 0
          ? ["No entry has a #tag."]
          : columns(rows.map(({ tag, count }) => [`#${tag}`, String(count)])));
    }),
});
