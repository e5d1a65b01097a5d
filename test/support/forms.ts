import { Buffer } from "node:buffer";

const utf16 = (text) => Buffer.from(text, "utf16le");
const CP1252 = { "—": 0x97, "€": 0x80, "…": 0x85 };
const same = (text) => text;

/** Ways of storing a text: how to write it, and how to read it back. */
export const ENCODINGS = {
  "a BOM": [
    (text) => Buffer.from(`\ufeff${text}`),
    (bytes) => String(bytes).replace(/^(\ufeff)?/, (mark) => mark ? "" : "NO BOM"),
  ],
  "UTF-16LE": [(text) => utf16(`\ufeff${text}`), (bytes) => bytes.subarray(2).toString("utf16le")],
  "UTF-16BE": [
    (text) => utf16(`\ufeff${text}`).swap16(),
    (bytes) => Buffer.from(bytes.subarray(2)).swap16().toString("utf16le"),
  ],
  "UTF-16 without a BOM": [utf16, (bytes) => bytes.toString("utf16le")],
  "Windows-1252": [
    (text) => Buffer.from([...text].map((char) => CP1252[char] ?? char.charCodeAt(0))),
    (bytes) => new TextDecoder("windows-1252").decode(bytes),
  ],
  "CRLF": [
    (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    (bytes) => String(bytes).replace(/(?<!\r)\n/g, "BARE LF").replaceAll("\r", ""),
  ],
};

/** Ways of typing the same Markdown. */
export const TYPINGS = {
  "as it is": same,
  "mixed line ends": (text) =>
    text.split("\n").map((line, at, all) => at % 2 && at < all.length - 1 ? `${line}\r` : line)
      .join("\n"),
  "no last newline": (text) => text.trimEnd(),
  "* bullets": (text) => text.replace(/^- /gm, "* "),
  "+ bullets": (text) => text.replace(/^- /gm, "+ "),
  "numbered bullets": (text) => text.replace(/^- /gm, "1. "),
  "setext headings": (text) =>
    text.replace(/^# (.*)/gm, "$1\n===").replace(/^## (.*)/gm, "$1\n---"),
  "tabs": (text) => text.replace(/^(-|#+) /gm, "$1\t").replace(/^ {2}/gm, "\t"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  "decomposed accents": (text) => text.normalize("NFD"),
  "dates without a time": (text) => text.replace(/-\d{6}\]/g, "]"),
};
