import { findFences, withoutComments } from "../text/fences.ts";
import { frontMatterLength } from "../text/front-matter.ts";
import { bare, isBlank, splitLines } from "../text/lines.ts";

/** The most lines of MEMORY.md that Claude Code loads. */
export const WINDOW_LINES = 200;
/** The most UTF-16 units of MEMORY.md that Claude Code loads. */
export const WINDOW_UNITS = 25_000;

/** How a MEMORY.md sits in Claude Code's load window. */
export interface LoadWindow {
  /** The lines that count: all but front matter and block comments. */
  readonly lines: number;
  /** Their length in UTF-16 units. */
  readonly units: number;
  /** How many of those lines are not loaded. */
  readonly linesPast: number;
  /** The number in the file of the first line with text that is not loaded. */
  readonly firstPast: number | null;
}

/** Which lines Claude Code removes before it counts. */
const uncounted = (lines: ReadonlyArray<string>): Array<boolean> => {
  const { inside } = findFences(lines);
  const frontMatter = frontMatterLength(lines);
  const lastClose = lines.findLastIndex((line) => line.includes("-->"));
  const hidden = lines.map((_, at) => at < frontMatter);
  for (let at = frontMatter; at <= lastClose; at++) {
    if (inside[at] || !/^ {0,3}<!--/.test(lines[at] ?? "")) continue;
    let end = at;
    while (!lines[end]?.includes("-->")) end++;
    const residue = !isBlank(withoutComments(lines.slice(at, end + 1).join("")));
    hidden.fill(true, at, residue ? end : end + 1);
    at = end;
  }
  return hidden;
};

/** Measures the text of a MEMORY.md against the load window. */
export const loadWindow = (text: string): LoadWindow => {
  const all = splitLines(text);
  const hidden = uncounted(all);
  const last = all.findLastIndex((line, at) => !hidden[at] && !isBlank(line));
  let [lines, units, linesPast] = [0, 0, 0];
  let firstPast: number | null = null;
  for (const [at, line] of all.entries()) {
    if (hidden[at] || at > last) continue;
    lines++;
    if (linesPast > 0 || lines > WINDOW_LINES || units + bare(line).length > WINDOW_UNITS) {
      linesPast++;
      if (!isBlank(line)) firstPast ??= at + 1;
    }
    units += line.length;
  }
  return { lines, units, linesPast, firstPast };
};
