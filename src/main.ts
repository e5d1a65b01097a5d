import process from "node:process";

const argv = process.argv.slice(2);
const { start } = await import("./cli/start.ts");
start(argv);
