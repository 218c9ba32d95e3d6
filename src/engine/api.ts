// All that a codemod may use of the engine.
export { type Codemod, defineCodemod } from "./codemod.ts";
export type { Editor } from "./editor.ts";
export { followInText, textRenamesOf } from "./follow-text.ts";
export { catchUpWithMember, catchUpWithPackage, catchUpWithType } from "./late/index.ts";
export { moveMembers } from "./moving/move-member.ts";
export { moveTypeInto, moveTypeToPackage } from "./moving/move-type.ts";
export { renamePackages } from "./moving/rename-package.ts";
export { replacePackageUses } from "./moving/replace-package.ts";
export { replaceTypeUses } from "./moving/replace-type.ts";
export * from "./options.ts";
export type { Project } from "./project/project.ts";
export { rename } from "./renaming/rename.ts";
export { findMembers, isExecutable, isField, isFieldOrMethod, isMethod, type MemberSymbol } from "./select/find.ts";
export { memberRelocation } from "./select/follow.ts";
export { didYouMean } from "./select/not-found.ts";
export { renameFileOf } from "./type-files.ts";
