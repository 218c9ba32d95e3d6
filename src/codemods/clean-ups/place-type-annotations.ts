import {
  type Annotation,
  defineCodemod,
  type Edit,
  type JavaProject,
  type Node,
  type TypeNode,
} from "../../engine/api.ts";
import { unitsToClean } from "./units.ts";

const SURE = "import java.lang.annotation.*;\n\n@Target(ElementType.TYPE_USE)\n@interface Sure {}\n";

export const placeTypeAnnotations = defineCodemod({
  id: "place-type-annotations",
  summary: "Move type annotations from among the modifiers to their type.",
  details: `An annotation moves if its only target is \`TYPE_USE\`. It annotates what it did before: an array's element type, or
the first name of \`Outer.Inner\`. It stays where no type can take it: on a class, a constructor or a \`void\` method, and
before \`var\`, a package's name or the owner of a static type.`,
  example: {
    options: {},
    before: { "Sure.java": SURE, "Till.java": "class Till {\n    @Sure\n    private String owner;\n}\n" },
    after: { "Sure.java": SURE, "Till.java": "class Till {\n    private @Sure String owner;\n}\n" },
  },
  scope: "file",
  run({ project, edit }) {
    for (const unit of unitsToClean(project)) {
      const declarations = new Set(unit.getDescendants("Annotation").map(({ parent }) => parent));
      for (const declaration of declarations) place(project, edit, declaration);
    }
  },
});

function place(project: JavaProject, edit: Edit, declaration: Node): void {
  if (!("modifiers" in declaration && "annotations" in declaration)) return;
  const isMethod = declaration.kind === "MethodDeclaration";
  const type = isMethod ? declaration.result : "type" in declaration ? declaration.type : undefined;
  if (!type) return;
  const pure = declaration.annotations.filter((each) => isOnlyForTypes(project, each));
  const others = [
    ...declaration.modifiers,
    ...declaration.annotations.filter((each) => !pure.includes(each)),
    ...(isMethod ? declaration.typeParameters : []),
  ];
  const misplaced = pure.filter((each) => others.some((other) => other.start > each.start));
  const [first] = misplaced;
  if (!first || !takesAnnotations(project, type)) return;
  // In front of those that are in place, which keeps their order.
  const { start } = pure[misplaced.length] ?? type;
  const unit = declaration.getCompilationUnit();
  const names = misplaced.map((each) => `@${each.type.name.text}`).join(" ");
  edit.fix({ unit, start: first.start, end: type.end }, `Put ${names} directly before the type.`, () => {
    for (const each of misplaced) edit.remove(each);
    edit.replace(
      { unit, start, end: start },
      misplaced.flatMap((each) => [each, " "]),
    );
  });
}

function isOnlyForTypes(project: JavaProject, annotation: Annotation): boolean {
  const symbol = project.symbolOf(annotation);
  const target = symbol?.annotations.find(({ type }) => type.qualifiedName === "java.lang.annotation.Target");
  const targets = [target?.values.get("value")].flat();
  return targets.length === 1 && targets[0] === "TYPE_USE";
}

/** JLS 9.7.4: the first name must be a type, and what follows it an inner class. */
function takesAnnotations(project: JavaProject, type: TypeNode): boolean {
  if (type.kind === "ArrayType") return takesAnnotations(project, type.element);
  if (type.kind === "PrimitiveType") return type.name !== "void";
  if (type.kind === "UnionType") return type.types.every((each) => takesAnnotations(project, each));
  if (type.kind !== "NamedType") return false;
  if (!type.qualifier) return type.name.text !== "val";
  const { origin, enclosingType, modifiers } = project.typeOf(type);
  const isInner = origin !== "missing" && enclosingType !== undefined && !modifiers.has("static");
  return isInner && takesAnnotations(project, type.qualifier);
}
