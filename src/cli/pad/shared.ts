import * as Effect from "effect/Effect";
import type { PadEntry } from "../../pad/entry.ts";
import type { PadOptions, PadReport } from "../../pad/store.ts";
import { DRY_RUN, JSON_FLAG, type Services, UsageError } from "../kit/command.ts";
import { askHidden, readUserText } from "../kit/input.ts";
import { pathShortener, type Printing, report, warn } from "../kit/print.ts";
import { Terminal } from "../kit/terminal.ts";

/** The flags of every pad command that writes. */
export const WRITE_FLAGS = { ...DRY_RUN, ...JSON_FLAG } as const;

/** The flag of the commands that read someone else's pad. */
export const KEY_FLAG = {
  key: { short: "k", value: "PATH", help: "Also try this key, for a pad written under another" },
} as const;

/** The library's options for a command's flags. */
export const optionsOf = (
  flags: { readonly "context-dir": string | undefined; readonly "dry-run"?: boolean },
): PadOptions => ({ contextDir: flags["context-dir"], dryRun: flags["dry-run"] });

/** An entry's number. A wrong one is not echoed, as it may be a secret in the wrong place. */
export const parseId = (word = ""): Effect.Effect<number, UsageError> =>
  /^\d{1,15}$/.test(word)
    ? Effect.succeed(Number(word))
    : new UsageError({ problem: "An entry is named by its number, as `ctx pad` shows it." });

/** An entry's text: the argument, or else stdin without its last newline, or a hidden prompt. */
export const textOrInput = (word: string | undefined): Effect.Effect<string, Error, Services> =>
  Effect.gen(function* () {
    if (word !== undefined && word !== "-") return word;
    if ((yield* Terminal).isTerminal("in")) return yield* askHidden("Entry (hidden): ");
    return (yield* readUserText("-")).replace(/\r?\n$/, "");
  });

/** An entry as JSON, without the content of a blob. */
export const describeEntry = ({ bytes, ...entry }: PadEntry): object => ({
  ...entry,
  size: bytes.length,
});

/** Prints a result's notices, then the result. `lines` gets a way to shorten paths. */
export const tell = <A extends PadReport>(
  flags: { readonly json: boolean },
  result: A,
  lines: (short: (path: string) => string) => ReadonlyArray<string>,
): Printing =>
  Effect.gen(function* () {
    const short = yield* pathShortener;
    yield* warn(result.notices);
    yield* report(flags, result, () => lines(short));
  });

/** The pad's file by name, marked if anyone with the repository can read it. */
export const padName = ({ path, encrypted }: PadReport, short: (path: string) => string): string =>
  encrypted ? short(path) : `${short(path)} (not encrypted)`;
