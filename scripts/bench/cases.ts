import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Machine } from "../lib/machine.ts";

/** A command on input of some size. */
export interface Case {
  readonly name: string;
  readonly args: ReadonlyArray<string>;
  /** The smaller of its two sizes; the other is ten times this. */
  readonly size: number;
  /** The most times an empty script that it may take, at each size. */
  readonly limits?: readonly [number, number?];
  readonly setUp: (machine: Machine, size: number, ctx: (line: string) => void) => void;
  /** Undoes a run, so that each does the same work. */
  readonly reset?: (machine: Machine) => void;
  readonly input?: string;
}

const SENTENCES = [
  "Always use the shared client in service",
  "We decided to keep the queue in shard",
  "Gotcha: the cache goes stale after deploy",
  "TODO: rotate the logs of host",
];

const range = (n: number): Array<number> => Array.from({ length: n }, (_, at) => at);

const entries: Case["setUp"] = (machine, size) =>
  machine.write(
    {
      "MEMORY.md": range(size).map((at) =>
        `${at % 50 === 0 ? `\n## Area ${at}\n\n` : ""}- ${SENTENCES[at % 4]} ${at}\n`
      ).join(""),
    },
    machine.memory,
  );

const topics: Case["setUp"] = (machine, size) => {
  const body = (at: number) =>
    range(44).map((line) =>
      `Step ${line} of note ${at} says how the build behaves, and what to check.\n`
    ).join("");
  machine.write({
    "MEMORY.md": range(size).map((at) => `- [Note ${at}](note-${at}.md) — a hook\n`).join(""),
    ...Object.fromEntries(
      range(size).map((at) => [
        `note-${at}.md`,
        `---\nname: Note ${at}\ndescription: How build ${at} behaves\ntype: feedback\n---\n\n${
          body(at)
        }`,
      ]),
    ),
  }, machine.memory);
};

const then =
  (first: Case["setUp"], ...lines: Array<string>): Case["setUp"] => (machine, size, ctx) => {
    first(machine, size, ctx);
    lines.forEach(ctx);
  };

const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

const emptyContext = ({ root, write }: Machine): void => {
  remove(join(root, ".context"));
  write({ ".context/TASKS.md": "# Tasks\n" });
};

const HOOK = { args: ["system", "check-memory-drift"], input: '{"session_id":"s"}' };
const SYNCED = then(topics, "memory sync");

/** The commands, on ordinary input. */
export const CASES: ReadonlyArray<Case> = [
  { name: "quiet hook, 3 KB topics", ...HOOK, size: 400, limits: [3.5], setUp: SYNCED },
  {
    name: "the same with a .ctxrc",
    ...HOOK,
    size: 400,
    setUp: (machine, ...rest) => {
      machine.write({ ".ctxrc": "notify:\n  events: [nudge]\n" });
      SYNCED(machine, ...rest);
    },
  },
  { name: "status, topics", args: ["memory", "status"], size: 400, limits: [6], setUp: SYNCED },
  {
    name: "import, entries",
    args: ["memory", "import"],
    size: 2000,
    limits: [10, 45],
    setUp: entries,
    reset: emptyContext,
  },
  {
    name: "import again, entries",
    args: ["memory", "import"],
    size: 2000,
    setUp: then(entries, "memory import"),
  },
  {
    name: "import, topics",
    args: ["memory", "import"],
    size: 400,
    setUp: topics,
    reset: emptyContext,
  },
  {
    name: "first sync, topics",
    args: ["memory", "sync"],
    size: 400,
    setUp: topics,
    reset: emptyContext,
  },
  { name: "sync again, topics", args: ["memory", "sync"], size: 400, setUp: SYNCED },
  { name: "diff, new topics", args: ["memory", "diff"], size: 400, setUp: topics },
  {
    name: "restore, topics",
    args: ["memory", "restore", "--yes"],
    size: 400,
    setUp: SYNCED,
    reset: ({ memory }) => remove(memory),
  },
  { name: "doctor, topics", args: ["doctor"], size: 400, setUp: SYNCED },
  {
    name: "publish, entries",
    args: ["memory", "publish", "--dry-run"],
    size: 2000,
    setUp: then(entries, "memory import"),
  },
  {
    name: "add, entries",
    args: ["add", "task", "One more"],
    size: 2000,
    setUp: then(entries, "memory import"),
  },
  {
    name: "pad add, entries",
    args: ["pad", "add", "One more"],
    size: 2000,
    setUp: (machine, size, ctx) => {
      entries(machine, size, ctx);
      cpSync(join(machine.memory, "MEMORY.md"), join(machine.root, "lines.txt"));
      ctx("pad import lines.txt");
    },
  },
];

/** What a line is made of, to find a pattern that backtracks. */
const RUNS = [
  "a",
  " ",
  "\t",
  "*",
  "_",
  "`",
  "` ``",
  "[",
  "](",
  "[a](",
  "(",
  "<!--",
  "#",
  "-",
  "|",
  "\\",
  "@",
  ".",
  ": ",
  "1",
  "a ",
  "**a** ",
  "password=",
  "token: ",
  "https://a:",
  "://a:a",
  'password="',
  "password is a-",
  "curl -u ",
  "login ",
  "password>",
  "A_KEY=a1",
  "eyJ",
  "xoxb-",
  "sk-",
  "-----BEGIN PRIVATE KEY-----",
  "é",
  "密",
  "~~",
];

/** Each command that reads text, on single lines of each such run. The size is in KB. */
export const LONG_LINES: ReadonlyArray<Case> = RUNS.flatMap((run) =>
  ["memory import", "memory publish --to agents", "doctor"].map((line) => ({
    name: `${line}, ${JSON.stringify(run)}`,
    args: [...line.split(" "), ...line === "doctor" ? [] : ["--dry-run"]],
    size: 100,
    setUp: (machine, size) => {
      const long = `${run.repeat(size * 1000 / run.length)}x`;
      const text = `## Gotchas ${long}\n\n- Always use ${long}\n\n${long}\n`;
      if (line.includes("publish")) {
        machine.write({
          ".context/CONVENTIONS.md": text,
          ".context/DECISIONS.md": `## [2026-01-01] ${long}\n\n${long}\n`,
          "AGENTS.md": long,
        });
      } else {machine.write(
          { "MEMORY.md": text, "t.md": `---\ntype: feedback\n---\n${long}\n` },
          machine.memory,
        );}
    },
  }))
);
