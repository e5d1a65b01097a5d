import * as Effect from "effect/Effect";
import { join } from "node:path";
import type { Change } from "../../io/change.ts";
import type { Io } from "../../io/disk.ts";
import { unlinked } from "../../io/guard.ts";
import { asObject, asText, asTexts } from "../../io/json.ts";
import { list, readOptional } from "../../io/read.ts";
import { hash } from "../../text/hash.ts";
import type { Bridge } from "../bridge.ts";
import { content, type MemoryFile } from "../facts.ts";
import { readStore } from "../local-store.ts";

/** The last version of a file that both this machine and the mirror had. */
export interface Base {
  readonly hash: string;
  /** Its number in the mirror's history; 0 if it has none. */
  readonly n: number;
  /** The highest number that the history had then. */
  readonly seen: number;
  /** The hash of the local file's bytes then. */
  readonly raw: string;
  /** The versions that it grew from, newest first. */
  readonly past: ReadonlyArray<string>;
}

/** What this machine last synced. */
export interface Bases {
  readonly of: (name: string) => Base | undefined;
  /** The content of a version, if this machine kept it. Merging needs it. */
  readonly text: (hash: string) => Io<string | undefined>;
  /** The changes that record new bases (or forget some) and keep the content of these files. */
  readonly save: (
    updates: ReadonlyMap<string, Base | undefined>,
    files: ReadonlyArray<MemoryFile>,
  ) => Io<Array<Change>>;
}

/** How many versions before the base keep their content. */
const KEPT_TEXTS = 2;

const toBase = (value: unknown): Base | undefined => {
  const { hash, n, seen, raw, past } = asObject(value);
  return typeof hash === "string" && typeof n === "number" && typeof seen === "number"
    ? { hash, n, seen, raw: asText(raw) ?? "", past: asTexts(past) }
    : undefined;
};

/**
 * Reads the bases of a memory folder. Those of another folder, or of one that has since been
 * emptied, do not count: every file would look deleted.
 */
export const readBases = ({ project, indexPath }: Bridge, present: boolean): Io<Bases> =>
  Effect.gen(function* () {
    const store = yield* readStore(project.contextDir, "memory-sync");
    const folder = yield* unlinked(project.contextDir, "state/base");
    const sources = asObject(store.value.sources);
    const known = new Map(Object.entries(asObject(present && sources[indexPath])));
    const isHash = (name: string) => /^[0-9a-f]{16}$/.test(name);

    const save: Bases["save"] = (updates, files) =>
      Effect.gen(function* () {
        const bases = new Map([...known, ...updates]);
        const next = { ...sources, [indexPath]: Object.fromEntries(bases) };
        const wanted = new Set(
          Object.values(next).flatMap((source) =>
            Object.values(asObject(source)).map(toBase)
              .flatMap((base) => base ? [base.hash, ...base.past.slice(0, KEPT_TEXTS)] : [])
          ),
        );
        const kept = new Set((yield* list(folder)).filter(isHash));
        const changes: Array<Change> = [];
        for (const file of files) {
          if (!wanted.has(file.hash) || kept.has(file.hash)) continue;
          kept.add(file.hash);
          const after = new TextEncoder().encode(content(file.name, (yield* file.read).text));
          changes.push({
            path: join(folder, file.hash),
            before: undefined,
            after,
            mode: 0o600,
            disposable: true,
          });
        }
        changes.push(store.set({ sources: next }));
        for (const name of kept) {
          if (wanted.has(name)) continue;
          const path = join(folder, name);
          changes.push({
            path,
            before: yield* readOptional(path),
            after: undefined,
            disposable: true,
          });
        }
        return changes;
      });

    return {
      of: (name) => toBase(known.get(name)),
      text: (wanted) =>
        !isHash(wanted) ? Effect.succeed(undefined) : Effect.map(
          readOptional(join(folder, wanted)),
          (bytes) => bytes && hash(bytes) === wanted ? new TextDecoder().decode(bytes) : undefined,
        ),
      save,
    };
  });
