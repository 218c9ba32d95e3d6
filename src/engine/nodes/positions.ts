import { type Expression, isExpression, isInDocComment, type Node } from "../../java/syntax/index.ts";

/** An identifier counts only where it is a whole expression: not as a name that its parent bears, a label or Javadoc. */
export function standsAsExpression(node: Node): node is Expression {
  if (node.kind !== "Identifier") return isExpression(node);
  const { parent } = node;
  const isName = ("name" in parent && parent.name === node) || ("label" in parent && parent.label === node);
  return !isName && !isInDocComment(node);
}

/** Whether a statement is one of many, or the only one that its place takes. None for other nodes. */
export function statementPlaceOf(node: Node): "list" | "single" | undefined {
  const { parent } = node;
  switch (parent?.kind) {
    case "Block":
      return "list";
    case "SwitchCase":
      if (parent.rule === node) return standsAsExpression(node) ? undefined : "single";
      return parent.statements.some((each) => each === node) ? "list" : undefined;
    case "If":
      return parent.condition === node ? undefined : "single";
    case "While":
    case "Do":
    case "For":
    case "ForEach":
    case "Labeled":
      return parent.body === node ? "single" : undefined;
    default:
      return undefined;
  }
}

export const isMember = (node: Node): boolean =>
  node.kind !== "EnumConstant" &&
  (node.parent?.kind === "ClassBody" || node.parent?.kind === "CompilationUnit") &&
  node.kind !== "ImportDeclaration" &&
  node.kind !== "PackageDeclaration";

/** Whether an `else` after the statement would join an `if` within it (JLS 14.5). */
export function endsInOpenIf(node: Node, mayBeOpen?: (body: Node) => boolean): boolean {
  if (node.kind === "If") return !node.alternative || endsInOpenIf(node.alternative, mayBeOpen);
  const hasTail = node.kind === "While" || node.kind === "For" || node.kind === "ForEach" || node.kind === "Labeled";
  return hasTail && (endsInOpenIf(node.body, mayBeOpen) || !!mayBeOpen?.(node.body));
}

export function isBeforeElse(node: Node): boolean {
  const { parent } = node;
  if (parent?.kind === "If" && parent.consequence === node && parent.alternative) return true;
  return parent?.end === node.end && statementPlaceOf(node) === "single" && isBeforeElse(parent);
}

/** Nodes with separators between them. */
export interface SeparatedList {
  readonly items: readonly Node[];
  readonly separator: string;
  /** What becomes of it without items: a clause goes with its keyword. */
  readonly whenEmpty: "stays" | "goes" | "invalid";
}

export function listHolding(node: Node): SeparatedList | undefined {
  return node.parent && listsOf(node.parent).find(({ items }) => items.includes(node));
}

function listsOf(node: Node): SeparatedList[] {
  const list = (items: readonly Node[], whenEmpty: SeparatedList["whenEmpty"], separator = ", "): SeparatedList => ({
    items,
    whenEmpty,
    separator,
  });
  switch (node.kind) {
    case "MethodCall":
    case "NewObject":
    case "ConstructorCall":
      return [list(node.arguments, "stays"), list(node.typeArguments, "invalid")];
    case "Annotation":
    case "EnumConstant":
      return [list(node.arguments, "stays")];
    case "ArrayInitializer":
      return [list(node.elements, "stays")];
    case "ClassBody":
      return [
        list(
          node.members.filter((each) => each.kind === "EnumConstant"),
          "stays",
        ),
      ];
    case "MethodDeclaration":
      return [
        list(node.receiver ? [node.receiver, ...node.parameters] : node.parameters, "stays"),
        list(node.throws, "goes"),
        list(node.typeParameters, "invalid"),
      ];
    case "TypeDeclaration":
      return [
        list(node.components, "stays"),
        ...[node.superclass ? [node.superclass] : [], node.interfaces, node.permits].map((each) => list(each, "goes")),
        list(node.typeParameters, "invalid"),
      ];
    case "Lambda":
      return [list(node.parameters, node.parameters[0]?.start === node.start ? "invalid" : "stays")];
    case "FieldDeclaration":
    case "LocalVariableDeclaration":
      return [list(node.declarators, "invalid")];
    case "NamedType":
      return [list(node.typeArguments ?? [], "invalid")];
    case "For":
      return [list(node.updates, "stays"), list(node.initializers, "stays")];
    case "SwitchCase":
      return [list(node.labels, "invalid")];
    case "UnionType":
      return [list(node.types, "invalid", " | ")];
    case "Try":
      return [list(node.resources, "invalid", "; ")];
    default:
      return [];
  }
}
