import * as Effect from "effect/Effect";
import { INDEX_NAME } from "../../claude/topic.ts";
import type { Io } from "../../io/disk.ts";
import { hash } from "../../text/hash.ts";
import { content } from "../facts.ts";
import { isBlocked, type Snapshot } from "../snapshot.ts";
import type { Bases } from "./base.ts";
import { mergeIndex } from "./merge-index.ts";
import { contentOf, mergeContent, type Prefer } from "./merge.ts";
import { pushesOut } from "./restore-index.ts";
import type { Pair } from "./survey.ts";

/** What a restore does about one file. */
export type Step =
  /** This machine is ahead, or level. With `rebase`, it is taken to hold the other side's changes. */
  | { readonly do: "keep"; readonly rebase: boolean }
  /** This machine takes the other side's file, or its absence. */
  | { readonly do: "take" }
  | { readonly do: "merge"; readonly content: string }
  | { readonly do: "conflict" };

/** Pairs the files of another folder with local ones. They share no history, so nothing is deleted. */
export const foreignPairs = (source: Snapshot, other: Snapshot): Array<Pair> =>
  [...other.files.values()].filter(({ name }) => !isBlocked(source, name)).map((file) => {
    const local = source.files.get(file.name);
    return {
      name: file.name,
      local,
      mirror: file,
      side: local === undefined ? "incoming" : local.hash === file.hash ? "same" : "both",
      marked: file.marked,
      base: undefined,
      versions: [],
      withdrawn: false,
      untracked: false,
    };
  });

/** Decides what a restore does about one file. */
export const restoreStep = (bases: Bases, pair: Pair, { prefer }: Prefer): Io<Step> =>
  Effect.gen(function* () {
    const { name, local, mirror, side, ancestor } = pair;
    if (pair.marked) return { do: "conflict" };
    if (side === "same") return { do: "keep", rebase: true };
    if (side === "local" && !pair.untracked) return { do: "keep", rebase: false };
    if (side === "incoming") return { do: "take" };

    const [ours, theirs] = [yield* contentOf(local), yield* contentOf(mirror)];
    const old = ancestor === undefined ? undefined : yield* bases.text(ancestor);
    let merged = mergeContent(name, ours, old, theirs);
    if (name === INDEX_NAME && pushesOut(ours, merged ?? "")) {
      merged = content(name, mergeIndex(ours, old, theirs, true));
    }
    // With no history, a topic that merely lacks some of our lines may be wanted back as it was.
    const open = merged === undefined || (old === undefined && name !== INDEX_NAME);
    if (open && prefer === "theirs") return { do: "take" };
    if (merged === undefined) return prefer ? { do: "keep", rebase: true } : { do: "conflict" };
    return hash(merged) === local?.hash
      ? { do: "keep", rebase: true }
      : { do: "merge", content: merged };
  });
