import type { Loader } from "../commands.ts";

/** The commands of the scratchpad. */
export const PAD_COMMANDS: Readonly<Record<string, Loader>> = {
  "pad": async () => (await import("./list.ts")).list,
  "pad list": async () => ({ ...(await import("./list.ts")).list, summary: "List the entries" }),
  "pad add": async () => (await import("./add.ts")).add,
  "pad show": async () => (await import("./show.ts")).show,
  "pad edit": async () => (await import("./edit.ts")).edit,
  "pad rm": async () => (await import("./rm.ts")).rm,
  "pad mv": async () => (await import("./mv.ts")).mv,
  "pad tag": async () => (await import("./tag.ts")).tag,
  "pad normalize": async () => (await import("./normalize.ts")).normalize,
  "pad import": async () => (await import("./import.ts")).importCommand,
  "pad export": async () => (await import("./export.ts")).exportCommand,
  "pad merge": async () => (await import("./merge.ts")).merge,
  "pad resolve": async () => (await import("./resolve.ts")).resolve,
};
