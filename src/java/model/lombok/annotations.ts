import {
  type Annotation,
  type Initializer,
  type Literal,
  type NamedType,
  type Node,
  nameText,
  unitOf,
} from "../../syntax/index.ts";
import { Flag } from "../symbols.ts";

export interface Annotated {
  readonly annotations: readonly Annotation[];
}

/**
 * Whether a type's name stands for one of these, which are given without their `lombok.`. Like Lombok itself this goes
 * by the file's imports alone, so it needs no jar and can be asked while class headers are being resolved.
 */
export function isLombokType(type: NamedType, ...names: readonly string[]): boolean {
  return names.some((name) => spells(type, `lombok.${name}`));
}

function spells(type: NamedType, qualifiedName: string): boolean {
  if (!qualifiedName.endsWith(type.name.text)) return false;
  const written = nameText(type);
  if (written === qualifiedName) return true;
  if (!qualifiedName.endsWith(`.${written}`)) return false;
  const container = qualifiedName.slice(0, -written.length - 1);
  const [first] = written.split(".");
  const { imports } = unitOf(type);
  if (isDeclaredAround(type, first)) return false;
  const single = imports.find((each) => !each.onDemand && each.name.name.text === first);
  if (single) return nameText(single.name) === `${container}.${first}`;
  return imports.some((each) => each.onDemand && nameText(each.name) === container);
}

function isDeclaredAround(node: Node, name: string | undefined): boolean {
  for (let outer = node.parent; outer; outer = outer.parent) {
    const members = outer.kind === "ClassBody" ? outer.members : outer.kind === "CompilationUnit" ? outer.types : [];
    if (members.some((member) => member.kind === "TypeDeclaration" && member.name.text === name)) return true;
  }
  return false;
}

export function annotationOn(node: Annotated | undefined, ...names: readonly string[]): Annotation | undefined {
  return node?.annotations.find((annotation) => isLombokType(annotation.type, ...names));
}

/** The values of an element, if it is given: one, or those of an array. */
export function valuesOf(annotation: Annotation | undefined, element: string): readonly Initializer[] | undefined {
  const value = annotation?.arguments.find((argument) => (argument.name?.text ?? "value") === element)?.value;
  return value && (value.kind === "ArrayInitializer" ? value.elements : [value]);
}

/** Lombok runs before constants are evaluated, and accepts only literals. */
export function literalsOf(annotation: Annotation | undefined, element: string): Literal[] | undefined {
  return valuesOf(annotation, element)?.filter((value) => value.kind === "Literal");
}

export function stringsOf(annotation: Annotation | undefined, element: string): string[] | undefined {
  return literalsOf(annotation, element)?.map((literal) => literal.text.slice(1, -1));
}

export function stringOf(annotation: Annotation | undefined, element: string): string | undefined {
  return stringsOf(annotation, element)?.[0];
}

export function booleanOf(annotation: Annotation | undefined, element: string): boolean | undefined {
  const literal = literalsOf(annotation, element)?.[0];
  return literal && literal.text === "true";
}

const ACCESS_LEVELS = new Map([
  ["PUBLIC", Flag.public],
  ["PROTECTED", Flag.protected],
  ["PRIVATE", Flag.private],
  ["PACKAGE", 0],
  ["MODULE", 0],
]);

/** An `AccessLevel` as flags; none for `NONE`. */
export function accessOf(annotation: Annotation | undefined, element: string, level = "PUBLIC"): number | undefined {
  const value = valuesOf(annotation, element)?.[0];
  const name = value?.kind === "FieldAccess" ? value.name : value;
  return ACCESS_LEVELS.get(name?.kind === "Identifier" ? name.text : level);
}
