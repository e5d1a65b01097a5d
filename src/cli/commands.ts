import type { Command } from "./kit/command.ts";

/** Loads a command's file, so that a run pays only for the command that it names. */
export type Loader = () => Promise<Command>;

const group = (summary: string, ...examples: Array<string>): Loader => () =>
  Promise.resolve({ summary, examples, flags: {} });

/** Every command by the words that name it, in the order of the help. */
export const COMMANDS: Readonly<Record<string, Loader>> = {
  "": async () => (await import("./root.ts")).root,
  "add": group("Write one entry to a context file", 'ctx add convention "Money is kept in cents"'),
  "add task": async () => (await import("./add.ts")).task,
  "add decision": async () => (await import("./add.ts")).decision,
  "add learning": async () => (await import("./add.ts")).learning,
  "add convention": async () => (await import("./add.ts")).convention,
};
