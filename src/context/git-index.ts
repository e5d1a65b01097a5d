import * as Effect from "effect/Effect";
import * as Either from "effect/Either";
import { join } from "node:path";
import type { Io } from "../io/disk.ts";
import { slashed } from "../io/guard.ts";
import { list, readOptional, readText } from "../io/read.ts";
import type { Repository } from "./git.ts";

const MAX_INDEX_BYTES = 512 * 2 ** 20;

/** The paths in a git index of version 2, 3 or 4, one character a byte. Throws if it is cut short. */
function* indexPaths(bytes: Uint8Array, hashSize: number): Generator<string> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const compressed = view.getUint32(4) === 4;
  let at = 12;
  let path = "";
  for (let left = view.getUint32(8); left > 0; left--) {
    const start = at;
    at += 40 + hashSize;
    at += view.getUint16(at) & 0x4000 ? 4 : 2;
    let shared = 0;
    if (compressed) {
      // Version 4 says how much to cut from the path before, as a base-128 number.
      let cut = view.getUint8(at) & 0x7f;
      while (view.getUint8(at++) & 0x80) cut = (cut + 1) * 128 + (view.getUint8(at) & 0x7f);
      shared = path.length - cut;
    }
    const end = bytes.indexOf(0, at);
    if (end < 0) throw new RangeError("unterminated path");
    path = path.slice(0, shared) + String.fromCharCode(...bytes.subarray(at, end));
    at = compressed ? end + 1 : start + Math.ceil((end + 1 - start) / 8) * 8;
    yield path;
  }
}

/**
 * Whether git tracks a file, which means that it may have come with a clone. An index that cannot
 * be understood counts as tracking it.
 */
export const isTracked = (repository: Repository | undefined, path: string): Io<boolean> =>
  Effect.gen(function* () {
    if (repository === undefined) return false;
    const { root, gitDir, main } = repository;
    const config = yield* readText(join(main === undefined ? gitDir : `${gitDir}/../..`, "config"));
    const hashSize = /objectformat\s*=\s*sha256/i.test(config.text) ? 32 : 20;
    const name = new TextEncoder().encode(slashed(root, path));
    // Case is set aside because the file systems of macOS and Windows do so.
    const wanted = String.fromCharCode(...name).toLowerCase();
    for (const file of yield* list(gitDir)) {
      if (!/^(?:index|sharedindex\.\w+)$/.test(file)) continue;
      const bytes = yield* readOptional(join(gitDir, file), MAX_INDEX_BYTES);
      const found = Either.try(() => {
        for (const entry of bytes ? indexPaths(bytes, hashSize) : []) {
          const lower = entry.toLowerCase();
          // A file inside a submodule is listed only by the submodule's folder.
          if (lower === wanted || wanted.startsWith(`${lower}/`)) return true;
        }
        return false;
      });
      if (Either.getOrElse(found, () => true)) return true;
    }
    return false;
  });
