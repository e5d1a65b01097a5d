import * as Either from "effect/Either";
import { parseDocument } from "yaml";

/** Why a text is not usable YAML. */
export interface YamlProblem {
  readonly problem: string;
  readonly line: number | undefined;
  /** The text is built to exhaust a parser, rather than merely mistyped. */
  readonly absurd: boolean;
}

const MAX_LENGTH = 64 * 1024;
const MAX_DEPTH = 64;

const absurd = (problem: string): Either.Either<never, YamlProblem> =>
  Either.left({ problem, line: undefined, absurd: true });

const nestsTooDeeply = (text: string): boolean => {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth = Math.max(0, depth + ("[{".includes(bracket) ? 1 : -1));
    if (depth > MAX_DEPTH) return true;
  }
  return /^[ ?-]{256,260}[ ?-]/m.test(text.replace(/^-+$/gm, ""));
};

/** Parses YAML within bounds on its size, depth and aliases. A problem never quotes the text. */
export const parseYaml = (text: string): Either.Either<unknown, YamlProblem> => {
  if (text.length > MAX_LENGTH) return absurd("has more than 64 KiB of YAML");
  if (nestsTooDeeply(text)) return absurd("has YAML that nests too deeply");
  // YAML forbids tabs in indentation, but editors put them there and their meaning is plain.
  const spaced = text.replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "  "));
  const document = parseDocument(spaced, { logLevel: "silent", merge: true });
  const [error] = document.errors;
  if (error !== undefined) {
    const problem = `is not valid YAML (${error.code.toLowerCase().replaceAll("_", " ")})`;
    return Either.left({ problem, line: error.linePos?.[0].line, absurd: false });
  }
  return Either.orElse(
    Either.try((): unknown => document.toJS({ maxAliasCount: 100 })),
    (cause) =>
      /unresolved/i.test(String(cause))
        ? Either.left({ problem: "has a * that needs quotes", line: undefined, absurd: false })
        : absurd("has YAML aliases that expand too far"),
  );
};
