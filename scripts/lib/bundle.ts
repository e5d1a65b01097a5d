import * as esbuild from "esbuild";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ROOT } from "./paths.ts";

const ENTRIES = ["start", "start-hook"];

const COMMON: esbuild.BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  minify: true,
  format: "esm",
  // Picks the ES-module build of each package, which needs no `require`.
  platform: "browser",
  external: ["node:*"],
  // Effect looks at `process.stdout` as it loads, which under Deno starts all of Node's emulation.
  define: { process: "undefined" },
  target: "es2023",
  write: false,
  logLevel: "warning",
};

/** The secret scanner's logger: it has no business near secrets, and it opens `localStorage`. */
const withoutDebug: esbuild.Plugin = {
  name: "without-debug",
  setup(build) {
    build.onResolve({ filter: /^debug$/ }, ({ path }) => ({ path, namespace: "silent" }));
    build.onLoad({ filter: /./, namespace: "silent" }, () => ({
      contents: "export default () => () => {};",
    }));
  },
};

const toEntries: esbuild.Plugin = {
  name: "to-entries",
  setup(build) {
    build.onResolve({ filter: /^\.\/cli\/start/ }, ({ path }) => {
      const name = basename(path, ".ts");
      return { path: `./chunks/${name}/${name}.js`, external: true };
    });
  },
};

/**
 * Writes ctx.js and its chunks into a folder. The hook is bundled apart from the commands, since a
 * chunk that they shared would hold every part of Effect that either uses.
 */
export const bundle = async (outdir: string): Promise<string> => {
  rmSync(join(outdir, "chunks"), { recursive: true, force: true });
  const results = await Promise.all([
    esbuild.build({ ...COMMON, entryPoints: { ctx: "src/main.ts" }, outdir, plugins: [toEntries] }),
    ...ENTRIES.map((name) =>
      esbuild.build({
        ...COMMON,
        entryPoints: [`src/cli/${name}.ts`],
        outdir: join(outdir, "chunks", name),
        splitting: true,
        plugins: [withoutDebug],
      })
    ),
  ]);
  await esbuild.stop();
  for (const { path, text } of results.flatMap(({ outputFiles = [] }) => outputFiles)) {
    mkdirSync(dirname(path), { recursive: true });
    // Before it starts, Deno reads every file that an `import()` names in so many letters.
    writeFileSync(path, text.replace(/\bimport\(("(?:\.\/|node:)[^"]+")\)/g, "import(String($1))"));
  }
  return join(outdir, "ctx.js");
};
