import * as Either from "effect/Either";
import { posix } from "node:path";
import { findFences, outsideCode } from "../text/fences.ts";
import { bareLines } from "../text/lines.ts";
import { BULLET, oneLine, plain, shorten } from "../text/normalize.ts";

/** A link from MEMORY.md to a Markdown file. */
export interface IndexLink {
  readonly line: number;
  /** The cleaned path from the memory folder. It may lead out of it, so it is never opened. */
  readonly target: string;
}

const TARGET =
  /\]\(\s{0,8}(?:<([^<>\n]{1,300})>|((?:[^()\n"\]]|\([^()\n]{0,60}\)){1,300})(?:"[^"\n]{0,200}")?)\s{0,8}\)/g;

const cleaned = (written: string): string | undefined => {
  const path = written.trim().replace(/#[^/]*$/, "");
  if (!/\.md$/i.test(path) || /^[a-z][a-z\d+.-]+:/i.test(path)) return undefined;
  const decoded = Either.getOrElse(Either.try(() => decodeURIComponent(path)), () => path);
  return posix.normalize(decoded.replaceAll("\\", "/")).normalize("NFC");
};

/** The Markdown files that one line links to, outside its code spans. */
const linkTargets = (line: string): Array<string> => {
  if (!line.includes("](")) return [];
  const targets: Array<string> = [];
  outsideCode(line, (prose) => {
    for (const [, angled, bare] of prose.matchAll(TARGET)) {
      const target = cleaned(angled ?? bare ?? "");
      if (target !== undefined) targets.push(target);
    }
    return prose;
  });
  return targets;
};

/** Every link to a Markdown file in the text of a MEMORY.md, outside code. */
export const indexLinks = (text: string): Array<IndexLink> => {
  const lines = bareLines(text);
  const { inside } = findFences(lines);
  return lines.flatMap((line, at) =>
    inside[at] ? [] : linkTargets(line).map((target) => ({ line: at + 1, target }))
  );
};

/** The topic that a line of the form `- [Title](file.md) — hook` points to. */
export const pointsTo = (line: string): string | undefined => {
  if (!line.includes("](")) return undefined;
  const text = plain(line);
  const opensWithLink = /^[^\p{L}\d[]{0,8}\[(?![ xX-]\] )/u.test(text.replace(BULLET, ""));
  return BULLET.test(text) && opensWithLink ? linkTargets(text)[0] : undefined;
};

/** An index line for a topic, as Claude Code writes them. */
export const indexLine = (name: string, title: string, hook: string): string => {
  const tame = (text: string, limit: number) =>
    shorten(oneLine(text).replaceAll("<!--", "").replace(/[[\]`]/g, ""), limit);
  const target = name.replace(
    /[\s%()<>#"`\]\\]/g,
    (char) =>
      char < "\x80" ? `%${char.charCodeAt(0).toString(16).padStart(2, "0")}` : encodeURI(char),
  );
  const label = tame(title, 80) || tame(name.replace(/\.md$/i, ""), 80);
  return `- [${label}](${target})${hook === "" ? "" : ` — ${tame(hook, 120)}`}`;
};
