import * as Either from "effect/Either";
import { type Block, parseBlocks } from "../text/markdown.ts";
import { BadFile } from "./errors.ts";

/** The Markdown blocks of a file's text, or a refusal if it nests too deeply to be read whole. */
export const blocksOf = (path: string, text: string): Either.Either<Array<Block>, BadFile> => {
  const blocks = parseBlocks(text);
  const line = blocks.find((block) => block.tooDeep)?.line;
  if (line === undefined) return Either.right(blocks);
  const problem = "nests lists or quotes too deeply";
  return Either.left(new BadFile({ path, line, problem, remedy: "Flatten it, then run again." }));
};
