/**
 * AES-256-GCM and its key file.
 *
 * @module
 */
export {
  AuthenticationFailed,
  CiphertextTooShort,
  decrypt,
  type DecryptError,
  encrypt,
} from "./cipher.ts";
export {
  BadKey,
  expandHome,
  generateKey,
  globalKeyPath,
  type Key,
  loadKey,
  resolveKeyPath,
} from "./key.ts";
export { KeyExists, saveKey } from "./save-key.ts";
