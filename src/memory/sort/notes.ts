import * as Either from "effect/Either";
import { pointsTo } from "../../claude/index-line.ts";
import { topicFields } from "../../claude/topic-fields.ts";
import { INDEX_NAME } from "../../claude/topic.ts";
import { blocksOf } from "../../io/blocks.ts";
import type { BadFile } from "../../io/errors.ts";
import { bareLines } from "../../text/lines.ts";
import type { Note } from "./note.ts";

/** Splits a memory file into the notes that import weighs. `path` is only for error messages. */
export const splitNotes = (
  file: string,
  text: string,
  path: string,
): Either.Either<Array<Note>, BadFile> =>
  file === INDEX_NAME
    ? Either.map(blocksOf(path, text), (blocks) =>
      blocks
        .filter(({ kind, text }) =>
          !["heading", "comment", "rule"].includes(kind) && !pointsTo(text)
        )
        .map(({ line, endLine, text }) => ({
          file,
          line,
          endLine,
          text,
          topic: false,
          contextLines: [],
        })))
    : Either.map(topicFields(path, text), ({ length, description }) => {
      const lines = bareLines(text);
      const body = lines.slice(length).join("\n").trim() || description;
      if (body === "") return [];
      return [{ file, line: 1, endLine: lines.length, text: body, topic: true, contextLines: [] }];
    });
