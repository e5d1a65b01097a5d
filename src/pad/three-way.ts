import { type Item, makePad, type Pad, type Wanted } from "./format.ts";

/** Entries by content and occurrence, so that two equal lines stay two. */
const keyed = ({ items }: Pad): Map<string, Item> => {
  const seen = new Map<string, number>();
  return new Map(items.map((item) => {
    const nth = (seen.get(item.raw) ?? 0) + 1;
    seen.set(item.raw, nth);
    return [`${nth} ${item.raw}`, item];
  }));
};

/**
 * Merges two pads that grew from one. What either side added is kept, and what either removed
 * goes. An edit is a removal and an addition, so two edits of one entry both survive, and an edit
 * outlives a removal. Where both sides gave out one id, ours keeps it.
 */
export const mergeThreeWay = (base: Pad, ours: Pad, theirs: Pad): Pad => {
  if (theirs.numbered && !ours.numbered) return mergeThreeWay(base, theirs, ours);
  const [was, left, right] = [keyed(base), keyed(ours), keyed(theirs)];
  const everywhere = (key: string) => was.has(key) && left.has(key) && right.has(key);
  const orderIn = (side: Map<string, Item>) => [...side.keys()].filter(everywhere);
  const original = orderIn(was);
  const weMoved = orderIn(left).some((key, at) => key !== original[at]);
  const order = orderIn(weMoved ? left : right).values();

  const incoming = new Map(
    [...right].filter(([key]) => !was.has(key) && !left.has(key)).map(([, it]) => [it.id, it]),
  );
  const merged: Array<Wanted> = [];
  for (const [key, item] of left) {
    const old = was.get(key);
    if (old === undefined) merged.push(item);
    else if (right.has(key)) merged.push(left.get(order.next().value ?? key) ?? item);
    else {
      // They removed it. What they have under its number is their edit, and takes its place.
      const edit = incoming.get(old.id);
      if (edit !== undefined) merged.push({ id: item.id, raw: edit.raw });
      incoming.delete(old.id);
    }
  }
  for (const { id, raw } of incoming.values()) merged.push(theirs.numbered ? { id, raw } : { raw });
  return makePad(ours.numbered, merged);
};
