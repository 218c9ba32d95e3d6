import { describeType } from "../../java/model/describe.ts";
import { ancestry } from "../../java/model/hierarchy.ts";
import { UNKNOWN_PACKAGE } from "../../java/model/missing-class.ts";
import { isSubtype } from "../../java/model/subtyping.ts";
import { Flag, has } from "../../java/model/symbols.ts";
import type { Type } from "../../java/model/types.ts";
import {
  classOfBinding,
  functionTypeOf,
  invocationOf,
  isCall,
  symbolOf,
  targetTypeOf,
} from "../../java/resolve/index.ts";
import type { Identifier, Node } from "../../java/syntax/index.ts";
import { isSimpleName } from "../editing/imports.ts";
import type { Project } from "../project/project.ts";

/** Why a new argument would not compile where it stands. */
export function faultOfValue(project: Project, value: Node): string | undefined {
  const lost = danglingIn(project, value);
  if (lost) return `has the name ${lost.text}, which means nothing there`;
  const nodes = [value, ...value.getDescendants()];
  const instance = isInStaticContext(value) ? nodes.find((each) => needsInstance(project, each, value)) : undefined;
  if (instance) return `uses ${instance.getText()}, which needs an instance`;
  const context = project.contextOf(value);
  for (const call of nodes.filter(isCall)) {
    const thrown = invocationOf(context, call).signature?.thrownTypes ?? [];
    const unhandled = thrown.find((type) => isChecked(type) && !isHandled(project, call, type));
    if (unhandled) return `may throw ${describeType(unhandled)}, which is neither caught nor declared`;
  }
  return undefined;
}

/** A name that not even a missing library can explain. */
export function danglingIn(project: Project, node: Node): Identifier | undefined {
  return [node, ...node.getDescendants()]
    .filter((each) => each.kind === "Identifier")
    .find((name) => {
      const binding = project.bind(name);
      if (binding.status !== "unknown" || binding.via?.length) return false;
      const type = classOfBinding(binding);
      if (type) return type.packageName === UNKNOWN_PACKAGE || has(type, Flag.unbuilt);
      return binding.symbols.length === 0 && binding.missing.length === 0 && !binding.receiver;
    });
}

/** JLS 8.1.3. */
function isInStaticContext(node: Node): boolean {
  const member = node.getParent((each) => each.kind === "ConstructorCall" || each.parent?.kind === "ClassBody");
  if (member?.kind === "InitializerBlock") return member.isStatic;
  if (member?.kind !== "MethodDeclaration" && member?.kind !== "FieldDeclaration") return true;
  return member.modifiers.some(({ keyword }) => keyword === "static");
}

function needsInstance(project: Project, node: Node, value: Node): boolean {
  if (node.getParent("ClassBody") !== value.getParent("ClassBody")) return false;
  if (node.kind === "This" || node.kind === "Super") return !node.qualifier;
  if (node.kind !== "Identifier" || !isSimpleName(node)) return false;
  const binding = project.bind(node);
  const symbol = symbolOf(binding);
  const isOwn = binding.scopeClass === project.contextOf(node).enclosingClass(node);
  return isOwn && (symbol?.kind === "field" || symbol?.kind === "method") && !has(symbol, Flag.static);
}

function isChecked(type: Type): boolean {
  if (type.kind !== "declared") return false;
  const { binaryNames, missing } = ancestry(type.symbol);
  return missing.length === 0 && !binaryNames.has("java.lang.RuntimeException") && !binaryNames.has("java.lang.Error");
}

/** JLS 11.2.3. */
function isHandled(project: Project, node: Node, thrown: Type): boolean {
  const context = project.contextOf(node);
  const covers = (types: readonly Type[]): boolean => types.some((each) => isSubtype(thrown, each));
  const { parent } = node;
  if (!parent || parent.kind === "ClassBody") return false;
  if (parent.kind === "MethodDeclaration") return covers(parent.throws.map((each) => context.resolveType(each)));
  if (parent.kind === "Lambda") {
    const target = targetTypeOf(context, parent);
    return covers((target && functionTypeOf(context, target, parent)?.thrownTypes) ?? []);
  }
  const catches = parent.kind === "Try" && node.end <= parent.body.end ? parent.catches : [];
  const caught = catches.flatMap(({ parameter: { type } }) => (type?.kind === "UnionType" ? type.types : (type ?? [])));
  return covers(caught.map((each) => context.resolveType(each))) || isHandled(project, parent, thrown);
}
