import { ENOUGH } from "./cues/cue.ts";
import { readHeading } from "./heading.ts";
import type { Cue, Heading, Note } from "./note.ts";

/** What the headings and the lead-in above a note say of it. */
export interface Place {
  readonly cues: ReadonlyArray<Cue>;
  /** Whether none of them is more than a hint. */
  readonly neutral: boolean;
}

const NOWHERE: Place = { cues: [], neutral: true };

const isStrong = ({ weight }: Cue): boolean => weight >= ENOUGH;

const shifted = (cues: ReadonlyArray<Cue>, by: number): Array<Cue> =>
  cues.map((each) => ({ ...each, weight: each.weight + by }));

/** The nearest heading or lead-in that says anything speaks; a farther one speaks more softly. */
export const placeOf = ({ headings, leadIn, title }: Note): Place => {
  const own = title === undefined ? undefined : readHeading(title);
  const above = [...headings, leadIn, own].filter((each): each is Heading => !!each?.cues.length);
  const near = above.pop();
  if (near === undefined) return NOWHERE;
  if (near.cues.some(isStrong)) return { cues: near.cues, neutral: false };
  const outer = above.flatMap(({ cues }) => cues.filter(isStrong));
  // "Workflow" alone heads rules, where "Checkout workflow" may well describe a feature.
  const isCategory = near.subject.length === 0 &&
    near.cues.every(({ target, weight }) => target !== "skip" && weight === ENOUGH - 1);
  const cues = [...shifted(near.cues, isCategory ? 1 : 0), ...shifted(outer, -2)];
  return { cues, neutral: outer.length === 0 };
};
