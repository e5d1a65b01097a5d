import type { Kind } from "../../context/kind.ts";

/** Where an entry goes: into one of the four context files, or nowhere. */
export type Target = Kind | "skip";

/** One thing that import weighs: an item, a paragraph, a group of them, or a whole topic file. */
export interface Note {
  /** Its file's path within the memory folder. */
  readonly file: string;
  /** First line, from 1. A topic starts at 1. */
  readonly line: number;
  readonly endLine: number;
  /** Its lines as written, bullet included; for a topic, the body below the front matter. */
  readonly text: string;
  /** Whether it is a whole topic file. */
  readonly topic: boolean;
  /** The other lines of its file that a promoted entry may quote, such as its heading and lead-in. */
  readonly contextLines: ReadonlyArray<number>;
}

/** A target, and why, in plain words. */
export interface Verdict {
  readonly target: Target;
  readonly reason: string;
}
