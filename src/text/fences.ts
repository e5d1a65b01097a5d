/** Where the code fences of a text are, found without a Markdown parser. */
export interface Fences {
  /** For each line, whether it belongs to a fence, the fence's own two lines included. */
  readonly inside: ReadonlyArray<boolean>;
  /** The fence that the text leaves open: its line (from 0) and the line that would close it. */
  readonly unclosed: { readonly at: number; readonly closer: string } | undefined;
}

const OPENER = /^( {0,3}(?:(?:[-*+]|\d{1,9}[.)]) {1,4})?)(`{3,}|~{3,})/;

/** Finds the code fences among lines, which may still have their endings. */
export const findFences = (lines: ReadonlyArray<string>): Fences => {
  let open: { at: number; indent: number; fence: string } | undefined;
  const inside = lines.map((line, at) => {
    if (open !== undefined) {
      const run = line.trim();
      const closes = run.startsWith(open.fence) && /^(?:`+|~+)$/.test(run) &&
        line.search(/\S/) < open.indent + 4;
      if (closes) open = undefined;
      return true;
    }
    const [whole, prefix = "", fence = ""] = OPENER.exec(line) ?? [];
    if (whole === undefined || (fence[0] === "`" && line.includes("`", whole.length))) return false;
    open = { at, indent: prefix.length, fence };
    return true;
  });
  return {
    inside,
    unclosed: open && { at: open.at, closer: " ".repeat(open.indent) + open.fence },
  };
};

/** Where lines can be added (from 0) so that no open fence or comment swallows them. */
export const safeEnd = (lines: ReadonlyArray<string>): number => {
  const { inside, unclosed } = findFences(lines);
  const closed = lines.findLastIndex((line) => line.includes("-->"));
  const comment = lines.findIndex((line, at) =>
    at > closed && !inside[at] && /^ {0,3}<!--/.test(line)
  );
  return comment >= 0 ? comment : unclosed?.at ?? lines.length;
};

/** Rewrites the parts of a line that lie outside its code spans. */
export const outsideCode = (line: string, rewrite: (prose: string) => string): string => {
  if (!line.includes("`")) return rewrite(line);
  // Odd parts are backtick runs. Each is linked to the next run of its length, in one pass.
  const parts = line.split(/(`+)/);
  const partner = new Map<number, number>();
  const following = new Map<string | undefined, number>();
  for (let at = parts.length - 2; at > 0; at -= 2) {
    const next = following.get(parts[at]);
    if (next !== undefined && !parts[at - 1]?.endsWith("\\")) partner.set(at, next);
    following.set(parts[at], at);
  }
  let done = "";
  let start = 0;
  for (let at = 1; at < parts.length; at += 2) {
    const end = partner.get(at);
    if (end === undefined) continue;
    done += rewrite(parts.slice(start, at).join("")) + parts.slice(at, end + 1).join("");
    start = end + 1;
    at = end;
  }
  return done + rewrite(parts.slice(start).join(""));
};

/** The text without its closed HTML comments. */
export const withoutComments = (text: string): string => {
  let kept = "";
  let at = 0;
  for (let open = text.indexOf("<!--"); open >= 0; open = text.indexOf("<!--", at)) {
    const close = text.indexOf("-->", open + 2);
    if (close < 0) break;
    kept += text.slice(at, open);
    at = close + 3;
  }
  return kept + text.slice(at);
};
