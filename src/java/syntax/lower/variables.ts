import { type Cst, each, type Fragment, find, firstToken, get, has, nth, optional } from "../parser/cst.ts";
import { read } from "../parser/parser.ts";
import type {
  Annotation,
  Dimension,
  Identifier,
  Initializer,
  LocalVariableDeclaration,
  Modifier,
  ModifierKeyword,
  Parameter,
  Span,
  TypeNode,
  VariableDeclarator,
} from "../tree.ts";
import { adopt, identifier, LazyNode, make, trimmed } from "./build.ts";
import { initializer } from "./expressions.ts";
import { annotation, annotationsOf, dimensionsOf, namedType, type, typeOrVar } from "./types.ts";

/** The keywords and annotations in the owner's `fieldModifier`s, `classModifier`s and the like. */
export function modifiersOf(owner: Cst): { modifiers: readonly Modifier[]; annotations: readonly Annotation[] } {
  const modifiers: Modifier[] = [];
  const annotations: Annotation[] = [];
  for (const child of owner.children) {
    if (!child.name.endsWith("Modifier")) continue;
    const cst = nth(child, 0);
    const { name, start, end, image } = cst;
    if (name === "annotation") annotations.push(annotation(cst));
    else modifiers.push(make({ kind: "Modifier", parent: undefined, start, end, keyword: image as ModifierKeyword }));
  }
  return { modifiers: trimmed(modifiers), annotations: trimmed(annotations) };
}

class Declarator extends LazyNode implements VariableDeclarator {
  readonly kind = "VariableDeclarator";
  readonly name: Identifier;
  readonly dimensions: readonly Dimension[];
  #pending: Fragment | undefined;
  #initializer: Initializer | undefined;

  constructor(cst: Cst) {
    super(cst);
    const id = nth(cst, 0);
    const value = find(cst, "variableInitializer");
    this.name = adopt(this, identifier(nth(id, 0)));
    this.dimensions = adopt(this, dimensionsOf(id));
    this.#pending = value?.deferred;
    if (value && !value.deferred) this.#initializer = adopt(this, initializer(value));
  }

  get initializer(): Initializer | undefined {
    if (this.#pending) this.#initializer = adopt(this, read(this.#pending, initializer));
    this.#pending = undefined;
    return this.#initializer;
  }
}

export function declaratorsOf(owner: Cst): readonly VariableDeclarator[] {
  return each(get(owner, "variableDeclaratorList"), "variableDeclarator", (cst) => new Declarator(cst));
}

export function localVariable(cst: Cst, span: Span = cst): LocalVariableDeclaration {
  const { modifiers, annotations } = modifiersOf(cst);
  return make({
    kind: "LocalVariableDeclaration",
    parent: undefined,
    start: span.start,
    end: span.end,
    modifiers,
    annotations,
    type: typeOrVar(get(cst, "localVariableType")),
    declarators: declaratorsOf(cst),
  });
}

/** A parameter of a method, lambda or catch clause, or a record component. */
export function parameter(rule: Cst): Parameter {
  const cst = rule.name === "formalParameter" || rule.name === "normalLambdaParameter" ? nth(rule, 0) : rule;
  const { modifiers, annotations } = modifiersOf(cst);
  const tail = find(cst, "variableDeclaratorId") ?? find(cst, "variableArityRecordComponent") ?? cst;
  return make({
    kind: "Parameter",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    modifiers,
    annotations,
    type:
      optional(cst, "unannType", type) ??
      optional(cst, "lambdaParameterType", typeOrVar) ??
      optional(cst, "catchType", catchType),
    ellipsis: optional(tail, "DotDotDot", (dots) => ellipsis(dots, annotationsOf(tail))),
    name: identifier(find(tail, "Identifier") ?? firstToken(tail)),
    dimensions: dimensionsOf(tail),
  });
}

function ellipsis(dots: Cst, annotations: readonly Annotation[]): Dimension {
  const first = annotations[0] ?? dots;
  return make({
    kind: "Dimension",
    parent: undefined,
    start: first.start,
    end: dots.end,
    annotations,
    size: undefined,
  });
}

function catchType(cst: Cst): TypeNode {
  const first = namedType(nth(cst, 0));
  return has(cst, "Or")
    ? make({
        kind: "UnionType",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        types: [first, ...each(cst, "classType", namedType)],
      })
    : first;
}
