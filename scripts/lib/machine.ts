import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { projectSlug } from "../../src/claude/slug.ts";

/** What a process printed, and how it ended. */
export interface Outcome {
  readonly code: number | null;
  readonly out: string;
  readonly err: string;
}

/** A home and a project in a temporary folder, cut off from the real Claude Code folders. */
export interface Machine {
  readonly home: string;
  readonly root: string;
  readonly memory: string;
  /** Writes files; a relative path starts from the project. */
  readonly write: (files: Readonly<Record<string, string>>, folder?: string) => void;
  /** Runs a program in the project. */
  readonly run: (command: ReadonlyArray<string>, input?: string) => Outcome;
  readonly [Symbol.dispose]: () => void;
}

/** Makes a throwaway machine, which `using` removes again. */
export const makeMachine = (variables: Readonly<Record<string, string>> = {}): Machine => {
  const base = realpathSync(mkdtempSync(join(tmpdir(), "ctx-")));
  const [home, root] = [join(base, "home"), join(base, "shop")];
  for (const folder of [home, root]) mkdirSync(folder);
  const { PATH, SystemRoot } = process.env;
  const env = {
    PATH,
    SystemRoot,
    HOME: home,
    USERPROFILE: home,
    DENO_DIR: join(base, "cache"),
    ...variables,
  };
  return {
    home,
    root,
    memory: join(home, ".claude", "projects", projectSlug(root), "memory"),
    write: (files, folder = root) => {
      for (const [name, text] of Object.entries(files)) {
        mkdirSync(dirname(resolve(folder, name)), { recursive: true });
        writeFileSync(resolve(folder, name), text);
      }
    },
    run: ([program = "", ...args], input = "") => {
      const result = spawnSync(program, args, {
        cwd: root,
        env,
        input,
        encoding: "utf8",
        maxBuffer: 2 ** 30,
      });
      if (result.error) throw result.error;
      return { code: result.status, out: result.stdout, err: result.stderr };
    },
    [Symbol.dispose]: () => rmSync(base, { recursive: true, force: true }),
  };
};
