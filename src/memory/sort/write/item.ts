import { ENOUGH, weightFor } from "../cues/cue.ts";
import { openingCues } from "../cues/topics.ts";
import { wordingCues } from "../cues/wording.ts";
import { tokensOf } from "../lexicon.ts";
import { isStatement } from "../statement.ts";
import { joinPieces, paragraph, type Piece, unwrap } from "./pieces.ts";
import type { Setting } from "./setting.ts";

/** A first paragraph is all that gets published, so it should be about a line or two. */
const MAX_LEAD = 320;
const MAX_SUBJECT = 50;

const givesOrder = (text: string): boolean => {
  const tokens = tokensOf(text);
  const cues = [...wordingCues(tokens).hits, ...openingCues(tokens).hits];
  return Math.max(weightFor("convention", cues), weightFor("task", cues)) >= ENOUGH - 1;
};

/** Whether a topic's first piece makes its point, so that no summary has to go before it. */
const leads = ({ kind, text }: Piece): boolean =>
  kind === "paragraph" && text.length <= MAX_LEAD && !/[:：]\**$/.test(text.slice(-3)) &&
  givesOrder(text);

const withLead = (pieces: ReadonlyArray<Piece>, setting: Setting): ReadonlyArray<Piece> => {
  const [first, second] = pieces;
  const summary = setting.description || setting.name;
  if (first === undefined) return summary === "" ? [] : [paragraph(summary)];
  if (first.kind === "heading") {
    const title = first.text.replaceAll("**", "");
    const orders = title.split(" ").length > 3 && givesOrder(title);
    if (orders || isStatement(title)) return [paragraph(first.text), ...pieces.slice(1)];
    if (second?.kind === "paragraph" && (setting.description === "" || leads(second))) {
      return [paragraph(`**${title}**: ${second.text}`), ...pieces.slice(2)];
    }
    const lead = setting.description === "" ? title : `**${title}**: ${summary}`;
    return [paragraph(lead), ...pieces.slice(1)];
  }
  const untitled = setting.description === "" && first.kind === "paragraph";
  if (summary === "" || untitled || leads(first) || unwrap(first.text).startsWith(summary)) {
    return pieces;
  }
  return [paragraph(summary), { ...first, tight: false }, ...pieces.slice(1)];
};

/** The text of a convention or a task. Its first paragraph is one line and makes the point. */
export const itemText = (pieces: ReadonlyArray<Piece>, setting: Setting): string => {
  const [first, ...rest] = withLead(pieces, setting);
  const both = setting.subjects.slice(-2).join(" › ");
  const subject = both.length <= MAX_SUBJECT ? both : setting.subjects.at(-1) ?? "";
  if (first?.kind !== "paragraph") {
    const lead = subject || setting.nearest || (first?.kind === "item" ? "As follows" : "");
    return joinPieces([
      ...lead === "" ? [] : [paragraph(`${lead}:`)],
      ...first ? [first] : [],
      ...rest,
    ]);
  }
  const text = unwrap(first.text);
  if (subject === "") return joinPieces([paragraph(text), ...rest]);
  // Two colons in a row would leave unclear what belongs to what.
  const sign = /^\*\*|^[^.`]{1,50}[:：]/.test(text) ? " — " : ": ";
  return joinPieces([paragraph(subject + sign + text), ...rest]);
};
