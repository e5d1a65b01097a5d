/** Bundles the program into dist/: ctx.js, and beside it the chunks that it loads on demand. */
import * as esbuild from "esbuild";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";

const root = resolve(import.meta.dirname ?? ".", "..");
const outdir = resolve(Deno.args[0] ?? join(root, "dist"));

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

rmSync(join(outdir, "chunks"), { recursive: true, force: true });
await esbuild.build({
  absWorkingDir: root,
  entryPoints: { ctx: "src/main.ts" },
  outdir,
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  // Picks the ES-module build of each package, which needs no `require`.
  platform: "browser",
  external: ["node:*"],
  plugins: [withoutDebug],
  target: "es2023",
  logLevel: "warning",
});
await esbuild.stop();
