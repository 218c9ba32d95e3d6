import type { Codemod } from "../engine/api.ts";
import { addAnnotation } from "./add-annotation.ts";
import { addMember } from "./add-member.ts";
import { changeSignature } from "./change-signature.ts";
import { placeTypeAnnotations } from "./clean-ups/place-type-annotations.ts";
import { removeRedundantNullCheck } from "./clean-ups/remove-redundant-null-check.ts";
import { removeUnthrownThrowsDoc } from "./clean-ups/remove-unthrown-throws-doc.ts";
import { removeUnusedImports } from "./clean-ups/remove-unused-imports.ts";
import { reportNullDereference } from "./clean-ups/report-null-dereference.ts";
import { simplifyBooleanExpression } from "./clean-ups/simplify-boolean-expression.ts";
import { simplifyBooleanReturn } from "./clean-ups/simplify-boolean-return.ts";
import { createType } from "./create-type.ts";
import { moveMember } from "./move-member.ts";
import { moveType } from "./move-type.ts";
import { removeAnnotation } from "./remove-annotation.ts";
import { removeMember } from "./remove-member.ts";
import { renameField } from "./rename-field.ts";
import { renameMethod } from "./rename-method.ts";
import { renamePackage } from "./rename-package.ts";
import { renameType } from "./rename-type.ts";
import { renameVariable } from "./rename-variable.ts";
import { replacePackage } from "./replace-package.ts";
import { replaceType } from "./replace-type.ts";
import { rewrite } from "./rewrite.ts";

export const cleanUps: readonly Codemod[] = [
  removeUnusedImports,
  removeUnthrownThrowsDoc,
  placeTypeAnnotations,
  simplifyBooleanReturn,
  simplifyBooleanExpression,
  removeRedundantNullCheck,
  reportNullDereference,
];

export const codemods: readonly Codemod[] = [
  renameType,
  renameField,
  renameMethod,
  renameVariable,
  renamePackage,
  moveType,
  moveMember,
  changeSignature,
  replaceType,
  replacePackage,
  addMember,
  removeMember,
  createType,
  addAnnotation,
  removeAnnotation,
  rewrite,
  ...cleanUps,
];
