import type { FieldDeclaration, MethodDeclaration, Node, TypeDeclaration } from "../../syntax/index.ts";
import { Flag, isPackagePrivate } from "../symbols.ts";
import { accessOf, annotationOn, booleanOf } from "./annotations.ts";
import type { LombokConfig } from "./config.ts";

function headerAround({ parent }: Node): TypeDeclaration | undefined {
  return parent?.kind === "ClassBody" && parent.parent.kind === "TypeDeclaration" ? parent.parent : undefined;
}

/** The modifiers that `@Value`, `@FieldDefaults` and `@UtilityClass` add to a declaration's own. */
export function addedFlags(
  node: FieldDeclaration | MethodDeclaration | TypeDeclaration,
  written: number,
  config: LombokConfig,
): number {
  const header = headerAround(node);
  const inherited = annotationOn(header, "experimental.UtilityClass") ? Flag.static : 0;
  if (node.kind === "MethodDeclaration") return node.form === "method" ? inherited : 0;
  const mayBeFinal = !annotationOn(node, "experimental.NonFinal");
  if (node.kind === "TypeDeclaration") {
    if (annotationOn(node, "experimental.UtilityClass")) return Flag.final | (header ? Flag.static : 0);
    return inherited | (annotationOn(node, "Value") && mayBeFinal ? Flag.final : 0);
  }
  if (written & Flag.static) return 0;
  const defaults = annotationOn(header, "experimental.FieldDefaults");
  const isValue = !defaults && annotationOn(header, "Value") !== undefined;
  const isFinal = booleanOf(defaults, "makeFinal") ?? (isValue || config.flag("fieldDefaults.defaultFinal"));
  const level = accessOf(
    defaults,
    "level",
    isValue || config.flag("fieldDefaults.defaultPrivate") ? "PRIVATE" : "NONE",
  );
  const takesLevel = isPackagePrivate({ flags: written }) && !annotationOn(node, "experimental.PackagePrivate");
  return inherited | (isFinal && mayBeFinal ? Flag.final : 0) | (takesLevel ? (level ?? 0) : 0);
}
