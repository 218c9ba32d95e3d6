import type { Codemod } from "../engine/api.ts";
import { renameField } from "./rename-field.ts";
import { renameMethod } from "./rename-method.ts";
import { renameType } from "./rename-type.ts";
import { renameVariable } from "./rename-variable.ts";

export const codemods: readonly Codemod[] = [renameType, renameField, renameMethod, renameVariable];
