/**
 * What a line of the pad means: a text, or a file kept as `label:::base64`.
 *
 * @module
 */
import * as Data from "effect/Data";
import * as Either from "effect/Either";
import { Buffer } from "node:buffer";
import { isBlank } from "../text/lines.ts";
import { type Item, type Pad, type Raw, rawBytes, rawText, toRaw } from "./format.ts";

/** The most that one text or one blob may hold. */
export const MAX_ENTRY_BYTES = 65_536;

/** An entry of the pad. */
export type PadEntry =
  & {
    /** The number that the list shows: its id, or in a pad without ids its position. */
    readonly id: number;
    /** Exactly what the text or the file holds. */
    readonly bytes: Uint8Array;
    /** The `#words` of its text or label, without the sign. */
    readonly tags: ReadonlyArray<string>;
  }
  & (
    | { readonly kind: "text"; readonly text: string }
    | { readonly kind: "blob"; readonly label: string }
  );

const AS_BLOB = "Keep it as a blob: `ctx pad add LABEL --file PATH`, where - is stdin.";

const REFUSALS = {
  empty: "is empty. Give it some text.",
  lines: `is not a single line of text. ${AS_BLOB}`,
  "like-blob": `would be read back as a blob, because of what follows its ":::". ${AS_BLOB}`,
  label: 'needs a label of one line that has no ":::" and does not end in ":". Choose another.',
  size: `is larger than the limit of ${
    MAX_ENTRY_BYTES / 1024
  } KiB. Split it, or keep it elsewhere.`,
  "is-blob": "is a blob. Change it with --file or --label.",
  "is-text": "is a text, not a blob. Give it new text, or use --append or --prepend.",
} as const;

/** The pad's format could not give this entry back as it is. The entry is never quoted. */
export class PadEntryRefused extends Data.TaggedError("PadEntryRefused")<{
  readonly reason: keyof typeof REFUSALS;
  /** Which entry, such as `notes.txt:3`. */
  readonly subject?: string;
}> {
  override get message(): string {
    return `The pad was not changed: ${this.subject ?? "the entry"} ${REFUSALS[this.reason]}`;
  }
}

/** No entry has that number. */
export class PadEntryNotFound
  extends Data.TaggedError("PadEntryNotFound")<{ readonly id: number }> {
  override get message(): string {
    return `The pad has no entry ${this.id}. Run \`ctx pad\` to see the numbers.`;
  }
}

/** The entry with an id. */
export const findItem = (pad: Pad, id: number): Either.Either<Item, PadEntryNotFound> =>
  Either.fromNullable(pad.items.find((item) => item.id === id), () => new PadEntryNotFound({ id }));

/** The two parts of a line that is a blob: all that follows its first `:::` is padded base64. */
export const splitBlob = (raw: Raw): { readonly label: Raw; readonly data: string } | undefined => {
  const at = raw.indexOf(":::");
  if (at < 0) return undefined;
  const data = raw.slice(at + 3).replaceAll("\r", "");
  const isBase64 = data.length % 4 === 0 && !/[^A-Za-z0-9+/]/.test(data.replace(/==?$/, ""));
  return isBase64 ? { label: raw.slice(0, at), data } : undefined;
};

const tagsOf = (text: string): Array<string> => [...new Set(text.match(/(?<=(?:^|\s)#)[\w-]+/g))];

/** What a stored line means. */
export const toEntry = ({ id, raw }: Item): PadEntry => {
  const blob = splitBlob(raw);
  const text = rawText(blob?.label ?? raw);
  const tags = tagsOf(text);
  if (blob === undefined) return { id, kind: "text", text, tags, bytes: rawBytes(raw) };
  const bytes = new Uint8Array(Buffer.from(blob.data, "base64"));
  return { id, kind: "blob", label: text, tags, bytes };
};

type Checked = Either.Either<Raw, PadEntryRefused>;

/** A leading byte-order mark would be taken for that of a plaintext pad's file. */
const isOneLine = (raw: Raw): boolean => !/[\0\r\n]|^\xef\xbb\xbf/.test(raw);

/** The line for a text, unless it would be read back as something else. */
export const textLine = (raw: Raw, subject?: string): Checked => {
  const refuse = (reason: PadEntryRefused["reason"]) =>
    Either.left(new PadEntryRefused({ reason, subject }));
  if (isBlank(rawText(raw))) return refuse("empty");
  if (raw.length > MAX_ENTRY_BYTES) return refuse("size");
  if (!isOneLine(raw)) return refuse("lines");
  return splitBlob(raw) === undefined ? Either.right(raw) : refuse("like-blob");
};

/** The line for a file, unless it would be read back as something else. */
export const blobLine = (label: Raw, bytes: Uint8Array, subject?: string): Checked => {
  if (Math.max(bytes.length, label.length) > MAX_ENTRY_BYTES) {
    return Either.left(new PadEntryRefused({ reason: "size", subject }));
  }
  return isBlank(rawText(label)) || !isOneLine(label) || /:::|:$/.test(label)
    ? Either.left(new PadEntryRefused({ reason: "label", subject }))
    : Either.right(`${label}:::${Buffer.from(bytes).toString("base64")}`);
};

/** A new entry: a line of text, or a file under a label. */
export type PadDraft = string | { readonly label: string; readonly bytes: Uint8Array };

/** The line for a new entry. */
export const draftLine = (draft: PadDraft): Checked =>
  typeof draft === "string" ? textLine(toRaw(draft)) : blobLine(toRaw(draft.label), draft.bytes);
