import { countLeading } from "./text/sorted.ts";
import type { Node } from "./tree.ts";

type Slot = Node | readonly Node[] | undefined;

/** In source order, parsing what is on demand. Doc comments are nobody's children. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const slot of slotsOf(node)) {
    if (isList(slot)) for (const child of slot) children.push(child);
    else if (slot !== undefined) children.push(slot);
  }
  // Annotations and keywords may take turns, as in `public @A static`.
  for (let index = 1; index < children.length; index++)
    if ((children[index]?.start ?? 0) < (children[index - 1]?.start ?? 0))
      return children.sort((a, b) => a.start - b.start);
  return children;
}

/** The child whose span holds the offset. Looking at the name of a field or an enum constant does not parse its value. */
export function childAt(node: Node, offset: number): Node | undefined {
  const isBeforeValue = (node.kind === "VariableDeclarator" || node.kind === "EnumConstant") && offset < node.name.end;
  const slots = isBeforeValue
    ? [node.name, node.kind === "EnumConstant" ? node.annotations : undefined]
    : slotsOf(node);
  let found: Node | undefined;
  for (const slot of slots) {
    const child = isList(slot) ? slot[countLeading(slot, ({ end }) => end <= offset)] : slot;
    if (child && child.start <= offset && offset < child.end) found = child;
  }
  return found;
}

export const isList: (slot: Slot) => slot is readonly Node[] = Array.isArray;

/** The same for all nodes of a kind, so that two can be compared place by place. */
export function slotsOf(node: Node): Slot[] {
  switch (node.kind) {
    case "Identifier":
    case "Literal":
    case "Modifier":
    case "VarType":
    case "Empty":
    case "MatchAllPattern":
      return [];
    case "CompilationUnit":
      return [node.package, node.imports, node.types, node.implicitClass, node.module];
    case "QualifiedName":
      return [node.qualifier, node.name];
    case "PackageDeclaration":
      return [node.annotations, node.name];
    case "ImportDeclaration":
    case "DocParameterTag":
      return [node.name];
    case "ModuleDeclaration":
      return [node.annotations, node.name, node.directives];
    case "ModuleDirective":
      return [node.modifiers, node.name, node.targets];
    case "Annotation":
      return [node.type, node.arguments];
    case "AnnotationArgument":
      return [node.name, node.value];
    case "TypeDeclaration":
      return [
        node.annotations,
        node.modifiers,
        node.name,
        node.typeParameters,
        node.components,
        node.superclass,
        node.interfaces,
        node.permits,
        node.body,
      ];
    case "ClassBody":
      return [node.members];
    case "EnumConstant":
      return [node.annotations, node.name, node.arguments, node.body];
    case "FieldDeclaration":
    case "LocalVariableDeclaration":
      return [node.annotations, node.modifiers, node.type, node.declarators];
    case "VariableDeclarator":
      return [node.name, node.dimensions, node.initializer];
    case "MethodDeclaration":
      return [
        node.annotations,
        node.modifiers,
        node.typeParameters,
        node.result,
        node.name,
        node.receiver,
        node.parameters,
        node.dimensions,
        node.throws,
        node.defaultValue,
        node.body,
      ];
    case "ReceiverParameter":
      return [node.type, node.qualifier];
    case "Parameter":
      return [node.annotations, node.modifiers, node.type, node.ellipsis, node.name, node.dimensions];
    case "InitializerBlock":
      return [node.body];
    case "TypeParameter":
      return [node.annotations, node.name, node.bounds];
    case "PrimitiveType":
      return [node.annotations];
    case "NamedType":
      return [node.qualifier, node.annotations, node.name, node.typeArguments];
    case "ArrayType":
      return [node.element, node.dimensions];
    case "Dimension":
      return [node.annotations, node.size];
    case "WildcardType":
      return [node.annotations, node.bound];
    case "UnionType":
    case "IntersectionType":
      return [node.types];
    case "Block":
      return [node.statements];
    case "ExpressionStatement":
    case "Return":
    case "Throw":
    case "Yield":
    case "Parenthesized":
      return [node.expression];
    case "If":
    case "Conditional":
      return [node.condition, node.consequence, node.alternative];
    case "While":
    case "Do":
      return [node.condition, node.body];
    case "For":
      return [node.initializers, node.condition, node.updates, node.body];
    case "ForEach":
      return [node.variable, node.iterable, node.body];
    case "Labeled":
      return [node.label, node.body];
    case "Break":
    case "Continue":
      return [node.label];
    case "Assert":
      return [node.condition, node.detail];
    case "Synchronized":
      return [node.lock, node.body];
    case "Try":
      return [node.resources, node.body, node.catches, node.finalizer];
    case "Catch":
      return [node.parameter, node.body];
    case "SwitchStatement":
    case "SwitchExpression":
      return [node.selector, node.cases];
    case "SwitchCase":
      return [node.labels, node.guard, node.rule, node.statements];
    case "ConstructorCall":
      return [node.outer, node.typeArguments, node.arguments];
    case "FieldAccess":
      return [node.target, node.name];
    case "MethodCall":
      return [node.target, node.typeArguments, node.name, node.arguments];
    case "MethodReference":
      return [node.target, node.typeArguments, node.name];
    case "NewObject":
      return [node.outer, node.typeArguments, node.type, node.arguments, node.body];
    case "NewArray":
      return [node.element, node.dimensions, node.initializer];
    case "ArrayInitializer":
      return [node.elements];
    case "ArrayAccess":
      return [node.array, node.index];
    case "This":
    case "Super":
      return [node.qualifier];
    case "ClassLiteral":
      return [node.type];
    case "Cast":
      return [node.type, node.expression];
    case "Unary":
      return [node.operand];
    case "Binary":
      return [node.left, node.right];
    case "Assignment":
      return [node.target, node.value];
    case "InstanceOf":
      return [node.expression, node.test];
    case "Lambda":
      return [node.parameters, node.body];
    case "TypePattern":
      return [node.variable];
    case "RecordPattern":
      return [node.type, node.components];
    case "DocComment":
      return [node.references];
    case "DocReference":
      return [node.name, node.member, node.parameters];
  }
}
