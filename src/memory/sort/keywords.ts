import type { Kind } from "../../context/kind.ts";
import type { Target } from "./note.ts";

/** The target of an entry that matches no rule. */
export const TargetSkip = "skip";

/** Where an entry's keywords send it. */
export interface Classification {
  readonly target: Target;
  /** The keywords of the winning rule that the entry holds, in their dictionary form. */
  readonly keywords: ReadonlyArray<string>;
}

/** Each keyword with its inflections, in order of priority. A space stands for any line wrap. */
const TABLE: ReadonlyArray<readonly [Kind, Readonly<Record<string, string>>]> = [
  ["convention", {
    "always use": "always us(?:e[sd]?|ing)",
    "prefer": "prefer(?:s|red|ring)?",
    "never use": "never us(?:e[sd]?|ing)",
    "standard": "standards?",
  }],
  ["decision", {
    "decided": "decid(?:e[sd]?|ing)",
    "chose": "chosen?|choos(?:es?|ing)",
    "trade-off": "trade(?:-| )?offs?",
    "approach": "approach(?:es|ed|ing)?",
  }],
  ["learning", {
    "gotcha": "gotchas?",
    "learned": "learn(?:s|t|ed|ings?)?",
    "watch out": "watch(?:es|ed|ing)? out",
    "bug": "bugs?",
    "caveat": "caveats?",
  }],
  ["task", {
    "todo": "todos?",
    "need to": "need(?:s|ed|ing)? to",
    "follow up": "follow(?:s|ed|ing)?(?:-| )ups?",
  }],
];

const whole = (forms: string): RegExp =>
  new RegExp(`(?<![a-z\\dÀ-ɏ]_?)(?:${forms.replaceAll(" ", "[\\s>]+")})(?!_?[a-z\\dÀ-ɏ])`, "i");

const ANY = whole(TABLE.flatMap(([, words]) => Object.values(words)).join("|"));

const RULES = TABLE.map(([target, words]) => ({
  target,
  words: Object.entries(words).map(([word, forms]) => ({ word, pattern: whole(forms) })),
}));

/**
 * Sorts an entry by keywords alone, as whole words in any case. The first rule with a match wins:
 * conventions, decisions, learnings, then tasks.
 */
export const classify = (entry: { readonly text: string }): Classification => {
  for (const { target, words } of ANY.test(entry.text) ? RULES : []) {
    const found = words.filter(({ pattern }) => pattern.test(entry.text));
    if (found.length > 0) return { target, keywords: found.map(({ word }) => word) };
  }
  return { target: TargetSkip, keywords: [] };
};
