import * as Effect from "effect/Effect";
import { join } from "node:path";
import { indexLine } from "../../claude/index-line.ts";
import { topicFields } from "../../claude/topic-fields.ts";
import { INDEX_NAME } from "../../claude/topic.ts";
import { type Change, rewrite } from "../../io/change.ts";
import type { Io } from "../../io/disk.ts";
import { FileChanged } from "../../io/errors.ts";
import { readText } from "../../io/read.ts";
import { withoutBlock } from "../block/markers.ts";
import type { Bridge } from "../bridge.ts";
import { content, type MemoryFile } from "../facts.ts";
import { contentOf, withContent } from "./merge.ts";
import { indexTopics } from "./restore-index.ts";

/** One local file, from its present content to its next; `undefined` stands for no file. */
export interface Write {
  readonly name: string;
  readonly local: MemoryFile | undefined;
  /** The other side's file, where it is taken whole. */
  readonly taken: MemoryFile | undefined;
  readonly next: string | undefined;
}

/** The change that carries a write out. */
export const toChange = (bridge: Bridge, { name, local, taken, next }: Write): Io<Change> =>
  Effect.gen(function* () {
    const path = local?.path ??
      (yield* bridge.follow(name === INDEX_NAME ? bridge.indexPath : join(bridge.dir, name)));
    const file = yield* local?.read ?? readText(path);
    if (local === undefined && file.bytes !== undefined) return yield* new FileChanged({ path });
    if (next === undefined) return { path, before: file.bytes, after: undefined };
    const model = local === undefined && taken ? yield* taken.read : undefined;
    if (model === undefined) return yield* withContent(name, file, next);
    // A new file is a byte copy where it can be, less another machine's published block.
    const text = name === INDEX_NAME ? withoutBlock(model.text) : model.text;
    const like = { ...model, path, text, bytes: undefined };
    return yield* content(name, text) === next
      ? rewrite(like, text)
      : withContent(name, like, next);
  }).pipe(Effect.map((change) => ({ ...change, contended: true })));

/** Puts the index first, with a line for each restored topic: a rerun would not know to add one. */
export const withIndex = (
  writes: ReadonlyArray<Write>,
  local: MemoryFile | undefined,
  mayIndex: boolean,
): Io<{ writes: Array<Write>; unindexed: Array<string> }> =>
  Effect.gen(function* () {
    const topics = writes.filter(({ name }) => name !== INDEX_NAME);
    const planned = writes.find(({ name }) => name === INDEX_NAME);
    const lines = new Map<string, string>();
    for (const { name, next, taken } of topics) {
      if (next === undefined) continue;
      const fields = yield* topicFields(taken?.path ?? name, next);
      lines.set(name, indexLine(name, fields.name, fields.description));
    }
    const now = yield* contentOf(local);
    const deleted = new Set(
      topics.filter(({ next }) => next === undefined).map(({ name }) => name),
    );
    const { text, unindexed } = indexTopics(planned?.next ?? now, lines, deleted);
    const changed = mayIndex && (text !== now || (planned !== undefined && local === undefined));
    const index = {
      name: INDEX_NAME,
      local,
      taken: planned?.taken,
      next: content(INDEX_NAME, text),
    };
    return { writes: changed ? [index, ...topics] : topics, unindexed: mayIndex ? unindexed : [] };
  });
