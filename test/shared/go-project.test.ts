import { expect, it } from "@effect/vitest";
import * as Effect from "effect/Effect";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { ARCHIVE, INDEX, MIRROR } from "../support/notes.ts";
import { world } from "../support/world.ts";

const FIXTURES = join(process.env.CTX_SHARED, "go-ctx", "fixtures");
const read = (name) => readFileSync(join(FIXTURES, name), "utf8");
const expected = JSON.parse(read("expected.json"));

const open = (folder, prefix = "") => {
  const names = readdirSync(join(FIXTURES, folder), { recursive: true })
    .filter((name) => statSync(join(FIXTURES, folder, name)).isFile());
  return world({
    ...Object.fromEntries(
      names.map((name) => [prefix + name, readFileSync(join(FIXTURES, folder, name))]),
    ),
    [INDEX]: read("input/MEMORY.3-after-publish.md"),
  });
};

it.effect.each(["nothing", "state"])(
  "imports nothing again, with %s lost",
  (lost) =>
    Effect.gen(function* () {
      for (const classifier of ["default", "keywords"]) {
        const w = yield* open("project");
        yield* w.remove(`.context/${lost}`);
        const { entries } = (yield* w.ctx(`memory import --json --classifier ${classifier}`)).json;
        expect(
          entries.filter(({ action }) => action !== "skip").map((
            { line, action },
          ) => [line, action]),
        )
          .toEqual(
            expect.arrayContaining([3, 6, 9, 15, 20, 27].map((line) => [line, "duplicate"])),
          );
        expect(entries.map(({ action }) => action)).not.toContain("import");
      }
    }),
);

it.effect("keeps out what the Go tool imported and a person then deleted", () =>
  Effect.gen(function* () {
    const w = yield* open("project");
    for (const name of ["TASKS", "DECISIONS", "LEARNINGS", "CONVENTIONS"]) {
      yield* w.remove(`.context/${name}.md`);
    }
    expect((yield* w.ctx("memory import")).out).toContain("Imported: 0");
    expect(JSON.parse(yield* w.read(".context/state/memory-import.json")).imported_hashes)
      .toEqual(expect.arrayContaining(expected.memory.state.imported_hashes));
  }));

it.effect("sees no drift, replaces the block, and unpublishes it", () =>
  Effect.gen(function* () {
    const w = yield* open("project");
    expect((yield* w.ctx("memory status --json")).json).toMatchObject({
      drift: false,
      archives: 1,
      lastSync: expected.memory.state.last_sync,
    });
    yield* w.ctx("add convention Fresh rule");
    const { json } = yield* w.ctx("memory publish --json");
    expect(json).toMatchObject({
      archived: [],
      decisions: expected.decisions.map(({ title }) => title),
      tasks: expected.tasks.map(({ line }) => line),
    });
    expect((yield* w.read(INDEX)).match(/ctx:published|Fresh rule/g)).toEqual([
      "ctx:published",
      "Fresh rule",
    ]);
    yield* w.ctx("memory unpublish");
    expect(yield* w.read(INDEX)).toBe(read("input/MEMORY.2-before-publish.md"));
  }));

it.effect("syncs over the Go tool's mirror, and archives it", () =>
  Effect.gen(function* () {
    const w = yield* open("project");
    yield* w.write(INDEX, "- All new\n");
    yield* w.ctx("memory sync");
    expect(yield* w.read(MIRROR)).toBe("- All new\n");
    expect(yield* w.read(`${ARCHIVE}/mirror-2026-03-05-143022.md`)).toBe(
      read("input/MEMORY.2-before-publish.md"),
    );
  }));

it.effect.each([["project", ""], ["skeleton", ".context/"]])(
  "keeps the index table right in %j",
  ([folder, prefix]) =>
    Effect.gen(function* () {
      const w = yield* open(folder, prefix);
      const [, before] = (yield* w.read(".context/DECISIONS.md")).split("<!-- INDEX:END -->\n");
      yield* w.ctx("add decision New -c C -r R --consequence Q");
      const text = yield* w.read(".context/DECISIONS.md");
      const rows = [...text.matchAll(/^## \[(.{10}).*?\] (.*)/gm)].map(([, date, title]) =>
        `| ${date} | ${title.replaceAll("|", "\\|")} |\n`
      );
      expect(rows).toHaveLength(folder === "project" ? 6 : 1);
      expect(text).toContain(
        `# Decisions\n\n<!-- INDEX:START -->\n| Date | Decision |\n|------|--------|\n${
          rows.join("")
        }<!-- INDEX:END -->\n`,
      );
      expect(text.endsWith(before)).toBe(true);
    }),
);
