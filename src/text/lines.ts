/** Splits text into lines that keep their own ending, so that joining them gives the text back. */
export const splitLines = (text: string): Array<string> =>
  text.match(/[^\r\n]*(?:\r\n|\n|\r)|[^\r\n]+/g) ?? [];

/** A line without its ending. */
export const bare = (line: string): string =>
  line.slice(0, line.endsWith("\r\n") ? -2 : /[\r\n]/.test(line.slice(-1)) ? -1 : undefined);

/** The same text with LF line endings. */
export const toLf = (text: string): string =>
  text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;

/** The lines of a text, without their endings. */
export const bareLines = (text: string): Array<string> => {
  const lines = toLf(text).split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
};

/** The line ending that most of the text uses; LF when it has none. */
export const lineEnding = (text: string): string => {
  if (!text.includes("\r")) return "\n";
  if (!text.includes("\n")) return "\r";
  const crlf = text.split("\r\n").length - 1;
  return crlf * 2 > text.split("\n").length - 1 ? "\r\n" : "\n";
};

/** Gives LF text the line ending of the file that it goes into. */
export const withEnding = (text: string, ending: string): string =>
  ending === "\n" ? text : text.replaceAll("\n", ending);

/** Whether a line holds nothing but white space. A line past either end counts as blank. */
export const isBlank = (line: string | undefined): boolean => !/\S/.test(line ?? "");

/** Replaces the lines `from` up to but not including `to` (from 0) with LF text. */
export interface Splice {
  readonly from: number;
  readonly to: number;
  readonly text: string;
}

/** Applies splices that do not overlap. Other lines keep their bytes; new ones match their ending. */
export const splice = (text: string, splices: ReadonlyArray<Splice>): string => {
  const lines = splitLines(text);
  const ending = lineEnding(text);
  const last = lines.at(-1);
  const appends = splices.some((edit) => edit.from >= lines.length && edit.text !== "");
  if (appends && last !== undefined && bare(last) === last) lines[lines.length - 1] += ending;
  const parts: Array<string> = [];
  let at = 0;
  for (const edit of splices.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
    parts.push(lines.slice(at, edit.from).join(""), withEnding(edit.text, ending));
    at = Math.max(at, edit.to);
  }
  return parts.join("") + lines.slice(at).join("");
};

/** Adds whole lines at the end of a text. */
export const appendLines = (text: string, lines: ReadonlyArray<string>): string =>
  splice(text, [{ from: Infinity, to: Infinity, text: lines.map((line) => `${line}\n`).join("") }]);
