import * as Effect from "effect/Effect";
import type { Command } from "./kit/command.ts";
import { NOTIFY_COMMANDS } from "./notify/commands.ts";
import { PAD_COMMANDS } from "./pad/commands.ts";

/** Loads a command's file, so that a run pays only for the command that it names. */
export type Loader = () => Promise<Command>;

const group = (summary: string, ...examples: Array<string>): Loader => () =>
  Promise.resolve({ summary, examples, flags: {} });

/** Every command by the words that name it, in the order of the help. */
export const COMMANDS: Readonly<Record<string, Loader>> = {
  "": async () => (await import("./root.ts")).root,
  "init": async () => (await import("./init.ts")).init,
  "memory": group("Mirror, import, publish and restore Claude Code's memory", "ctx memory status"),
  "memory sync": async () => (await import("./memory/sync.ts")).sync,
  "memory status": async () => (await import("./memory/status.ts")).status,
  "memory diff": async () => (await import("./memory/diff.ts")).diff,
  "memory import": async () => (await import("./memory/import.ts")).importCommand,
  "memory publish": async () => (await import("./memory/publish.ts")).publish,
  "memory unpublish": async () => (await import("./memory/unpublish.ts")).unpublish,
  "memory restore": async () => (await import("./memory/restore.ts")).restore,
  "memory resolve": async () => (await import("./memory/resolve.ts")).resolve,
  "add": group("Write one entry to a context file", 'ctx add convention "Money is kept in cents"'),
  "add task": async () => (await import("./add.ts")).task,
  "add decision": async () => (await import("./add.ts")).decision,
  "add learning": async () => (await import("./add.ts")).learning,
  "add convention": async () => (await import("./add.ts")).convention,
  "doctor": async () => (await import("./doctor.ts")).doctor,
  ...PAD_COMMANDS,
  ...NOTIFY_COMMANDS,
  "completion": async () => (await import("./completion.ts")).completion,
  "system": group("The hook that Claude Code runs", "ctx system check-memory-drift"),
  "system check-memory-drift": async () => (await import("./system.ts")).checkMemoryDrift,
};

/** Loads the command of a name. */
export const load = (name: string): Effect.Effect<Command> =>
  Effect.promise(COMMANDS[name] ?? (() => Promise.reject(new Error(`no command ${name}`))));

/** The last words of the commands directly below a name. */
export const wordsBelow = (name: string): Array<string> =>
  Object.keys(COMMANDS)
    .filter((other) => other !== "" && other.split(" ").slice(0, -1).join(" ") === name)
    .map((other) => other.slice(name.length).trim());
