export { folderSnapshot } from "./disk/folder-snapshot.ts";
export { writeDifferences } from "./disk/write-differences.ts";
export { type Journal, openJournal } from "./journal/journal.ts";
export { openRepository } from "./open.ts";
export type { Backend, Repository } from "./repository.ts";
export { emptyRepositoryFor } from "./transfer/empty-repository.ts";
