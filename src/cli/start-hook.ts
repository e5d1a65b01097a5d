import { hook } from "./hook.ts";
import { launch } from "./kit/launch.ts";

/** Runs the drift hook as this process. */
export const start = (argv: ReadonlyArray<string>): Promise<void> => launch(hook(argv), 0);
