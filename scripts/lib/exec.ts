/** Runs a program with this process's streams, and ends this process if it fails. */
export const exec = (program: string, args: ReadonlyArray<string>, cwd: string): void => {
  const { code } = new Deno.Command(program, {
    args: [...args],
    cwd,
    stdout: "inherit",
    stderr: "inherit",
  }).outputSync();
  if (code !== 0) Deno.exit(code);
};
