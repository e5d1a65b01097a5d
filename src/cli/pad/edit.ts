import * as Effect from "effect/Effect";
import { editPadEntry } from "../../pad/change.ts";
import { command, UsageError } from "../kit/command.ts";
import { readUserBytes } from "../kit/input.ts";
import { optionsOf, padName, parseId, tell, textOrInput, WRITE_FLAGS } from "./shared.ts";

/** `ctx pad edit` */
export const edit = command({
  summary: "Change an entry",
  details: "With only N, the new text is read from stdin or asked for without echo.",
  args: "N [TEXT]",
  flags: {
    append: { value: "TEXT", help: "Add this after the text or label" },
    prepend: { value: "TEXT", help: "Add this before the text or label" },
    tag: { short: "t", value: "TAG", many: true, help: "Add #TAG at the end" },
    file: { short: "f", value: "PATH", help: "Give a blob this content (- is stdin)" },
    label: { value: "TEXT", help: "Give a blob this label" },
    ...WRITE_FLAGS,
  },
  examples: ['ctx pad edit 2 "Ask the landlord instead"', 'ctx pad edit 2 --append "by Friday"'],
  run: (flags, [word, words]) =>
    Effect.gen(function* () {
      const id = yield* parseId(word);
      const { prepend, label, file } = flags;
      const tags = flags.tag.map((tag) => tag.replace(/^#?/, "#"));
      if (!tags.every((tag) => /^#[\w-]+$/.test(tag))) {
        return yield* new UsageError({ problem: "A tag is made of letters, digits, - and _." });
      }
      const append = [flags.append, ...tags].filter(Boolean).join(" ") || flags.append;
      if (words !== undefined && (flags.append ?? prepend) !== undefined) {
        return yield* new UsageError({
          problem: "Give TEXT, or --append and --prepend, not both.",
        });
      }
      const byFlag = (append ?? prepend ?? label ?? file) !== undefined;
      const text = byFlag && words === undefined ? undefined : yield* textOrInput(words);
      const bytes = file === undefined ? undefined : yield* readUserBytes(file);
      const change = { text, label, bytes, prepend, append };
      const result = yield* editPadEntry(id, change, optionsOf(flags));
      const verb = flags["dry-run"] ? "Would change" : "Changed";
      yield* tell(flags, result, (short) => [`${verb} entry ${id} in ${padName(result, short)}`]);
    }),
});
