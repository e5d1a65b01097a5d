import * as Effect from "effect/Effect";
import * as Exit from "effect/Exit";
import * as Layer from "effect/Layer";
import process from "node:process";
import { layerLive } from "../../io/live.ts";
import type { ExitCode, Services } from "./command.ts";
import { terminalLive } from "./terminal-live.ts";

/**
 * Runs a program on the live layers and exits with its code, or with `interrupted` after a signal.
 * A signal interrupts the fiber, so temporary files go and the lock is released.
 */
export const launch = (
  program: Effect.Effect<ExitCode, never, Services>,
  interrupted: number,
): void => {
  const stop = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop.abort());
  Effect.runPromiseExit(Effect.provide(program, Layer.merge(layerLive(), terminalLive)), {
    signal: stop.signal,
  }).then((exit) => process.exit(Exit.getOrElse(exit, () => interrupted)));
};
