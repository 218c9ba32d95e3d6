export * from "./cli/config/typed.ts";
export * from "./cli/library/index.ts";
export * from "./engine/api.ts";
export type { DefinedCodemod, EntryOptions, OwnEntry } from "./engine/codemod.ts";
export { Failure, type FailureKind, type Note, type Place, type Problem } from "./engine/problem.ts";
