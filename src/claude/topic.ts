import { findFences } from "../text/fences.ts";
import { frontMatterLength } from "../text/front-matter.ts";
import { bareLines } from "../text/lines.ts";

/** The name of the file that Claude Code loads, within the memory folder. */
export const INDEX_NAME = "MEMORY.md";

const KEY =
  `["']?type["']?\\s{0,40}:\\s{0,80}(?:[&!]\\S{1,40}\\s{1,8}){0,2}(?:[>|][-+]?\\s{1,80})?`;
// An alias could stand for `user`, so it is taken to.
const USER = `["'[]{0,2}(?:user(?![\\w-])|\\*\\w)`;
const FLAT = new RegExp(`^\\s{0,40}${KEY}${USER}`, "im");
const ALONE = /^\s{0,8}type:\s{0,8}["']?user["']?\s{0,8}$/i;
const FLOW = new RegExp(`^(?:metadata:\\s{0,8})?\\{(?:[^}]{0,2000},)?\\s{0,80}${KEY}${USER}`, "im");

/**
 * Whether a topic is about the person (`type: user`). It reads the lines rather than the YAML,
 * since broken front matter must not make a private topic public.
 */
export const isUserTopic = (text: string): boolean => {
  const lines = bareLines(text);
  const frontMatter = lines.slice(0, frontMatterLength(lines)).join("\n");
  if (FLAT.test(frontMatter) || FLOW.test(frontMatter)) return true;
  // Front matter can be too broken to tell from the text below it.
  const head = lines.slice(0, 30);
  const { inside } = findFences(head);
  return head.some((line, at) => !inside[at] && ALONE.test(line));
};
