import { expect, it } from "@effect/vitest";
import * as Effect from "effect/Effect";
import * as fc from "effect/FastCheck";
import { Buffer } from "node:buffer";
import { decrypt, encrypt, generateKey } from "../../src/crypto/mod.ts";
import { KEY, opened, OTHER_KEY, sealed } from "./support.ts";

const hex = (text) => Buffer.from(text, "hex");
const failure = (effect) => Effect.map(Effect.flip(effect), (error) => error._tag);

// Test cases 13 to 15 of McGrew and Viega, "The Galois/Counter Mode of Operation (GCM)".
const VECTORS = [
  ["00".repeat(32), "00".repeat(12), "", "", "530f8afbc74536b9a963b4f1c4cb738b"],
  [
    "00".repeat(32),
    "00".repeat(12),
    "00".repeat(16),
    "cea7403d4d606b6e074ec5d3baf39d18",
    "d0d1c8a799996bf0265b98b5d48ab919",
  ],
  [
    "feffe9928665731c6d6a8f9467308308".repeat(2),
    "cafebabefacedbaddecaf888",
    "d9313225f88406e5a55909c5aff5269a86a7a9531534f7da2e4c303d8a318a72" +
    "1c3c0c95956809532fcf0e2449a6b525b16aedf5aa0de657ba637b391aafd255",
    "522dc1f099567d07f47f37a32a84427d643a8cdcbfe5c0c97598a2bd2555d1aa" +
    "8cb08e48590dbb3da7b08b1056828838c5f61e6393ba7a0abcc9f662898015ad",
    "b094dac5d93471bdec1a502270e3cc6c",
  ],
];

it.effect("opens the published AES-256-GCM vectors", () =>
  Effect.gen(function* () {
    for (const [key, nonce, plaintext, ciphertext, tag] of VECTORS) {
      const bytes = yield* decrypt(hex(key), hex(nonce + ciphertext + tag));
      expect(Buffer.from(bytes).toString("hex")).toBe(plaintext);
    }
  }));

it("round-trips any bytes under any key, and agrees with node:crypto both ways", () =>
  fc.assert(
    fc.asyncProperty(
      fc.uint8Array({ minLength: 32, maxLength: 32 }),
      fc.uint8Array({ maxLength: 300, size: "max" }),
      async (key, plaintext) => {
        const ours = await Effect.runPromise(encrypt(key, plaintext));
        expect(new Uint8Array(opened(ours, key))).toEqual(plaintext);
        expect(await Effect.runPromise(decrypt(key, ours))).toEqual(plaintext);
        expect(await Effect.runPromise(decrypt(key, sealed(plaintext, key)))).toEqual(plaintext);
      },
    ),
    { seed: 1 },
  ));

it.effect("uses a new nonce each time, and keys do not print", () =>
  Effect.gen(function* () {
    const key = yield* generateKey();
    const twice = encrypt(key, hex("00"));
    expect((yield* twice).subarray(0, 12)).not.toEqual((yield* twice).subarray(0, 12));
    expect(`${key} ${JSON.stringify(key)}`).toBe('<redacted> "<redacted>"');
  }));

it.effect("tells a bad key, a short ciphertext and failed authentication apart", () =>
  Effect.gen(function* () {
    const good = sealed("note");
    expect(yield* failure(encrypt(KEY.subarray(16), good))).toBe("BadKey");
    expect(yield* failure(decrypt(KEY.subarray(16), good))).toBe("BadKey");
    expect(yield* failure(decrypt(OTHER_KEY, good))).toBe("AuthenticationFailed");
    for (let at = 0; at < good.length; at++) {
      const flipped = good.map((byte, nth) => nth === at ? byte ^ 1 : byte);
      expect(yield* failure(decrypt(KEY, flipped))).toBe("AuthenticationFailed");
      expect(yield* failure(decrypt(KEY, good.subarray(0, at))))
        .toBe(at < 28 ? "CiphertextTooShort" : "AuthenticationFailed");
    }
  }));
