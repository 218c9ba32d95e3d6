import { implicitMethods } from "../source/implicit-members.ts";
import { thisType } from "../substitution.ts";
import { Flag } from "../symbols.ts";
import { classType, type Type } from "../types.ts";
import { accessOf, annotationOn, booleanOf, stringOf } from "./annotations.ts";
import type { Draft } from "./draft.ts";
import { constantCase } from "./names.ts";

const ANNOTATION = "experimental.FieldNameConstants";

export function addFieldNames(draft: Draft): void {
  const { config, environment } = draft.site;
  const { classPath } = environment;
  const annotation = annotationOn(draft.header, ANNOTATION);
  const access = annotation && accessOf(annotation, "level");
  if (access === undefined) return;
  const properties = draft.properties.filter((property) => {
    if (annotationOn(property, `${ANNOTATION}.Exclude`)) return false;
    if (annotationOn(property, `${ANNOTATION}.Include`)) return true;
    return draft.instanceProperties.includes(property) && !booleanOf(annotation, "onlyExplicitlyIncluded");
  });
  const isEnum = booleanOf(annotation, "asEnum");
  const name = stringOf(annotation, "innerTypeName") || config.text("fieldNameConstants.innerTypeName") || "Fields";
  const holder = draft.nested(name, {
    flags: access | Flag.static | Flag.final,
    ...(isEnum && { form: "enum" }),
    superclass: (self) =>
      isEnum ? classType(classPath.type("java.lang.Enum").symbol, [thisType(self)]) : classPath.object,
  });
  if (!holder) return;
  const flags = Flag.public | Flag.static | Flag.final | (isEnum ? Flag.enumConstant : 0);
  const type = (): Type => (isEnum ? thisType(holder.owner) : classPath.type("java.lang.String"));
  const naming = (field: string): string => (config.flag("fieldNameConstants.uppercase") ? constantCase(field) : field);
  for (const property of properties) holder.offerField({ property, role: "name constant", naming }, flags, type);
  if (!holder.hasConstructor) holder.addConstructor({ flags: isEnum ? Flag.private : access });
  if (!holder.owner.declaration) holder.members.methods.push(...implicitMethods(holder.owner, [], classPath));
}
