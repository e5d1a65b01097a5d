import { resolve } from "node:path";

/** The top of the checkout. */
export const ROOT: string = resolve(import.meta.dirname ?? ".", "../..");

/** All that ctx needs: files, the environment, and the network for the webhook. It starts no program. */
export const PERMISSIONS: ReadonlyArray<string> = [
  "--allow-read",
  "--allow-write",
  "--allow-env",
  "--allow-net",
];

/** The arguments with which Deno runs a bundle, whatever project the working directory is in. */
export const runArgs = (bundle: string): Array<string> => [
  "run",
  "--no-config",
  "--no-lock",
  "--no-npm",
  "--no-prompt",
  ...PERMISSIONS,
  bundle,
];
