import { expect, it } from "@effect/vitest";
import * as Effect from "effect/Effect";
import * as fc from "effect/FastCheck";
import { contained } from "../../src/io/guard.ts";
import * as Ctx from "../../src/mod.ts";
import { ROOT, world } from "../support/world.ts";

const SYSTEM = [
  "/bin",
  "/etc",
  "/proc",
  "/sys",
  "/dev",
  "/boot",
  "/lib",
  "/sbin",
  "/usr/bin",
  "/usr/lib",
  "/usr/sbin",
];

const OPERATIONS = [
  Ctx.safeReadUserFile,
  Ctx.safeOpenUserFile,
  Ctx.safeCreateFile,
  Ctx.safeAppendFile,
  (path) => Ctx.safeWriteFile(path, "x"),
  (path) => Ctx.safeReadFile("/", path),
];

it.effect("every function refuses system folders, however the path gets there", () =>
  Effect.gen(function* () {
    const w = yield* world({ "/etc/hosts": "kept" });
    yield* w.link("to-etc", "/etc");
    yield* w.link("to-new", "/etc/new");
    const before = yield* w.files();
    const sly = ["/", "/w/../etc//./hosts", `${ROOT}/to-etc/hosts`, `${ROOT}/to-new`];
    for (const path of [...SYSTEM, ...SYSTEM.map((folder) => `${folder}/x`), ...sly]) {
      for (const operation of OPERATIONS) {
        const error = yield* w.run(Effect.flip(Effect.scoped(operation(path))));
        expect(error, path).toMatchObject({ _tag: "PathRefused", reason: "system" });
      }
      yield* w.run(Ctx.touchFile(path));
    }
    expect(yield* w.files()).toEqual(before);
  }));

it.effect("matches by whole segments", () =>
  Effect.gen(function* () {
    const w = yield* world({ "/w/shop-two/a": "", "..odd": "fine" });
    for (const path of ["/etcetera/a", "/library/a", "/usr/local/a"]) {
      yield* w.run(Ctx.safeWriteFile(path, "ok"));
    }
    expect(yield* w.read("/library/a")).toBe("ok");
    expect(yield* w.run(Ctx.safeReadFile(ROOT, "..odd"))).toHaveLength(4);
    expect(yield* w.run(Effect.flip(Ctx.safeReadFile(ROOT, "../shop-two/a")))).toMatchObject({
      reason: "outside",
    });
  }));

it.effect("no path escapes its base", () =>
  Effect.gen(function* () {
    const w = yield* world({
      "in/a": "inside",
      "a": "inside",
      "/w/a": "OUTSIDE",
      "/w/out/a": "OUTSIDE",
    });
    yield* w.link("up", "/w");
    yield* w.link("in/out", "/w/out");
    yield* w.link("down", `${ROOT}/in`);
    const segment = fc.constantFrom("..", ".", "", "in", "out", "up", "down", "shop", "w", "a");
    const seen = new Set();
    for (const parts of fc.sample(fc.array(segment, { maxLength: 5 }), { seed: 1, numRuns: 400 })) {
      const name = [...parts, "a"].join("/");
      const result = yield* w.run(Effect.either(contained(ROOT, name)));
      seen.add(result._tag);
      if (result._tag === "Right") expect(result.right, name).toMatch(/^\/w\/shop\//);
      const read = yield* w.run(
        Effect.orElseSucceed(Ctx.safeReadFile(ROOT, name), () => new Uint8Array()),
      );
      expect(new TextDecoder().decode(read), name).not.toBe("OUTSIDE");
    }
    expect(seen.size).toBe(2);
  }));
