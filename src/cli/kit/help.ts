import { type Command, type Flag, GLOBAL_FLAGS } from "./command.ts";
import { columns } from "./print.ts";

const section = (title: string, lines: ReadonlyArray<string>): Array<string> =>
  lines.length === 0 ? [] : ["", `${title}:`, ...lines];

const flagRow = ([name, { short, value, choices, help }]: [string, Flag]): [string, string] => [
  `${short ? `-${short}, ` : "    "}--${name}${value ? ` ${choices?.join("|") ?? value}` : ""}`,
  help,
];

/** The help of a command, with the commands below it if it has any. */
export const renderHelp = (
  name: string,
  command: Command,
  below: ReadonlyArray<readonly [string, Command]>,
): Array<string> => [
  `${command.summary}.`,
  ...command.details ? ["", command.details] : [],
  "",
  ["Usage: ctx", name, command.args ?? (below.length > 0 && "[COMMAND]"), "[flags]"]
    .filter(Boolean).join(" "),
  ...section("Commands", columns(below.map(([name, { summary }]) => [name, summary]))),
  ...section("Flags", columns(Object.entries({ ...command.flags, ...GLOBAL_FLAGS }).map(flagRow))),
  ...section(
    command.examples.length === 1 ? "Example" : "Examples",
    command.examples.map((example) => `  ${example}`),
  ),
];
