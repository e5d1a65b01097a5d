import { launch } from "./kit/launch.ts";
import { run } from "./run.ts";

/** Runs a command line as this process. */
export const start = (argv: ReadonlyArray<string>): void => launch(run(argv), 130);
