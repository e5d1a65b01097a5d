import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";

const encoder = new TextEncoder();

/** The first 16 hex digits of the SHA-256 of a text or of bytes. WebCrypto's would be asynchronous. */
export const hash = (data: string | Uint8Array): string =>
  bytesToHex(sha256(typeof data === "string" ? encoder.encode(data) : data).subarray(0, 8));
