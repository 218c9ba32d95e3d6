// Types in the model bear no annotations. Those of one use of a type are kept beside it, each with the way to its level.
import {
  type AnnotationUse,
  type ClassSymbol,
  CONSTRUCTOR,
  type FieldSymbol,
  isInnerMember,
  type MethodSymbol,
  type TypeAnnotation,
} from "../../java/model/symbols.ts";
import { classType, type Type } from "../../java/model/types.ts";
import {
  type Annotation,
  type Dimension,
  isTypeNode,
  type Node,
  type Parameter,
  type TypeNode,
} from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";

/** A number is that of a type argument. */
export type Step = "component" | "enclosing" | "bound" | number;

interface Mark {
  readonly path: readonly Step[];
  readonly annotation: AnnotationUse;
}

export type Marks = () => readonly Mark[];

export const UNMARKED: Marks = () => [];

export function marksBelow(marks: Marks, step: Step): Marks {
  return () => marks().flatMap(({ path, annotation }) => (path[0] === step ? { path: path.slice(1), annotation } : []));
}

/** JLS 9.7.4: where an annotation among the modifiers belongs is for its `@Target` to say. */
export function targetsOf({ type }: AnnotationUse): readonly unknown[] | undefined {
  const target = type.annotations.find((each) => each.type.binaryName === "java.lang.annotation.Target");
  return target && [target.values.get("value")].flat();
}

/** The marks of a type as it is written, or of the type of what a node declares. */
export function marksAt(project: Project, node: Node): Marks {
  return () => {
    const { type, dimensions, modifiers } = spellingOf(node);
    const resolve = (each: Annotation): AnnotationUse => project.contextOf(each).resolveAnnotation(each);
    const leading = modifiers.map(resolve).filter((each) => targetsOf(each)?.includes("TYPE_USE"));
    const at = (path: readonly Step[], annotations: readonly AnnotationUse[]): Mark[] =>
      annotations.map((annotation) => ({ path, annotation }));
    const inArray = (element: TypeNode, levels: readonly Dimension[], path: Step[], first: AnnotationUse[]): Mark[] => {
      const [level, ...inner] = levels;
      if (!level) return inType(element, path, first);
      return [...at(path, level.annotations.map(resolve)), ...inArray(element, inner, [...path, "component"], first)];
    };
    const inType = (each: TypeNode, path: Step[], first: AnnotationUse[] = []): Mark[] => {
      if (each.kind === "ArrayType") return inArray(each.element, each.dimensions, path, first);
      if (!("annotations" in each)) return [];
      const qualifier = each.kind === "NamedType" ? each.qualifier : undefined;
      const typeArguments = (each.kind === "NamedType" && each.typeArguments) || [];
      return [
        ...(qualifier ? inType(qualifier, [...path, "enclosing"], first) : at(path, first)),
        ...at(path, each.annotations.map(resolve)),
        ...typeArguments.flatMap((argument, index) => inType(argument, [...path, index])),
        ...(each.kind === "WildcardType" && each.bound ? inType(each.bound, [...path, "bound"]) : []),
      ];
    };
    return type ? inArray(type, dimensions, [], leading) : [];
  };
}

interface Spelling {
  readonly type: TypeNode | undefined;
  /** Those after the name, which are outermost (JLS 10.2). */
  readonly dimensions: readonly Dimension[];
  readonly modifiers: readonly Annotation[];
}

function spellingOf(node: Node): Spelling {
  if (node.kind === "MethodDeclaration")
    return { type: node.result, dimensions: node.dimensions, modifiers: node.annotations };
  if (node.kind === "Parameter") return spellingOfParameter(node);
  const { parent } = node;
  if (node.kind === "VariableDeclarator" && parent && "declarators" in parent)
    return { type: parent.type, dimensions: node.dimensions, modifiers: parent.annotations };
  if (!isTypeNode(node)) return { type: undefined, dimensions: [], modifiers: [] };
  const isDeclared =
    parent?.kind === "MethodDeclaration"
      ? parent.result === node
      : !!parent && "modifiers" in parent && "type" in parent;
  const modifiers = isDeclared && parent && "annotations" in parent ? parent.annotations : [];
  return { type: node, dimensions: [], modifiers };
}

/** In `int @A [] @B ... rest`, the `...` is the last pair of brackets, and so the innermost. */
function spellingOfParameter({ type, dimensions, ellipsis, annotations: modifiers }: Parameter): Spelling {
  const last = ellipsis ? [ellipsis] : [];
  return type?.kind === "ArrayType"
    ? { type: type.element, dimensions: [...dimensions, ...type.dimensions, ...last], modifiers }
    : { type, dimensions: [...dimensions, ...last], modifiers };
}

/** The marks of a type in a symbol's header: `node` is how source writes it, and `target` what a class file calls it. */
export function marksIn(
  project: Project,
  symbol: ClassSymbol | FieldSymbol | MethodSymbol,
  place: {
    readonly target: TypeAnnotation["target"];
    readonly node: Node | undefined;
    readonly type: Type | undefined;
  },
): Marks {
  if (place.node) return marksAt(project, place.node);
  if (symbol.name === CONSTRUCTOR && place.target === "type") return UNMARKED;
  return () =>
    (symbol.typeAnnotations ?? [])
      .filter(({ target }) => target === place.target)
      .map(({ path, annotation }) => ({ path: fromInnermost(place.type, path), annotation }));
}

/** A class file's path starts at the `Outer` of `Outer.Inner`, and ours at the type itself. */
function fromInnermost(type: Type | undefined, path: TypeAnnotation["path"]): Step[] {
  const [step, ...rest] = path;
  if (type?.kind !== "declared") {
    const below = type?.kind === "array" ? type.component : type?.kind === "wildcard" ? type.bound : undefined;
    return step === undefined || step === "inner" ? [] : [step, ...fromInnermost(below, rest)];
  }
  const levels = [type];
  for (let level = type; isInnerMember(level.symbol) && level.symbol.enclosing; levels.unshift(level))
    level = level.outer ?? classType(level.symbol.enclosing);
  const depth = [...path, undefined].findIndex((each) => each !== "inner");
  const outwards = levels.slice(depth + 1).map((): Step => "enclosing");
  const [argument, ...below] = path.slice(depth);
  if (typeof argument !== "number") return outwards;
  return [...outwards, argument, ...fromInnermost(levels[depth]?.typeArguments[argument], below)];
}
