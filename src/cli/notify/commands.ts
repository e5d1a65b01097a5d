import type { Loader } from "../commands.ts";

/** The commands of the webhook. */
export const NOTIFY_COMMANDS: Readonly<Record<string, Loader>> = {
  "notify": async () => (await import("./send.ts")).send,
  "notify setup": async () => (await import("./setup.ts")).setup,
  "notify test": async () => (await import("./test.ts")).test,
};
