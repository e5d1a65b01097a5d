import process from "node:process";

const argv = process.argv.slice(2);
const words = argv.filter((word, at) =>
  !word.startsWith("-") && !/^--(?:context-dir|source)$/.test(argv[at - 1] ?? "")
);
const isHook = words[0] === "system" && words.includes("check-memory-drift") &&
  !argv.includes("--help") && !argv.includes("-h");

const { start } = await (isHook ? import("./cli/start-hook.ts") : import("./cli/start.ts"));
start(argv);
