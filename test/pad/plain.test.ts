import { expect, it } from "@effect/vitest";
import * as Effect from "effect/Effect";
import { Buffer } from "node:buffer";
import { HOME, world } from "../support/world.ts";
import { PAD, withPad } from "./support.ts";

const PLAIN = ".context/scratchpad.md";
const RC = { ".ctxrc": "scratchpad_encrypt: false\n" };

it.effect("needs no key, and says that it is not encrypted", () =>
  Effect.gen(function* () {
    const w = yield* world(RC);
    expect((yield* w.ctx("pad add Grüße")).out).toBe(`Added entry 1 to ${PLAIN} (not encrypted)\n`);
    expect(yield* w.read(PLAIN)).toBe("Grüße\n");
    expect(yield* w.files(HOME)).toEqual({});
  }));

it.effect("keeps the file's encoding and line endings", () =>
  Effect.gen(function* () {
    for (
      const save of [
        (text) => Buffer.from(`\ufeff${text}`),
        (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
        (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
        (text) => Buffer.from(text, "latin1"),
      ]
    ) {
      const w = yield* world({ ...RC, [PLAIN]: save("[4] café\n") });
      yield* w.ctx("pad add thé");
      expect((yield* w.ctx("pad")).out).toBe("  4. café\n  5. thé\n");
      expect(Buffer.from(yield* w.bytes(PLAIN))).toEqual(save("[4] café\n[5] thé\n"));
    }
    const damaged = Buffer.concat([Buffer.from("日本\n"), Buffer.from([0xff, 10])]);
    const w = yield* world({ ...RC, [PLAIN]: damaged });
    yield* w.ctx("pad add é");
    expect(Buffer.from(yield* w.bytes(PLAIN))).toEqual(
      Buffer.concat([damaged, Buffer.from("é\n")]),
    );
  }));

it.effect("lets no new secret into the tracked file, by any way in", () =>
  Effect.gen(function* () {
    const secret = "password=Tr0ub4dor-3";
    const w = yield* withPad(`${secret}\n`, { ...RC, [PLAIN]: "note\n", env: `A=1\n${secret}\n` });
    for (
      const line of [
        `add ${secret}`,
        `edit 1 ${secret}`,
        "add -f env",
        "import env",
        `merge ${PAD}`,
      ]
    ) {
      const { err } = yield* w.refuses(`pad ${line}`, "is not encrypted", { code: 2 });
      expect(err).not.toContain("Tr0ub4dor");
    }
    yield* w.write(PLAIN, `${secret}\n`);
    expect((yield* w.ctx("pad add harmless")).code).toBe(0);
  }));

it.effect("points at the other mode's entries, and merge brings them over with their ids", () =>
  Effect.gen(function* () {
    const w = yield* withPad("[5] kept\n", RC);
    expect((yield* w.ctx("pad")).err).toContain("scratchpad.enc has entries too");
    yield* w.ctx(`pad merge ${PAD}`);
    yield* w.remove(PAD);
    expect(yield* w.ctx("pad")).toMatchObject({ out: "  5. kept\n", err: "" });
    yield* w.remove(".ctxrc");
    expect((yield* w.ctx("pad")).err).toContain("scratchpad.md has entries too");
  }));
