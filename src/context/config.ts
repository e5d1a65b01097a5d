import * as Effect from "effect/Effect";
import type { Io } from "../io/disk.ts";
import { contained } from "../io/guard.ts";
import { readText } from "../io/read.ts";
import type { Kind } from "./kind.ts";

/** A team's own rule: an entry with one of these words goes to this target. */
export interface ClassifyRule {
  readonly target: Kind | "skip";
  readonly keywords: ReadonlyArray<string>;
}

/** What `.ctxrc` says, with defaults filled in. */
export interface Config {
  readonly contextDir: string | undefined;
  readonly keyPath: string | undefined;
  readonly scratchpadEncrypt: boolean;
  readonly notifyEvents: ReadonlyArray<string>;
  readonly classifyRules: ReadonlyArray<ClassifyRule>;
  /** Whether `memory.exclude` names a file, given its path within the memory folder. */
  readonly excludes: (name: string) => boolean;
  /** Values that look like secrets and are not. */
  readonly allowSecrets: ReadonlyArray<string>;
}

const DEFAULTS: Config = {
  contextDir: undefined,
  keyPath: undefined,
  scratchpadEncrypt: true,
  notifyEvents: [],
  classifyRules: [],
  excludes: () => false,
  allowSecrets: [],
};

/** Reads a project's `.ctxrc`. The YAML parser is loaded only if there is something to parse. */
export const readConfig = (root: string): Io<Config> =>
  Effect.gen(function* () {
    const file = yield* readText(yield* contained(root, ".ctxrc"));
    if (!/^[ \t]{0,80}[^#\s]/m.test(file.text)) return DEFAULTS;
    const { parseConfig } = yield* Effect.promise(() => import("./config-file.ts"));
    return yield* parseConfig(file.path, file.text, DEFAULTS);
  });
