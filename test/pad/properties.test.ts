import { expect, it } from "@effect/vitest";
import * as Effect from "effect/Effect";
import * as fc from "effect/FastCheck";
import * as TestContext from "effect/TestContext";
import { Buffer } from "node:buffer";
import { makePad, parsePad, renderPad } from "../../src/pad/format.ts";
import { addPadEntry, exportPadBlobs, listPad } from "../../src/pad/mod.ts";
import { mergeThreeWay } from "../../src/pad/three-way.ts";
import { ROOT } from "../support/world.ts";
import { withPad } from "./support.ts";

const PIECES = [
  "[3] ",
  "[",
  ":::",
  ":",
  "QQ==",
  "abcd",
  " ",
  "\n",
  "\r",
  "\0",
  "\ufeff",
  "é",
  "🙂",
];
const words = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((a) => a.join(""));
const text = fc.oneof(words(PIECES), fc.string({ unit: "binary" }));
const draft = fc.oneof(text, fc.record({ label: text, bytes: fc.uint8Array() }));
const check = (arbitraries, body) =>
  fc.assert(
    fc.asyncProperty(
      ...arbitraries,
      (...values) =>
        Effect.runPromise(
          Effect.provide(Effect.gen(() => body(...values)), TestContext.TestContext),
        ),
    ),
    { seed: 4, numRuns: 60 },
  );

it("whatever is added comes back as it was, or was refused", () =>
  check([fc.array(draft, { maxLength: 6 }), fc.boolean()], function* (drafts, encrypt) {
    const w = yield* withPad(undefined, { ".ctxrc": `scratchpad_encrypt: ${encrypt}` });
    const accepted = [];
    for (const draft of drafts) {
      yield* w.run(addPadEntry(draft)).pipe(
        Effect.tap(() => accepted.push(draft)),
        Effect.catchTag("PadEntryRefused", () => Effect.void),
      );
    }
    const { entries } = yield* w.run(listPad());
    expect(entries.map(({ text, label, bytes }) => text ?? { label, bytes })).toEqual(accepted);
  }));

it("no label makes export write outside its folder", () =>
  check([words(["..", ".", "/", "\\", "a", "out"])], function* (label) {
    const w = yield* withPad(`${label}:::QQ==\n`);
    const before = yield* w.files();
    yield* w.run(exportPadBlobs("out"));
    const added = Object.keys(yield* w.files()).filter((path) => !(path in before));
    expect([[], [`${ROOT}/out/${label}`]]).toContainEqual(added);
  }));

it("any bytes read as a pad that is written and read back the same", () =>
  fc.assert(
    fc.property(fc.array(fc.oneof(words(PIECES), fc.uint8Array())), (parts) => {
      const pad = parsePad(parts.map((part) => Buffer.from(part).toString("latin1")).join("\n"));
      expect(parsePad(renderPad(pad))).toEqual(pad);
    }),
    { seed: 4 },
  ));

it("a three-way merge keeps each addition, honours each removal and repeats no id", () => {
  const pad = fc.tuple(fc.boolean(), fc.shuffledSubarray([..."abcdefgh"]))
    .map(([numbered, raws]) => makePad(numbered, raws.map((raw) => ({ raw }))));
  fc.assert(
    fc.property(pad, pad, pad, (base, ours, theirs) => {
      const { items } = mergeThreeWay(base, ours, theirs);
      const wanted = [..."abcdefgh"].filter((raw) => {
        const [was, left, right] = [base, ours, theirs]
          .map(({ items }) => items.some((item) => item.raw === raw));
        return was ? left && right : left || right;
      });
      expect(items.map(({ raw }) => raw).sort()).toEqual(wanted);
      expect(new Set(items.map(({ id }) => id)).size).toBe(items.length);
    }),
    { seed: 4, numRuns: 500 },
  );
});

it("a three-way merge keeps an edit in its place, both of two edits, and their order", () => {
  const merged = (...pads) => renderPad(mergeThreeWay(...pads.map(parsePad)));
  expect(merged("a\nb\nc", "a\nb\nc\nd", "a\nB\nc")).toBe("a\nB\nc\nd\n");
  expect(merged("a\nb", "a\nb\nb", "b\na")).toBe("b\na\nb\n");
  expect(merged("[4] a", "[4] x\n[5] n", "[4] y\n[9] m")).toBe("[4] x\n[5] n\n[10] y\n[9] m\n");
});
