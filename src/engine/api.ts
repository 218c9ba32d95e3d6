// All that a codemod may use of the engine.
export { type Codemod, defineCodemod } from "./codemod.ts";
export type { Editor } from "./editor.ts";
export { followInText, textRenamesOf } from "./follow-text.ts";
export { nameOption, selectorOf, typeNameOption, typeSelectorOption } from "./options.ts";
export { renameSymbols } from "./rename.ts";
export { renameFileOf } from "./type-files.ts";
