import { command } from "./kit/command.ts";

/** `ctx` by itself. */
export const root = command({
  summary: "Keep Claude Code's memory of a project in the repository, and share what it learns",
  flags: { version: { help: "Show the version" } },
  examples: [
    "ctx init                      # once, in your project",
    "ctx memory sync               # mirror Claude's memory into .context/",
    "ctx memory import --dry-run   # see what is worth keeping",
  ],
});
