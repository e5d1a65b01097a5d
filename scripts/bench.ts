/**
 * Times the built bundle as whole processes, each run paired with one of an empty script.
 *
 *     deno task bench [--long-lines] [word in a case's name]
 */
import { join } from "node:path";
import { type Case, CASES, LONG_LINES } from "./bench/cases.ts";
import { bundle } from "./lib/bundle.ts";
import { makeMachine } from "./lib/machine.ts";
import { ROOT, runArgs } from "./lib/paths.ts";

const longLines = Deno.args.includes("--long-lines");
const filter = Deno.args.find((word) => !word.startsWith("--")) ?? "";
const MAX_GROWTH = 12;
const MAX_MEGABYTES = 400;

using tools = makeMachine();
const program = await bundle(join(ROOT, "dist"));
const [empty, probe] = [join(tools.root, "empty.js"), join(tools.root, "probe.js")];
tools.write({
  [empty]: "",
  [probe]:
    'addEventListener("unload", () => console.error(`\\npeak ${process.resourceUsage().maxRSS}`));',
});

const median = (values: Array<number>): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

const measure = async ({ args, setUp, reset, input }: Case, size: number, runs: number) => {
  using machine = makeMachine({ DENO_DIR: join(tools.home, "cache") });
  const timed = (script: string, words: ReadonlyArray<string>, flags: Array<string> = []) => {
    const started = performance.now();
    const command = [Deno.execPath(), ...runArgs(script).toSpliced(1, 0, ...flags), ...words];
    // A child starts with its parent's peak, so memory is measured below a small shell.
    if (flags.length > 0) command.unshift("sh", "-c", '"$@"; exit $?', "sh");
    const { code, err } = machine.run(command, input);
    if (code !== 0 && code !== 2) {
      throw new Error(`ctx ${words.join(" ")} exited ${code}: ${err.slice(0, 300)}`);
    }
    return { ms: performance.now() - started, err };
  };
  timed(program, ["init"]);
  setUp(machine, size, (line) => timed(program, line.split(" ")));
  // Files that have only just been written are not yet trusted to be unchanged.
  if (!longLines) await new Promise((wake) => setTimeout(wake, 1100));
  const once = (flags?: Array<string>) => {
    reset?.(machine);
    return timed(program, args, flags);
  };
  const megabytes = Number(/peak (\d+)/.exec(once([`--preload=${probe}`]).err)?.[1]) / 1024;
  const pairs = Array.from({ length: runs }, () => [timed(empty, []).ms, once().ms] as const);
  const [floor, ms] = [median(pairs.map(([floor]) => floor)), median(pairs.map(([, ms]) => ms))];
  return { ms, ratio: ms / floor, megabytes };
};

const row = (name: string, cells: Array<string>): string =>
  name.padEnd(longLines ? 58 : 24) + cells.map((cell) => cell.padStart(8)).join("");

console.log(row("case", ["size", "ms", "ratio", "MB", "size", "ms", "ratio", "MB", "growth"]));
for (const one of (longLines ? LONG_LINES : CASES).filter(({ name }) => name.includes(filter))) {
  const small = await measure(one, one.size, longLines ? 1 : 15);
  const large = await measure(one, one.size * 10, longLines ? 1 : 5);
  const growth = large.ms / small.ms;
  const [first = Infinity, second = Infinity] = one.limits ?? [];
  const misses = [
    small.ratio > first && `over ${first}×`,
    large.ratio > second && `over ${second}×`,
    second < Infinity && large.megabytes > MAX_MEGABYTES && `over ${MAX_MEGABYTES} MB`,
    growth > MAX_GROWTH && `grows over ${MAX_GROWTH}×`,
  ].filter(Boolean);
  const cells = [small, large].flatMap((
    { ms, ratio, megabytes },
    at,
  ) => [`${one.size * 10 ** at}`, ms.toFixed(0), `${ratio.toFixed(1)}×`, megabytes.toFixed(0)]);
  console.log(
    `${row(one.name, [...cells, `${growth.toFixed(1)}×`])}  ${misses.join(", ")}`.trimEnd(),
  );
}
