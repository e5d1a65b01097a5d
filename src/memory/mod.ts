/**
 * The memory bridge.
 *
 * @module
 */
export { projectSlug } from "../claude/slug.ts";
export type { LoadWindow } from "../claude/window.ts";
export { archive, archiveCount } from "./archive.ts";
export type { PublishTarget } from "./block/destination.ts";
export { formatPublished, type PublishResult } from "./block/format.ts";
export {
  BadBudget,
  type Publication,
  publish,
  publishMemory,
  type PublishOptions,
  selectContent,
} from "./block/publish.ts";
export { mergePublished, removePublished } from "./block/text.ts";
export { type Unpublication, unpublishMemory } from "./block/unpublish.ts";
export { discoverMemoryPath, MemoryInactive, type MemoryOptions } from "./bridge.ts";
export { type Entry, entryHash, type EntryKind, type Item, parseEntries } from "./entries.ts";
export { type Choice, type ImportPlan, PlanOutdated } from "./import/choices.ts";
export type { Action } from "./import/decide.ts";
export {
  type ImportEntry,
  importMemory,
  type ImportOptions,
  type ImportResult,
} from "./import/import.ts";
export { promote } from "./import/promote.ts";
export type { Conflict } from "./mirror/conflict.ts";
export { diff, diffMemory, type MemoryDiff } from "./mirror/diff.ts";
export type { Prefer } from "./mirror/merge.ts";
export { resolveMirror, type ResolveResult } from "./mirror/resolve.ts";
export {
  PreviewOutdated,
  restoreMemory,
  type RestoreOptions,
  type RestoreResult,
} from "./mirror/restore.ts";
export { type Difference, hasDrift, type MemoryStatus, memoryStatus } from "./mirror/status.ts";
export { type FileChange, sync, syncMemory, type SyncResult } from "./mirror/sync.ts";
export type { Refusal } from "./snapshot.ts";
export { type Classification, classify, TargetSkip } from "./sort/keywords.ts";
export type { Target } from "./sort/note.ts";
export {
  imported,
  loadState,
  markImported,
  markImportedDone,
  markSynced,
  saveState,
  type State,
} from "./state.ts";
