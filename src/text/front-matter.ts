import { isBlank } from "./lines.ts";

const KEY = /^\s{0,8}(?:["']?[\p{L}_][\p{L}\d_ -]{0,60}["']?\s{0,8}:|\{)/u;

/**
 * How many of the first lines are front matter. It need not be valid YAML, and where its closing
 * line is missing it ends at the first blank line.
 */
export const frontMatterLength = (lines: ReadonlyArray<string>): number => {
  const open = lines.findIndex((line) => !isBlank(line));
  if (lines[open]?.trim() !== "---") return 0;
  const first = lines.find((line, at) => at > open && !isBlank(line) && !line.startsWith("#"));
  if (first === undefined || !(KEY.test(first) || first.trim() === "---")) return 0;
  const close = lines.findIndex((line, at) => at > open && /^(?:---|\.\.\.)\s*$/.test(line));
  if (close >= 0) return first === lines[close] && close > open + 1 ? 0 : close + 1;
  const end = lines.findIndex((line, at) => at > open && !KEY.test(line));
  return end < 0 ? lines.length : end;
};
