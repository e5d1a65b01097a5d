import * as Effect from "effect/Effect";
import { INDEX_NAME } from "../../claude/topic.ts";
import type { Io } from "../../io/disk.ts";
import { findFences } from "../../text/fences.ts";
import { bareLines } from "../../text/lines.ts";
import type { Bridge } from "../bridge.ts";
import { type Inspector, makeInspector, type MemoryFile } from "../facts.ts";
import {
  isBlocked,
  isPresent,
  type Snapshot,
  snapshotMirror,
  snapshotSource,
} from "../snapshot.ts";
import { type Base, type Bases, readBases } from "./base.ts";
import { compare, type Verdict } from "./compare.ts";
import { hasConflictMarkers } from "./conflict-markers.ts";
import { GONE, numberOf, readVersions, type Version, type Versions } from "./versions.ts";

/** One file on both sides of the bridge, and how they differ. */
export interface Pair extends Verdict {
  readonly name: string;
  readonly local: MemoryFile | undefined;
  readonly mirror: MemoryFile | undefined;
  readonly base: Base | undefined;
  readonly versions: ReadonlyArray<Version>;
  /** The mirror's copy holds a conflict that git left. */
  readonly marked: boolean;
  /** The file has become private since this machine mirrored it, so `local` is left out. */
  readonly withdrawn: boolean;
  /** A `mirror.md` without a history, as the Go tool leaves it. Sync replaces it, as that tool would. */
  readonly untracked: boolean;
}

/** Both sides of the bridge, as they were found. */
export interface Sides {
  readonly bridge: Bridge;
  readonly source: Snapshot;
  readonly mirror: Snapshot;
  readonly inspector: Inspector;
}

/** The one comparison from which status, diff, the hook, sync and restore all work. */
export interface Survey extends Sides {
  readonly pairs: ReadonlyArray<Pair>;
  /** The names of the local files that stay out of the repository. */
  readonly private: ReadonlyArray<string>;
  /** Memory is switched on, and there is some. */
  readonly active: boolean;
  readonly bases: Bases;
  readonly versions: Versions;
}

/** Whether a mirror file is in conflict. Markers that a sync wrote inside a code fence are a quotation. */
export const leftByGit = (
  file: MemoryFile | undefined,
  versions: ReadonlyArray<Version>,
): Io<boolean> =>
  Effect.gen(function* () {
    if (!file?.marked || numberOf(versions, file.hash) === 0) return file?.marked ?? false;
    const lines = bareLines((yield* file.read).text);
    const { inside } = findFences(lines);
    return hasConflictMarkers(lines.filter((_, at) => !inside[at]).join("\n"));
  });

/** Looks at the memory folder and the mirror. */
export const readSides = (bridge: Bridge): Io<Sides> =>
  Effect.gen(function* () {
    const { contextDir } = bridge.project;
    const inspector = yield* makeInspector(contextDir);
    const source = yield* snapshotSource(bridge, inspector);
    return { bridge, source, mirror: yield* snapshotMirror(contextDir, inspector), inspector };
  });

/** Whether the two sides are plainly the same, so that no history is needed to say who changed what. */
export const areLevel = ({ source, mirror }: Sides): boolean => {
  const shared = [...source.files.values()].filter(({ personal }) => !personal);
  return shared.length === mirror.files.size &&
    shared.every(({ name, hash, marked }) => !marked && mirror.files.get(name)?.hash === hash);
};

/** Compares the two sides. */
export const compareSides = (sides: Sides): Io<Survey> =>
  Effect.gen(function* () {
    const { bridge, source, mirror } = sides;
    const { contextDir, config } = bridge.project;
    const present = isPresent(source);
    const bases = yield* readBases(bridge, present);
    const history = yield* readVersions(contextDir);

    const pairs: Array<Pair> = [];
    for (const name of new Set([...source.files.keys(), ...mirror.files.keys()])) {
      if (isBlocked(source, name) || isBlocked(mirror, name)) continue;
      const [local, copy] = [source.files.get(name), mirror.files.get(name)];
      const [base, versions] = [bases.of(name), history.of(name)];
      const pair = {
        name,
        local,
        mirror: copy,
        base,
        versions,
        marked: false,
        withdrawn: false,
        untracked: false,
      };
      if (local?.personal || config.excludes(name)) {
        const ours = copy !== undefined &&
          (local !== undefined || source.excluded.includes(name)) &&
          (copy.hash === base?.hash || copy.hash === local?.hash);
        if (ours) pairs.push({ ...pair, local: undefined, side: "local", withdrawn: true });
        continue;
      }
      const isIndex = name === INDEX_NAME;
      const untracked = isIndex && !base && versions.length === 0 && local !== undefined &&
        copy !== undefined;
      const evidence = {
        local: local?.hash ?? GONE,
        mirror: copy?.hash ?? GONE,
        base,
        versions,
        self: bridge.id,
      };
      const verdict: Verdict = isIndex && !(local && copy)
        // The index is never deleted by the other side.
        ? { side: local ? "local" : "incoming" }
        : untracked && local.hash !== copy.hash
        ? { side: "local" }
        : compare(evidence);
      const marked = copy?.marked === true && (yield* leftByGit(copy, versions)) &&
        copy.raw !== local?.raw;
      pairs.push({ ...pair, ...verdict, marked, untracked });
    }

    const personal = [...source.files.values()].filter((file) => file.personal).map(({ name }) =>
      name
    );
    return {
      ...sides,
      pairs,
      private: [...personal, ...source.excluded],
      active: present && bridge.folder.disabledBy === undefined,
      bases,
      versions: history,
    };
  });

/** Compares the memory folder with the mirror. */
export const survey = (bridge: Bridge): Io<Survey> =>
  Effect.flatMap(readSides(bridge), compareSides);

/** The pairs that differ. */
export const differing = ({ pairs }: Survey): Array<Pair> =>
  pairs.filter((pair) => pair.side !== "same" || pair.marked);

/** Whether the two sides differ. With no memory or no mirror yet, there is nothing to drift from. */
export const drifts = (found: Survey): boolean =>
  found.active && found.mirror.files.size > 0 && differing(found).length > 0;
