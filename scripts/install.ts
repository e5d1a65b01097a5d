/**
 * Installs `ctx` into `$DENO_INSTALL_ROOT/bin`, or `~/.deno/bin`. The bundle and the Deno that runs
 * it go into `lib/ctx` beside that, so neither this checkout nor npx's cache has to stay.
 */
import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { bundle } from "./lib/bundle.ts";
import { writeLauncher } from "./lib/launcher.ts";

const named = Deno.env.get("DENO_INSTALL_ROOT");
const given = named ? resolve(Deno.env.get("INIT_CWD") ?? ".", named) : join(homedir(), ".deno");
// Deno itself accepts the bin folder in place of its parent.
const root = basename(given) === "bin" ? dirname(given) : given;
const [bin, lib] = [join(root, "bin"), join(root, "lib", "ctx")];
const runtime = Deno.build.os === "windows" ? "deno.exe" : "deno";

// Built beside the old copy, which keeps working if this fails.
const fresh = `${lib}.new`;
rmSync(fresh, { recursive: true, force: true });
mkdirSync(fresh, { recursive: true });
await bundle(fresh);
copyFileSync(Deno.execPath(), join(fresh, runtime));
if (existsSync(lib)) rmSync(lib, { recursive: true });
renameSync(fresh, lib);

console.log(`Installed ${writeLauncher(bin, join(lib, runtime), join(lib, "ctx.js"))}`);
const folders = (Deno.env.get("PATH") ?? "").split(delimiter).map((folder) => resolve(folder));
if (!folders.includes(bin)) {
  console.log(
    `That folder is not on your PATH yet. Add this to your shell's profile:\n  export PATH="${bin}:$PATH"`,
  );
}
