import type { JavaSymbol } from "../model/symbols.ts";
import type { AnnotationArgument, Identifier, Node } from "../syntax/index.ts";
import { type Binding, hiddenIn, NO_SYMBOL, NOT_FOUND, resolved } from "./binding.ts";
import type { Context } from "./context.ts";
import { bindExpressionName } from "./expression-names.ts";
import { invocationOf } from "./invocations.ts";
import { bindDocMember, bindDocName, bindParameterTag } from "./javadoc.ts";
import { bindMethodReference } from "./method-references.ts";
import { bindTypeName } from "./type-names.ts";

/** What an identifier means, wherever it stands. A constructor's name means its class. */
export function bind(context: Context, identifier: Identifier): Binding {
  const { parent } = identifier;
  const isName = "name" in parent && parent.name === identifier;
  switch (parent.kind) {
    case "NamedType":
      return bindTypeName(context, parent);
    case "QualifiedName":
      if (parent.parent.kind === "DocReference") return bindDocName(context, parent, parent.parent);
      return bindTypeName(context, parent);
    case "DocReference":
      return bindDocMember(context, identifier.text, parent);
    case "DocParameterTag":
      return bindParameterTag(context, parent);
    case "Labeled":
    case "Break":
    case "Continue":
      return NO_SYMBOL;
    case "FieldAccess":
      return bindExpressionName(context, isName ? parent : identifier);
    case "MethodCall":
      return isName ? invocationOf(context, parent).binding : bindExpressionName(context, identifier);
    case "MethodReference":
      return isName ? bindMethodReference(context, parent) : bindExpressionName(context, identifier);
    case "AnnotationArgument":
      return isName ? bindAnnotationElement(context, parent) : bindExpressionName(context, identifier);
    default: {
      if (!isName) return bindExpressionName(context, identifier);
      const isConstructor = parent.kind === "MethodDeclaration" && parent.form !== "method";
      const symbol = isConstructor ? context.enclosingClass(parent) : declaredBy(context, parent);
      return symbol ? resolved(symbol) : NOT_FOUND;
    }
  }
}

/** The element that an argument sets, which is `value` where it names none. */
export function bindAnnotationElement(context: Context, argument: AnnotationArgument): Binding {
  if (argument.parent.kind !== "Annotation") return NOT_FOUND;
  const type = context.resolveClass(argument.parent.type);
  const [element] = type.methodsNamed(argument.name?.text ?? "value");
  return element ? resolved(element) : { ...hiddenIn(type.origin === "missing" ? [type] : []), receiver: undefined };
}

/** The symbol that a node declares. */
export function declaredBy(context: Context, node: Node): JavaSymbol | undefined {
  switch (node.kind) {
    case "TypeDeclaration":
      return context.classOf(node.body);
    case "ClassBody":
      return context.classOf(node);
    case "TypeParameter":
      return context.typeVariableOf(node);
    case "MethodDeclaration": {
      const owner = context.enclosingClass(node);
      const methods = node.form === "method" ? owner?.methodsNamed(node.name.text) : owner?.constructors;
      return methods?.find((method) => method.declaration === node);
    }
    case "Parameter":
      if (node.parent.kind !== "TypeDeclaration") return context.localOf(node);
      return context.classOf(node.parent.body).fields.find((field) => field.declaration === node);
    case "VariableDeclarator":
    case "EnumConstant":
      if (node.kind === "VariableDeclarator" && node.parent.kind !== "FieldDeclaration") return context.localOf(node);
      return context.enclosingClass(node)?.fields.find((field) => field.declaration === node);
    default:
      return undefined;
  }
}
