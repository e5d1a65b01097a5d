import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runArgs } from "./paths.ts";

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** Writes the `ctx` command into a folder, and gives its path. On Windows `ctx.cmd` comes with it. */
export const writeLauncher = (folder: string, runtime: string, program: string): string => {
  const words = [runtime, ...runArgs(program)];
  const path = join(folder, "ctx");
  mkdirSync(folder, { recursive: true });
  // An earlier `ctx` may be a link, whose target is not ours to overwrite.
  rmSync(path, { force: true });
  writeFileSync(
    path,
    `#!/bin/sh\nDENO_NO_UPDATE_CHECK=1 exec ${words.map(quoted).join(" ")} "$@"\n`,
    { mode: 0o755 },
  );
  if (Deno.build.os === "windows") {
    const line = words.map((word) => `"${word.replaceAll("%", "%%")}"`).join(" ");
    writeFileSync(`${path}.cmd`, `@setlocal\r\n@set DENO_NO_UPDATE_CHECK=1\r\n@${line} %*\r\n`);
  }
  return path;
};
