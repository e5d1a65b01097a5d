import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import process from "node:process";
import { expect, it } from "vitest";
import { SAMPLE } from "../scripts/lib/sample.ts";
import * as Ctx from "../src/mod.ts";
import { sandbox } from "./support/sandbox.ts";

const PAGES = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)];
const text = (page) => readFileSync(page, "utf8");
const blocks = (page, language) =>
  [...text(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map((
    [, code],
  ) => code);

const withSample = async () => {
  const box = sandbox();
  for (const [name, content] of Object.entries(SAMPLE)) box.remember(name, content);
  await box.ctx("init");
  return box;
};

it.each(PAGES.flatMap((page) => blocks(page, "ts").map((code, at) => [page, at, code])))(
  "example %s %d runs",
  async (_, at, code) => {
    const box = await withSample();
    // Inside the checkout, so that it resolves `effect` as the source does.
    const script = resolve("dist", `example-${process.pid}-${at}.ts`);
    mkdirSync("dist", { recursive: true });
    writeFileSync(script, code.replace('"ctx"', '"../src/mod.ts"'));
    try {
      const env = { ...box.env, DENO_DIR: process.env.DENO_DIR, NO_COLOR: "1" };
      const out = execFileSync(Deno.execPath(), [
        "run",
        "-A",
        "--config",
        resolve("deno.json"),
        script,
      ], { cwd: box.root, env });
      expect(String(out).trim()).toBe(
        /; \/\/ (.*)\n$/.exec(code)?.[1] ?? "2 synced, 4 imported, 13 lines published",
      );
    } finally {
      rmSync(script);
    }
  },
);

it("the README shows real output", async () => {
  const [command, ...shown] = blocks("README.md", "console")[0].split("\n");
  expect((await (await withSample()).ctx(command.replace("$ ctx ", ""))).out).toContain(
    shown.join("\n"),
  );
});

it("the example .ctxrc is valid", async () => {
  const box = await withSample();
  box.write(".ctxrc", blocks("docs/configuration.md", "yaml")[0]);
  box.remember("drafts/a.md", "");
  expect((await box.ctx("memory sync")).out).toContain("2 files kept out");
});

it("the library page names every function, and links lead somewhere", () => {
  const functions = Object.keys(Ctx).filter((name) => /^[a-z]/.test(name));
  expect(functions.filter((name) => !new RegExp(`\`${name}[\`(]`).test(text("docs/library.md"))))
    .toEqual([]);
  const links = PAGES.flatMap((page) =>
    [...text(page).replace(/`[^`]*`/g, "").matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) =>
      join(dirname(page), target)
    )
  );
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});
