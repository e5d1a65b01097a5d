import type { Cue } from "../note.ts";
import { cue } from "./cue.ts";
import { FINISHED } from "./wording.ts";

const SHAPES: ReadonlyArray<readonly [Cue, RegExp]> = [
  [
    cue("skip", 8, "only points somewhere else"),
    /^(?:\*\*[^*]{1,60}\*\*:? |[\w ]{1,30}: )?(?:(?:see|details in|more in)\b[^.;—]{0,40}(?:\.md|\]\(|http)|\[[^\]]{1,200}\]\(|<?https?:\S+$)/i,
  ],
  [
    cue("skip", 3, "describes a file or a command"),
    /^(?:\*\*)?(?:`[^`]{1,120}`|[\w.-]{1,60}\/[\w./-]{0,100})(?:\*\*)?(?::| [-—–→]| --|$)/,
  ],
  [
    cue("skip", 2, "only says where something is"),
    /^[^:`]{1,50}:(?:\*\*)? `[^` ]{0,80}[/.][^` ]{0,80}`$/,
  ],
  [cue("skip", 8, "is struck out"), /^~~/],
  [cue("skip", 8, "holds only code or a table"), /^$/],
  [
    cue("skip", 8, "is about the memory file itself"),
    /^[*_]{0,2}(?:this (?:memory )?file|last updated)\b/i,
  ],
  [FINISHED, /✅|✓|✔|\b(?:DONE|FIXED|RESOLVED|COMPLETED?)\b/],
  [cue("task", 6, "is marked as open"), /⬜|☐|🔲|⏳|\((?:pending|todo)\)|\bTODO[:(]/],
  [cue("decision", 3, "puts one option over another"), /^\S+(?: \S+)? over [A-Z`]/],
  [cue("convention", 2, "stresses a rule"), /\b(?:ALWAYS|NEVER)\b/],
  [cue("learning", 1, "stresses a surprise"), /\b(?:NOT|ONLY|BEFORE|AFTER|MUST)\b|⚠/],
  [cue("learning", 1, "corrects an expectation"), /[,(—] ?(?:not|NOT) /],
];

/** What the look of a note's first paragraph says of it: links, paths, ticks and capitals. */
export const shapeCues = (paragraph: string): Array<Cue> => {
  const head = paragraph.slice(0, 400);
  return SHAPES.filter((row) => row[1].test(head)).map((row) => row[0]);
};
