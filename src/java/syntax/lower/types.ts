import { type Cst, each, find, firstToken, get, has, incomplete, last, NONE, nth, optional } from "../parser/cst.ts";
import type {
  Annotation,
  AnnotationArgument,
  Dimension,
  Identifier,
  NamedType,
  PrimitiveTypeNode,
  TypeNode,
  TypeParameter,
} from "../tree.ts";
import { identifier, make, trimmed } from "./build.ts";
import { expression, initializer } from "./expressions.ts";

/** Lowers any of the grammar's many rules for a type. `leading` are annotations that stand before the rule. */
export function type(cst: Cst, leading: readonly Annotation[] = NONE): TypeNode {
  switch (cst.name) {
    case "Void":
    case "primitiveType": {
      const annotations = leading.length > 0 ? leading : annotationsOf(cst);
      const name = (cst.name === "Void" ? cst : firstToken(last(cst))).image as PrimitiveTypeNode["name"];
      const first = annotations[0] ?? cst;
      return make({ kind: "PrimitiveType", parent: undefined, start: first.start, end: cst.end, annotations, name });
    }
    case "classType":
    case "unannClassType":
      return namedType(cst, leading);
    case "wildcard": {
      const bounds = find(cst, "wildcardBounds");
      const variance = bounds && (has(bounds, "Extends") ? "extends" : "super");
      const bound = optional(bounds, "referenceType", type);
      return make({
        kind: "WildcardType",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        annotations: annotationsOf(cst),
        variance,
        bound,
      });
    }
    default:
      return arrayOf(type(nth(cst, 0), leading), dimensionsOf(cst));
  }
}

/** The type of a local variable or a lambda's parameter. */
export function typeOrVar(cst: Cst): TypeNode {
  const first = firstToken(cst);
  return first.image === "var" && first.end === cst.end
    ? make({ kind: "VarType", parent: undefined, start: cst.start, end: cst.end })
    : type(cst);
}

export function arrayOf(element: TypeNode, dimensions: readonly Dimension[]): TypeNode {
  const outermost = dimensions.at(-1);
  return outermost
    ? make({ kind: "ArrayType", parent: undefined, start: element.start, end: outermost.end, element, dimensions })
    : element;
}

export function namedType(cst: Cst, leading: readonly Annotation[] = NONE): NamedType {
  if (!has(cst, "Identifier")) return namedType(last(cst), leading);
  let level: NamedType | undefined;
  const annotations = [...leading];
  for (const [index, child] of cst.children.entries()) {
    if (child.name === "annotation") annotations.push(annotation(child));
    if (child.name !== "Identifier") continue;
    const next = cst.children[index + 1];
    const angles = next?.name.startsWith("typeArguments") ? next : undefined;
    level = typeLevel(level, trimmed(annotations), identifier(child), angles);
    annotations.length = 0;
  }
  return level ?? incomplete(cst);
}

export function typeLevel(
  qualifier: NamedType | undefined,
  annotations: readonly Annotation[],
  name: Identifier,
  angles: Cst | undefined,
): NamedType {
  const first = qualifier ?? annotations[0] ?? name;
  const final = angles ?? name;
  const typeArguments = angles && typeArgumentsOf(angles.name === "typeArguments" ? angles : nth(angles, 0));
  return make({
    kind: "NamedType",
    parent: undefined,
    start: first.start,
    end: final.end,
    qualifier,
    annotations,
    name,
    typeArguments,
  });
}

export function typeArgumentsOf(angles: Cst | undefined): readonly TypeNode[] {
  return each(find(angles, "typeArgumentList"), "typeArgument", type);
}

export function typeParametersOf(owner: Cst): readonly TypeParameter[] {
  return each(find(find(owner, "typeParameters"), "typeParameterList"), "typeParameter", (cst) => {
    const bound = find(cst, "typeBound");
    return make({
      kind: "TypeParameter",
      parent: undefined,
      start: cst.start,
      end: cst.end,
      annotations: each(cst, "typeParameterModifier", (modifier) => annotation(nth(modifier, 0))),
      name: identifier(firstToken(get(cst, "typeIdentifier"))),
      bounds: bound ? bound.children.slice(1).map((child) => namedType(child)) : NONE,
    });
  });
}

/** The empty brackets of the owner's `dims`. */
export function dimensionsOf(owner: Cst): readonly Dimension[] {
  return optional(owner, "dims", dimensions) ?? NONE;
}

export function dimensions(dims: Cst): readonly Dimension[] {
  const pairs: Dimension[] = [];
  let annotations: Annotation[] = [];
  let first: Cst | undefined;
  for (const child of dims.children) {
    first ??= child;
    if (child.name === "annotation") annotations.push(annotation(child));
    if (child.name !== "RSquare") continue;
    pairs.push(
      make({ kind: "Dimension", parent: undefined, start: first.start, end: child.end, annotations, size: undefined }),
    );
    annotations = [];
    first = undefined;
  }
  return pairs;
}

export function sizedDimension(cst: Cst): Dimension {
  return make({
    kind: "Dimension",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    annotations: annotationsOf(cst),
    size: expression(get(cst, "expression")),
  });
}

export function annotationsOf(owner: Cst): readonly Annotation[] {
  return each(owner, "annotation", annotation);
}

export function annotation(cst: Cst): Annotation {
  const pairs = find(cst, "elementValuePairList");
  return make({
    kind: "Annotation",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    type: namedType(get(cst, "typeName")),
    arguments: pairs
      ? each(pairs, "elementValuePair", annotationArgument)
      : each(cst, "elementValue", annotationArgument),
  });
}

function annotationArgument(cst: Cst): AnnotationArgument {
  return make({
    kind: "AnnotationArgument",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    name: optional(cst, "Identifier", identifier),
    value: initializer(last(cst)),
  });
}
