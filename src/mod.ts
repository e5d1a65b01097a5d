/**
 * ctx as a library: the operations of the command, as Effects with typed errors. Provide
 * {@link layer} to run them on the real disk. The library never prints and never exits.
 *
 * @module
 */

// Layers and services
export type { Disk, Handle, Io } from "./io/disk.ts";
export type { Env, Environment } from "./io/env.ts";
export { layerFileSystem } from "./io/file-system.ts";
export { Progress } from "./io/progress.ts";
export { layer, layerWith } from "./setup/layer.ts";

// Guarded IO
export {
  BadFile,
  DiskError,
  FileChanged,
  type IoError,
  LockBusy,
  PathRefused,
} from "./io/errors.ts";
export {
  type PostError,
  PostFailed,
  PostTimedOut,
  TooManyRedirects,
  UrlRefused,
} from "./io/post-errors.ts";
export { type PostResponse, safePost } from "./io/post.ts";
export {
  safeAppendFile,
  safeCreateFile,
  safeOpenUserFile,
  safeReadFile,
  safeReadUserFile,
  safeWriteFile,
  touchFile,
} from "./io/safe.ts";
export type { DryRun } from "./io/transact.ts";

// The project
export { type Added, addEntry, EmptyEntry } from "./context/add.ts";
export type { Draft } from "./context/draft.ts";
export type { Kind } from "./context/kind.ts";
export { NotInitialized, type ProjectOptions } from "./context/project.ts";
export { type HeldSecret, SecretFound } from "./context/secrets.ts";
export { diagnose, type Diagnosis } from "./setup/doctor/doctor.ts";
export type { Check, Finding } from "./setup/doctor/finding.ts";
export { type InitOptions, initProject, type InitResult } from "./setup/init.ts";

// The features
export * from "./crypto/mod.ts";
export * from "./memory/mod.ts";
export * from "./notify/mod.ts";
export * from "./pad/mod.ts";
