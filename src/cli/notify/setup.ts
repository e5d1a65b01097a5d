import * as Effect from "effect/Effect";
import * as Redacted from "effect/Redacted";
import { setupWebhook } from "../../notify/webhook.ts";
import { command, DRY_RUN, JSON_FLAG } from "../kit/command.ts";
import { askHidden, readUserText } from "../kit/input.ts";
import { pathShortener, report, warn } from "../kit/print.ts";
import { Terminal } from "../kit/terminal.ts";
import { describeEvents } from "./events.ts";

/** `ctx notify setup` */
export const setup = command({
  summary: "Store the webhook's URL, encrypted",
  details: "The URL is asked for without echo, or read from stdin, so no shell history keeps it.",
  flags: { ...DRY_RUN, ...JSON_FLAG },
  examples: ["ctx notify setup", "ctx notify setup < url.txt"],
  run: (flags) =>
    Effect.gen(function* () {
      const typed = (yield* Terminal).isTerminal("in")
        ? yield* askHidden("Webhook URL (hidden): ")
        : yield* readUserText("-");
      const [line = ""] = typed.trim().split(/[\r\n]/, 1);
      const dryRun = flags["dry-run"];
      const saved = yield* setupWebhook(Redacted.make(line), {
        contextDir: flags["context-dir"],
        dryRun,
      });
      const path = (yield* pathShortener)(saved.path);
      yield* warn(saved.notices);
      yield* report(flags, saved, () => [
        dryRun
          ? `Would store ${saved.url} in ${path}`
          : `Stored ${saved.url} in ${path}. Try it with \`ctx notify test\`.`,
        describeEvents(saved.events),
      ]);
    }),
});
