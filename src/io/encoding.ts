import * as Either from "effect/Either";
import { BadFile } from "./errors.ts";

/** The encodings that ctx reads and writes back. */
export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** How a file's text is stored. */
export interface Form {
  readonly encoding: Encoding;
  readonly bom: boolean;
}

/** A file's text, with its own line endings and without its byte-order mark. */
export interface Decoded extends Form {
  readonly text: string;
}

/** The form of every file that ctx creates. */
export const UTF8: Form = { encoding: "utf-8", bom: false };

// Bytes 0x80 to 0x9f. No runtime encodes this code page, and some Node versions misread it.
const HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SAVE_AS_UTF8 = "Save it as UTF-8, then run again.";

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split("\n").length;

const strictly = (encoding: Encoding, bytes: Uint8Array): string | undefined =>
  Either.getOrUndefined(Either.try(() => new TextDecoder(encoding, { fatal: true }).decode(bytes)));

const formOf = (bytes: Uint8Array): Form => {
  const [a, b, c] = bytes;
  if (a === 0xff && b === 0xfe) return { encoding: "utf-16le", bom: true };
  if (a === 0xfe && b === 0xff) return { encoding: "utf-16be", bom: true };
  if (a === 0xef && b === 0xbb && c === 0xbf) return { encoding: "utf-8", bom: true };
  const head = bytes.subarray(0, 2048);
  if (!head.includes(0)) return UTF8;
  // Without a mark, UTF-16 shows in the zero halves of its ASCII characters.
  const zeros = (half: number) => head.filter((byte, at) => byte === 0 && at % 2 === half).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < head.length / 8) return UTF8;
  return { encoding: odd > even ? "utf-16le" : "utf-16be", bom: false };
};

/** An accented letter before a no-break space, a quote or a dash happens to be valid UTF-8. */
const isAccident = (char: string): boolean => {
  const [lead = 0, ...rest] = new TextEncoder().encode(char);
  return (lead >= 0xd8 && lead <= 0xdf) ||
    (![0xc2, 0xc3, 0xe2].includes(lead) &&
      rest.every((byte) => [0x85, 0x92, 0x94, 0x96, 0x97, 0xa0, 0xbb].includes(byte)));
};

const fromWindows1252 = (path: string, bytes: Uint8Array): Either.Either<Decoded, BadFile> => {
  const lossy = new TextDecoder().decode(bytes);
  // Valid UTF-8 beside the bad bytes is a damaged file; long runs of them are another code page.
  const valid = new Set(lossy.match(/[^\0-\x7f\ufffd]/gu));
  if (
    ![...valid].every(isAccident) || /\ufffd{5}/.test(lossy.replace(/[\u0600-\u07ff]/g, "\ufffd"))
  ) {
    const line = lineAt(lossy, lossy.indexOf("\ufffd"));
    const problem = "is neither UTF-8, UTF-16 nor Windows-1252";
    return Either.left(new BadFile({ path, line, problem, remedy: SAVE_AS_UTF8 }));
  }
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  text = text.replace(/[\x80-\x9f]/g, (char) => HIGH.charAt(char.charCodeAt(0) - 0x80));
  return Either.right({ text, encoding: "windows-1252", bom: false });
};

/** Reads bytes as text in such a way that {@link encode} gives the same bytes back. */
export const decode = (path: string, bytes: Uint8Array): Either.Either<Decoded, BadFile> => {
  const form = formOf(bytes);
  const text = strictly(form.encoding, bytes);
  if (text === undefined && form.bom) {
    const problem = `is not the ${form.encoding.toUpperCase()} that its byte-order mark announces`;
    return Either.left(new BadFile({ path, problem, remedy: SAVE_AS_UTF8 }));
  }
  if (text?.includes("\0") ?? bytes.includes(0)) {
    const remedy = "Move it away, or save it as UTF-8 text.";
    return Either.left(new BadFile({ path, problem: "holds binary data", remedy }));
  }
  return text === undefined ? fromWindows1252(path, bytes) : Either.right({ ...form, text });
};

const toUtf16 = (text: string, littleEndian: boolean): Uint8Array => {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) {
    view.setUint16(at * 2, text.charCodeAt(at), littleEndian);
  }
  return new Uint8Array(view.buffer);
};

const toWindows1252 = (path: string, text: string): Either.Either<Uint8Array, BadFile> => {
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const plain = unit < 0x80 || (unit >= 0xa0 && unit <= 0xff);
    const high = plain ? 0 : HIGH.indexOf(text.charAt(at));
    if (high < 0) {
      const char = String.fromCodePoint(text.codePointAt(at) ?? unit);
      const problem = `is saved as Windows-1252, which cannot hold "${char}"`;
      return Either.left(new BadFile({ path, problem, remedy: SAVE_AS_UTF8 }));
    }
    bytes[at] = plain ? unit : 0x80 + high;
  }
  return Either.right(bytes);
};

/** Turns text into the bytes of a file of the given form, or names the character that cannot be. */
export const encode = (
  path: string,
  text: string,
  form: Form,
): Either.Either<Uint8Array, BadFile> => {
  const marked = form.bom ? `\ufeff${text}` : text;
  if (form.encoding === "utf-8") return Either.right(new TextEncoder().encode(marked));
  if (form.encoding === "windows-1252") return toWindows1252(path, text);
  return Either.right(toUtf16(marked, form.encoding === "utf-16le"));
};
