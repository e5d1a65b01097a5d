import { hook } from "./hook.ts";
import { command } from "./kit/command.ts";
import { SOURCE } from "./memory/shared.ts";

/** `ctx system check-memory-drift`. The program's entry goes to the hook directly, except for help. */
export const checkMemoryDrift = command({
  summary: "Tell a Claude Code session, once, that memory and mirror differ",
  details: "`ctx init` installs it as a hook. It is silent when all is well, and always exits 0.",
  flags: SOURCE,
  examples: ["ctx system check-memory-drift"],
  run: (flags) =>
    hook([`--context-dir=${flags["context-dir"] ?? ""}`, `--source=${flags.source ?? ""}`]),
});
