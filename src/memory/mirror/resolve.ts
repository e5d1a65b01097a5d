import * as Effect from "effect/Effect";
import { INDEX_NAME } from "../../claude/topic.ts";
import { type NotInitialized, openProject, type ProjectOptions } from "../../context/project.ts";
import type { Change } from "../../io/change.ts";
import type { Io } from "../../io/disk.ts";
import { type DryRun, transact } from "../../io/transact.ts";
import { type Keepsake, planArchive } from "../../context/archive.ts";
import { stemOf } from "../archive.ts";
import { content, makeInspector } from "../facts.ts";
import { snapshotMirror } from "../snapshot.ts";
import { conflictSides } from "./conflict-markers.ts";
import { type Conflict, conflictOf } from "./conflict.ts";
import { mergeContent, type Prefer, withContent } from "./merge.ts";
import { leftByGit } from "./pair.ts";
import { readVersions } from "./versions.ts";

/** What {@link resolveMirror} did, or would do. */
export interface ResolveResult {
  /** The paths of the mirror files that are now free of markers. */
  readonly resolved: ReadonlyArray<string>;
  /** The topics that need a side to be chosen. */
  readonly conflicts: ReadonlyArray<Conflict>;
  readonly archived: ReadonlyArray<string>;
}

/**
 * Clears the conflicts that git left in the mirror. `mirror.md` keeps the lines of both sides. A
 * topic whose sides disagree takes the one in `prefer`, in git's sense of ours and theirs.
 */
export const resolveMirror = (
  options: ProjectOptions & DryRun & Prefer = {},
): Io<ResolveResult, NotInitialized> =>
  Effect.flatMap(
    openProject(options),
    ({ contextDir }) =>
      transact(
        contextDir,
        options,
        Effect.gen(function* () {
          const mirror = yield* snapshotMirror(contextDir, yield* makeInspector(contextDir));
          const versions = yield* readVersions(contextDir);
          const changes: Array<Change> = [];
          const keepsakes: Array<Keepsake> = [];
          const conflicts: Array<Conflict> = [];
          for (const [name, copy] of mirror.files) {
            if (!(yield* leftByGit(copy, versions.of(name)))) continue;
            const file = yield* copy.read;
            const sides = conflictSides(file.text);
            const [ours, theirs] = [content(name, sides.ours), content(name, sides.theirs)];
            const chosen = options.prefer && name !== INDEX_NAME
              ? { ours, theirs }[options.prefer]
              : undefined;
            const next = chosen ?? mergeContent(name, ours, undefined, theirs);
            if (next === undefined) {
              conflicts.push(conflictOf({ name, marked: true, mirror: copy }));
            } else {
              changes.push(yield* withContent(name, { ...file, text: sides.ours }, next));
              keepsakes.push({ stem: stemOf(name, "mirror"), bytes: file.bytes });
            }
          }
          const archiving = yield* planArchive(contextDir, keepsakes);
          return {
            changes: [...archiving.changes, ...changes],
            result: {
              resolved: changes.map(({ path }) => path),
              conflicts,
              archived: archiving.paths,
            },
          };
        }),
      ),
  );
