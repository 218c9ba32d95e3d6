export { offsetMapper } from "./edits.ts";
export { memorySnapshot } from "./memory-snapshot.ts";
export { TextFile } from "./text-file.ts";
export { Workspace } from "./workspace.ts";
