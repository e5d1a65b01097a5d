/**
 * A pad in plaintext mode, which editors and git's autocrlf may save in their own ways.
 *
 * @module
 */
import * as Either from "effect/Either";
import { decode, encode } from "../io/encoding.ts";
import type { BadFile } from "../io/errors.ts";
import { lineEnding, toLf, withEnding } from "../text/lines.ts";
import { type Raw, rawBytes, rawText, toRaw } from "./format.ts";

const isUtf8 = (raw: Raw): boolean => toRaw(rawText(raw)) === raw;

/** A file's lines as UTF-8 with LF. Bytes in no encoding that we know stay as they are. */
export const fromPlainFile = (path: string, bytes: Uint8Array): Raw =>
  toLf(toRaw(Either.getOrUndefined(decode(path, bytes))?.text ?? bytes));

/** The bytes for new lines, in the encoding and line endings that the file had. */
export const toPlainFile = (
  path: string,
  before: Uint8Array,
  lines: Raw,
): Either.Either<Uint8Array, BadFile> => {
  const old = Either.getOrUndefined(decode(path, before));
  const raw = withEnding(lines, lineEnding(old?.text ?? toRaw(before)));
  const asIs = old === undefined || (old.encoding === "utf-8" && !old.bom && !isUtf8(raw));
  return asIs ? Either.right(rawBytes(raw)) : encode(path, rawText(raw), old);
};
