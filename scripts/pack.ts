/** Writes the npm tarball dist/ctx-VERSION.tgz: the command for Node, and the library with its types. */
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../deno.json" with { type: "json" };
import { bundle, bundleLibrary } from "./lib/bundle.ts";
import { exec } from "./lib/exec.ts";
import { ROOT } from "./lib/paths.ts";

const dist = join(ROOT, "dist");
const folder = join(dist, "package");
const types = join(folder, "types");
const versionOf = (name: keyof typeof manifest.imports): string =>
  manifest.imports[name].replace(/.*@/, "");

rmSync(folder, { recursive: true, force: true });
const program = await bundle(join(folder, "bin"));
writeFileSync(program, `#!/usr/bin/env node\n${readFileSync(program, "utf8")}`);
await bundleLibrary(join(folder, "lib"));

// `deno check` is the type check; this only writes the declarations down.
exec(Deno.execPath(), [
  ...[
    "run",
    "-A",
    `${manifest.imports.typescript}/tsc`,
    "src/mod.ts",
    "--ignoreConfig",
    "--noCheck",
    "--strict",
  ],
  ...["--declaration", "--emitDeclarationOnly", "--allowImportingTsExtensions", "--rootDir", "src"],
  ...["--module", "nodenext", "--target", "esnext", "--outDir", types],
], ROOT);
for (
  const name of readdirSync(types, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".d.ts")
  )
) {
  const path = join(types, name);
  writeFileSync(path, readFileSync(path, "utf8").replace(/("\.[^"]*)\.ts"/g, '$1.js"'));
}

for (const name of ["README.md", "LICENSE"]) copyFileSync(join(ROOT, name), join(folder, name));
writeFileSync(
  join(folder, "package.json"),
  JSON.stringify(
    {
      name: "ctx",
      version: manifest.version,
      description: "Keeps Claude Code's memory of a project in the repository",
      license: manifest.license,
      type: "module",
      engines: { node: ">=20" },
      bin: { ctx: "bin/ctx.js" },
      exports: { ".": { types: "./types/mod.d.ts", default: "./lib/mod.js" } },
      dependencies: { "@effect/platform": `^${versionOf("@effect/platform")}` },
      peerDependencies: { effect: `^${versionOf("effect")}` },
    },
    null,
    2,
  ),
);
exec("npm", ["pack", "--loglevel=error", "--pack-destination", dist], folder);
rmSync(folder, { recursive: true });
