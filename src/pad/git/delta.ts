import { MAX_FILE_BYTES } from "../../io/read.ts";

/** Reads on through bytes. Each call throws if they end too soon. */
export interface Cursor {
  readonly left: () => number;
  readonly take: (count: number) => Uint8Array;
  readonly byte: () => number;
  /** A number in groups of seven bits, lowest first. */
  readonly size: () => number;
  /** The same, highest first and with one added at each step, as between a delta and its base. */
  readonly distance: () => number;
}

/** A {@link Cursor} at the start of some bytes. */
export const cursor = (bytes: Uint8Array): Cursor => {
  let at = 0;
  const take = (count: number): Uint8Array => {
    if (at + count > bytes.length) throw new RangeError("cut short");
    return bytes.subarray(at, at += count);
  };
  const byte = (): number => take(1)[0] ?? 0;
  const groups = (): Array<number> => {
    const found: Array<number> = [];
    for (let next = 0x80; next & 0x80;) found.push((next = byte()) & 0x7f);
    return found;
  };
  return {
    take,
    byte,
    left: () => bytes.length - at,
    size: () => groups().reduceRight((sum, group) => sum * 128 + group),
    distance: () => groups().reduce((sum, group) => (sum + 1) * 128 + group),
  };
};

/** Builds an object from its base and a git delta of copies and insertions. Throws on damage. */
export const applyDelta = (base: Uint8Array, delta: Uint8Array): Uint8Array => {
  const input = cursor(delta);
  const [baseSize, size] = [input.size(), input.size()];
  if (baseSize !== base.length || size > MAX_FILE_BYTES) throw new RangeError("wrong size");
  const result = new Uint8Array(size);
  /** Each set bit says that one byte of the number follows; the others are zero. */
  const sparse = (bits: number): number =>
    [0, 1, 2, 3].reduce((sum, nth) => bits >> nth & 1 ? sum + input.byte() * 256 ** nth : sum, 0);
  const copy = (order: number): Uint8Array => {
    const from = sparse(order & 0x0f);
    return base.subarray(from, from + (sparse(order >> 4 & 0x07) || 0x10000));
  };
  for (let done = 0; input.left() > 0;) {
    const order = input.byte();
    const part = order & 0x80 ? copy(order) : input.take(order);
    result.set(part, done);
    done += part.length;
  }
  return result;
};
