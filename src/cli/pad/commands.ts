import type { Loader } from "../commands.ts";

/** The commands of the scratchpad. */
export const PAD_COMMANDS: Readonly<Record<string, Loader>> = {};
