import type { Codemod } from "../engine/api.ts";
import { renameType } from "./rename-type.ts";

export const codemods: readonly Codemod[] = [renameType];
