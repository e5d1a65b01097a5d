import * as Either from "effect/Either";
import { applyEdits, modify, parse } from "jsonc-parser";
import { HOOK_ENTRIES, installedHooks } from "../claude/hook.ts";
import type { Settings } from "../claude/settings.ts";
import { type Change, rewrite } from "../io/change.ts";
import { BadFile } from "../io/errors.ts";
import { asObject } from "../io/json.ts";
import { isBlank, lineEnding } from "../text/lines.ts";

/** Adds a value at a path. Only new text is inserted: the library's formatter would rewrap its neighbours. */
const insert = (text: string, path: Array<string | number>, value: unknown): string => {
  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const edits = modify(text.replaceAll("\u00a0", " "), path, value, {}).map((edit) => {
    const [, comma = "", key = ""] = /^(,?)\s*("[^"]*": )?/.exec(edit.content) ?? [];
    const ending = lineEnding(text);
    const indent = (depth: number) => ending + unit.repeat(depth);
    const body = JSON.stringify(value, null, unit).replaceAll("\n", indent(path.length));
    const closes = /[\]}]/.test(text.charAt(edit.offset + edit.length));
    const content = comma + indent(path.length) + key + body +
      (closes ? indent(path.length - 1) : "");
    return { ...edit, content };
  });
  return applyEdits(text, edits);
};

/** The change that adds the hook to a settings file, on each event for which no settings run it yet. */
export const installHook = (
  { file, values }: Settings,
  all: ReadonlyArray<Settings>,
): Either.Either<Change, BadFile> => {
  const missing = Object.entries(HOOK_ENTRIES)
    .filter(([event]) =>
      all.every((settings) => installedHooks(settings.values, event).length === 0)
    );
  if (missing.length === 0) {
    return Either.right({ path: file.path, before: undefined, after: undefined });
  }

  const hooks = asObject(values.hooks);
  const mistyped = values.hooks !== undefined && values.hooks !== hooks
    ? "hooks"
    : missing.find(([event]) => hooks[event] !== undefined && !Array.isArray(hooks[event]))?.[0];
  const refuse = (problem: string) =>
    Either.left(
      new BadFile({ path: file.path, problem, remedy: "Mend it, or run `ctx init --no-hook`." }),
    );
  if (mistyped !== undefined) return refuse(`has a wrong value for ${mistyped}`);
  let text = isBlank(file.text) ? "{}\n" : file.text;
  if (values.hooks === undefined) text = insert(text, ["hooks"], {});
  for (const [event, entry] of missing) {
    const group = { hooks: [entry] };
    text = hooks[event] === undefined
      ? insert(text, ["hooks", event], [group])
      : insert(text, ["hooks", event, -1], group);
  }
  // With a key given twice, the editor takes the first and Claude Code the last.
  const edited = asObject(parse(text.replaceAll("\u00a0", " ")));
  const installed = missing.every(([event]) => installedHooks(edited, event).length > 0);
  return installed ? rewrite(file, text) : refuse("has a key twice under hooks");
};
