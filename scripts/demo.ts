/** Walks through sync, import and publish on a sample, in a temporary home and project. */
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { bundle } from "./lib/bundle.ts";
import { writeLauncher } from "./lib/launcher.ts";
import { makeMachine } from "./lib/machine.ts";
import { runArgs } from "./lib/paths.ts";
import { SAMPLE } from "./lib/sample.ts";

using tools = makeMachine();
const program = await bundle(tools.root);
writeLauncher(tools.home, Deno.execPath(), program);
using machine = makeMachine({ PATH: `${tools.home}${delimiter}${Deno.env.get("PATH")}` });
machine.write(SAMPLE, machine.memory);

const ctx = (line: string): void => {
  const { code, out, err } = machine.run([
    Deno.execPath(),
    ...runArgs(program),
    ...line.split(" "),
  ]);
  console.log(`$ ctx ${line}\n${out}${err}`);
  if (code !== 0) throw new Error(`ctx ${line} exited with ${code}`);
};

const show = (label: string, path: string): void =>
  console.log(`$ cat ${label}\n${readFileSync(path, "utf8")}`);

console.log(
  "# Claude Code has been taking notes on a web shop. Nothing here touches your own files.\n",
);
show("MEMORY.md", join(machine.memory, "MEMORY.md"));
ctx("init");
console.log("# Mirror the notes into the repository. The topic about the person stays out.\n");
ctx("memory sync");
console.log("# Promote what is worth keeping.\n");
ctx("memory import --dry-run");
ctx("memory import");
show(".context/CONVENTIONS.md", join(machine.root, ".context", "CONVENTIONS.md"));
console.log("# Give the team's knowledge back to the agent.\n");
ctx("memory publish");
show("MEMORY.md", join(machine.memory, "MEMORY.md"));
ctx("memory status");
