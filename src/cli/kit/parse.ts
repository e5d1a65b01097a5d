import * as Either from "effect/Either";
import { parseArgs } from "node:util";
import { type Command, type Flags, GLOBAL_FLAGS, UsageError } from "./command.ts";

/** A parsed command line. */
export interface Parsed {
  readonly flags: Readonly<Record<string, string | boolean | ReadonlyArray<string> | undefined>>;
  readonly args: ReadonlyArray<string>;
}

const wrong = (problem: string): Either.Either<never, UsageError> =>
  Either.left(new UsageError({ problem }));

const distance = (a: string, b: string): number => {
  let row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (const char of a) {
    const next = [(row[0] ?? 0) + 1];
    for (let at = 0; at < b.length; at++) {
      const swap = (row[at] ?? 0) + (char === b[at] ? 0 : 1);
      next.push(Math.min(swap, (row[at + 1] ?? 0) + 1, (next[at] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
};

/** A sentence that offers the known word nearest to a mistyped one, or nothing if none is near. */
export const didYouMean = (word: string, known: ReadonlyArray<string>): string => {
  const [near] = known.toSorted((a, b) => distance(word, a) - distance(word, b));
  return near !== undefined && distance(word, near) <= 2 ? ` Did you mean ${near}?` : "";
};

// An argument is never echoed in an error: it may be a secret that was meant for the pad.
const checkArity = (usage: string, given: number): Either.Either<void, UsageError> => {
  const names = usage.split(" ").filter((name) => name !== "");
  const missing = names.filter((name) => !name.startsWith("["))[given];
  if (missing !== undefined) return wrong(`${missing.replace("...", "")} is missing.`);
  if (usage.includes("...") || given <= names.length) return Either.right(undefined);
  return wrong(
    names.length === 0
      ? "This command takes no arguments."
      : "Too many arguments; put text in quotes.",
  );
};

/** Parses what follows a command's name. Flags may stand anywhere before `--`. */
export const parse = (
  command: Pick<Command, "flags" | "args">,
  argv: ReadonlyArray<string>,
): Either.Either<Parsed, UsageError> => {
  const known: Flags = { ...command.flags, ...GLOBAL_FLAGS };
  const specs = Object.entries(known);
  const options = Object.fromEntries(specs.map(([name, { value, short }]) => [
    name,
    { type: value ? "string" as const : "boolean" as const, ...short && { short } },
  ]));
  const { tokens } = parseArgs({ args: [...argv], options, strict: false, tokens: true });
  const flags: Record<string, Parsed["flags"][string]> = Object.fromEntries(
    specs.map(([name, { value, many }]) => [name, many ? [] : value ? undefined : false]),
  );
  const args = new Map<number, string>();
  for (const token of tokens) {
    if (token.kind === "option-terminator") continue;
    const word = argv[token.index] ?? "";
    // "- a bullet" and "-3" start with a dash, but nobody means them as flags.
    if (token.kind === "positional" || /^-+\s|^-\d|^---/.test(word)) {
      args.set(token.index, word);
      continue;
    }
    const { name, rawName, value } = token;
    const flag = Object.hasOwn(known, name) ? known[name] : undefined;
    if (flag === undefined) {
      const hint = didYouMean(rawName, name.length > 1 ? specs.map(([name]) => `--${name}`) : []);
      const shown = /^--?[a-z-]{1,20}$/.test(word.split("=", 1)[0] ?? "") ? ` ${rawName}` : "";
      return wrong(
        `Unknown flag${shown}.${hint || " Text that starts with a dash goes after `--`."}`,
      );
    }
    if (!flag.value && value !== undefined) return wrong(`${rawName} takes no value.`);
    const swallowed = !token.inlineValue && specs.some(([name]) => value === `--${name}`);
    if (flag.value && (value === undefined || swallowed)) return wrong(`${rawName} needs a value.`);
    if (flag.choices && !flag.choices.includes(value ?? "")) {
      return wrong(`${rawName} must be one of ${flag.choices.join(", ")}.`);
    }
    const earlier = flags[name];
    flags[name] = Array.isArray(earlier) ? [...earlier, value] : value ?? true;
  }
  const parsed = { flags, args: [...args.values()] };
  return flags.help
    ? Either.right(parsed)
    : Either.map(checkArity(command.args ?? "", args.size), () => parsed);
};
