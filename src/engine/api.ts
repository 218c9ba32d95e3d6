// All that a codemod may use of the engine.
export { type Codemod, defineCodemod } from "./codemod.ts";
export type { Editor } from "./editor.ts";
export { followInText, textRenamesOf } from "./follow-text.ts";
export { memberSelectorOption, nameOption, selectorOf, typeNameOption, typeSelectorOption } from "./options.ts";
export type { Project } from "./project/project.ts";
export { rename } from "./renaming/rename.ts";
export { isExecutable, isField, isMethod } from "./select/find.ts";
export { memberRelocation } from "./select/follow.ts";
export { didYouMean } from "./select/not-found.ts";
export { renameFileOf } from "./type-files.ts";
