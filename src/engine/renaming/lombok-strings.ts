import { classTypesOf, isSubclass } from "../../java/model/hierarchy.ts";
import { isLombokType, literalsOf } from "../../java/model/lombok/annotations.ts";
import { type ClassSymbol, type FieldSymbol, Flag, has, type MethodSymbol } from "../../java/model/symbols.ts";
import { typeOfLocal } from "../../java/resolve/index.ts";
import { type Annotation, type Literal, type Node, unitOf } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { lombokAnnotations } from "../project/lombok-annotations.ts";
import type { Project } from "../project/project.ts";
import { pathOf } from "../references.ts";
import type { Renames } from "./symbols.ts";

const OBTAIN_VIA = "Builder.ObtainVia";
const LOCKS = ["Synchronized", "Locked", "Locked.Read", "Locked.Write"];

/** The elements whose strings name a field: one that the class declares, or also one that it inherits. */
const FIELD_ELEMENTS = [
  { annotations: ["ToString", "EqualsAndHashCode"], elements: ["of", "exclude"], mayInherit: false },
  { annotations: ["EqualsAndHashCode.Include"], elements: ["replaces"], mayInherit: false },
  { annotations: ["ToString.Include"], elements: ["name"], mayInherit: false },
  { annotations: LOCKS, elements: ["value"], mayInherit: false },
  { annotations: [OBTAIN_VIA], elements: ["field"], mayInherit: true },
];

/** A place in an annotation that has to hold a member's name. */
interface Mention {
  readonly annotation: Annotation;
  /** Absent where the name is the element's default. */
  readonly literal?: Literal;
}

/** Makes the strings follow by which Lombok's annotations name fields and methods. */
export function followInLombokAnnotations(edit: Editor, renames: Renames): void {
  const { project } = edit;
  // Each method of an override family leads to the same strings.
  const done = new Set<Node>();
  for (const [symbol, name] of renames) {
    const mentions = [
      ...(symbol.kind === "field" ? mentionsOfField(project, symbol) : []),
      ...(symbol.kind === "method" ? [...obtainers(project, symbol), ...cleanups(project, symbol)] : []),
    ];
    for (const { annotation, literal } of mentions) {
      if (done.has(literal ?? annotation) || !edit.mayEdit(annotation)) continue;
      done.add(literal ?? annotation);
      const { path } = unitOf(annotation);
      if (literal) edit.replaceText(path, literal, `"${name}"`);
      else edit.replaceText(path, { start: annotation.type.end, end: annotation.end }, `("${name}")`);
    }
  }
}

function mentionsOfField(project: Project, field: FieldSymbol): Mention[] {
  return FIELD_ELEMENTS.flatMap(({ annotations, elements, mayInherit }) => {
    const isWanted = (path: string): boolean =>
      (mayInherit || path === pathOf(field)) && project.mentions(path, field.name);
    return lombokAnnotations(project, annotations, isWanted).flatMap((annotation) => {
      const owner = classOf(project, annotation);
      const isInherited = mayInherit && owner && !owner.field(field.name) && isSubclass(owner, field.owner);
      // On a field, `name` is only a label; on a method, it says which field the method replaces.
      const isLabel =
        annotation.parent.kind === "FieldDeclaration" && isLombokType(annotation.type, "ToString.Include");
      if ((owner !== field.owner && !isInherited) || isLabel) return [];
      return elements.flatMap((element) => mentionsIn(annotation, element, field.name));
    });
  });
}

function obtainers(project: Project, method: MethodSymbol): Mention[] {
  // Lombok passes the instance to a static method, and nothing to any other.
  if (method.parameterTypes.length !== Number(has(method, Flag.static))) return [];
  return lombokAnnotations(project, [OBTAIN_VIA], (path) => project.mentions(path, method.name)).flatMap((each) => {
    const owner = classOf(project, each);
    return owner && isSubclass(owner, method.owner) ? mentionsIn(each, "method", method.name) : [];
  });
}

/** `@Cleanup` calls `close()`, or the method that it names. */
function cleanups(project: Project, method: MethodSymbol): Mention[] {
  if (method.parameterTypes.length > 0) return [];
  const isDefault = method.name === "close";
  return lombokAnnotations(project, ["Cleanup"], (path) => isDefault || project.mentions(path, method.name))
    .filter((annotation) => classesOfVariable(project, annotation).some((each) => isSubclass(each, method.owner)))
    .flatMap((annotation) =>
      isDefault && annotation.arguments.length === 0 ? [{ annotation }] : mentionsIn(annotation, "value", method.name),
    );
}

function classesOfVariable(project: Project, { parent }: Annotation): ClassSymbol[] {
  const [declarator] = "declarators" in parent ? parent.declarators : [];
  const variable = declarator && project.declaredBy(declarator);
  if (variable?.kind !== "local") return [];
  return classTypesOf(typeOfLocal(project.contextOf(parent), variable)).map((type) => type.symbol);
}

/** The class that an annotation stands on, or in. */
function classOf(project: Project, annotation: Annotation): ClassSymbol | undefined {
  const { parent } = annotation;
  const context = project.contextOf(annotation);
  return parent.kind === "TypeDeclaration" ? context.classOf(parent.body) : context.enclosingClass(annotation);
}

function mentionsIn(annotation: Annotation, element: string, name: string): Mention[] {
  return (literalsOf(annotation, element) ?? [])
    .filter((literal) => literal.text === `"${name}"`)
    .map((literal) => ({ annotation, literal }));
}
