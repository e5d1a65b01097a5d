import { diff3Merge } from "node-diff3";
import { frontMatterLength } from "../../text/front-matter.ts";
import { bareLines } from "../../text/lines.ts";

type Lines = ReadonlyArray<string>;

/** The most pairs of equal lines that a merge will weigh; the search is quadratic in them. */
const MAX_WORK = 2_000_000;

const work = (ancestor: Lines, side: Lines): number => {
  const counts = new Map<string, number>();
  for (const line of ancestor) counts.set(line, (counts.get(line) ?? 0) + 1);
  return side.reduce((sum, line) => sum + (counts.get(line) ?? 0), 0);
};

const holds = (longer: Lines, shorter: Lines): boolean =>
  longer.reduce((at, line) => line === shorter[at] ? at + 1 : at, 0) === shorter.length;

const merge = (ours: Lines, ancestor: Lines | undefined, theirs: Lines): Lines | undefined => {
  // Without an ancestor, the only safe merge is a side that has every line of the other.
  if (ancestor === undefined) {
    return holds(ours, theirs) ? ours : holds(theirs, ours) ? theirs : undefined;
  }
  if (work(ancestor, ours) + work(ancestor, theirs) > MAX_WORK) {
    return merge(ours, undefined, theirs);
  }
  // The prefix keeps a line such as "constructor" from being read as a property of its tables.
  const keyed = (lines: Lines) => lines.map((line) => `:${line}`);
  const regions = diff3Merge(keyed(ours), keyed(ancestor), keyed(theirs));
  const merged = regions.map(({ ok, conflict }) => {
    // One side may already hold the other's change, as after a merge that was cut short.
    if (ok || !conflict || conflict.o.length > 0) return ok;
    return merge(conflict.a, undefined, conflict.b);
  });
  return merged.every((lines) => lines !== undefined)
    ? merged.flat().map((line) => line.slice(1))
    : undefined;
};

/** Claude Code stamps `modified` on every write, which would make every merge a conflict. */
const withoutStamp = (text: string): { lines: Lines; at: number; stamp: string } => {
  const lines = bareLines(text);
  const at = lines.slice(0, frontMatterLength(lines)).findIndex((line) =>
    /^\s*modified:/.test(line)
  );
  return { lines: at < 0 ? lines : lines.toSpliced(at, 1), at, stamp: lines[at] ?? "" };
};

/** Merges two versions of a text by lines, or gives `undefined` where they conflict. */
export const mergeLines = (
  ours: string,
  ancestor: string | undefined,
  theirs: string,
): string | undefined => {
  const [a, b] = [withoutStamp(ours), withoutStamp(theirs)];
  const lines = merge(
    a.lines,
    ancestor === undefined ? undefined : withoutStamp(ancestor).lines,
    b.lines,
  );
  if (lines === undefined) return undefined;
  const later = b.stamp.trim() > a.stamp.trim() ? b : a;
  const length = frontMatterLength(lines);
  const after = lines.indexOf(later.lines[later.at - 1] ?? "") + 1;
  const at = after > 0 && after < length ? after : length - 1;
  const stamped = later.at < 0 || length === 0 ? lines : lines.toSpliced(at, 0, later.stamp);
  return stamped.map((line) => `${line}\n`).join("");
};
