import type { ClassifyRule } from "../../context/config.ts";
import { classify } from "./keywords.ts";
import type { Note, Verdict } from "./note.ts";

/** How notes are sorted. */
export interface SortOptions {
  readonly classifier: "default" | "keywords";
  /** The team's own rules, which the default classifier tries first. */
  readonly rules: ReadonlyArray<ClassifyRule>;
}

/** Says where a note belongs, and why. */
export const sortNote = (note: Note, _options: SortOptions): Verdict => {
  const { target, keywords } = classify(note);
  return { target, reason: target === "skip" ? "no keyword" : `keywords: ${keywords.join(", ")}` };
};
