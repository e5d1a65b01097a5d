import * as Cause from "effect/Cause";
import * as Effect from "effect/Effect";
import * as Option from "effect/Option";
import * as Predicate from "effect/Predicate";
import manifest from "../../deno.json" with { type: "json" };
import { COMMANDS, load, wordsBelow } from "./commands.ts";
import { type Command, type ExitCode, type Services, UsageError } from "./kit/command.ts";
import { renderHelp } from "./kit/help.ts";
import { didYouMean, parse } from "./kit/parse.ts";
import { print, warn } from "./kit/print.ts";
import { withProgress } from "./kit/progress.ts";

/** Flags that may stand before the command's name, and how many words each takes. */
const EARLY = /^--(?:(context-dir|source)|(?:context-dir|source)=.*|json|dry-run|help)$|^-h$/s;

const ALIASES = new Map([["help", "--help"], ["version", "--version"], [
  "completions",
  "completion",
], ["--completions", "completion"]]);

/** Splits a command line into the command's name and the rest. */
const route = (argv: ReadonlyArray<string>): { name: string; rest: Array<string> } => {
  const words = argv.map((word, at) => at === 0 ? ALIASES.get(word) ?? word : word);
  const early: Array<string> = [];
  let name = "";
  for (let word = words[0]; word !== undefined; word = words[0]) {
    const longer = `${name} ${word.toLowerCase()}`.trim();
    const flag = EARLY.exec(word);
    if (flag !== null) early.push(...words.splice(0, flag[1] ? 2 : 1));
    else if (/^\w+(?:-\w+)*$/.test(word) && Object.hasOwn(COMMANDS, longer)) {
      name = longer;
      words.shift();
    } else break;
  }
  return { name, rest: [...early, ...words] };
};

const showHelp = (name: string, command: Command): Effect.Effect<void, never, Services> =>
  Effect.gen(function* () {
    const below = yield* Effect.forEach(
      wordsBelow(name),
      (word) => Effect.map(load(`${name} ${word}`.trim()), (loaded) => [word, loaded] as const),
    );
    yield* print(renderHelp(name, command, below));
  });

const dispatch = (name: string, rest: ReadonlyArray<string>) =>
  Effect.gen(function* () {
    const command = yield* load(name);
    const below = wordsBelow(name);
    const [word = "-"] = rest;
    if (below.length > 0 && command.args === undefined && !word.startsWith("-")) {
      const shown = /^[a-z-]{1,20}$/.test(word) ? ` "${word}"` : "";
      return yield* new UsageError({
        problem: `Unknown command${shown}.${didYouMean(word, below)}`,
      });
    }
    const { flags, args } = yield* parse(command, rest);
    if (flags.version) return yield* print(`ctx ${manifest.version}`);
    if (flags.help || command.run === undefined) return yield* showHelp(name, command);
    return yield* withProgress(command.run(flags as Parameters<typeof command.run>[0], args));
  });

const explain = (name: string, cause: Cause.Cause<Error>): string =>
  Option.match(Cause.failureOption(cause), {
    onSome: (error) =>
      error instanceof UsageError
        ? `${error.message} See \`${["ctx", name, "--help"].filter(Boolean).join(" ")}\`.`
        : error.message,
    onNone: () =>
      `An internal fault stopped ctx (${String(Cause.squash(cause))}). Please report it.`,
  });

/** Runs one command line. A failure is shown as a sentence; only interruption gets out. */
export const run = (argv: ReadonlyArray<string>): Effect.Effect<ExitCode, never, Services> => {
  const { name, rest } = route(argv);
  return dispatch(name, rest).pipe(
    Effect.map((code): ExitCode => code ?? 0),
    Effect.catchAllCause((cause) => {
      if (Cause.isInterruptedOnly(cause)) return Effect.interrupt;
      const held = Predicate.isTagged(Cause.squash(cause), "SecretFound");
      return Effect.as(warn(`Error: ${explain(name, cause)}`), held ? 2 as const : 1 as const);
    }),
  );
};
