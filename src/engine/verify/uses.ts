import type { JavaSymbol } from "../../java/model/symbols.ts";
import { type Binding, wholeName } from "../../java/resolve/index.ts";
import type { Expression, Identifier, Node } from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";
import { type Anchor, anchorOf } from "./anchors.ts";
import { needsConstant } from "./constant-contexts.ts";
import { type Referent, referentOf } from "./referents.ts";

/** A name as it was before the change, and what it has to mean afterwards. */
export interface Use {
  readonly identifier: Identifier;
  readonly anchor: Anchor;
  readonly before: Binding;
  readonly expected: readonly Referent[];
  /** Whether it is to mean something other than it did. */
  readonly isRedirected: boolean;
  needsConstant(): boolean;
}

export function useOf(project: Project, identifier: Identifier, meaning?: JavaSymbol): Use {
  const before = project.bind(identifier);
  // A package matters only for the type that is selected from it.
  const next = !meaning && before.symbols[0]?.kind === "package" ? nextPart(identifier) : undefined;
  if (next) return useOf(project, next);
  return {
    identifier,
    anchor: anchorOf(identifier),
    before,
    expected: (meaning ? [meaning] : before.symbols).map(referentOf),
    isRedirected: !!meaning,
    needsConstant: () => needsConstant(project.contextOf(identifier), identifier),
  };
}

/** The node that a name is the last part of. */
export function nodeEndingIn(identifier: Identifier): Node {
  const { parent } = identifier;
  const isLast = parent.kind === "NamedType" || parent.kind === "QualifiedName" || parent.kind === "FieldAccess";
  return isLast && parent.name === identifier ? parent : identifier;
}

/** What stands in front of the dot before a name. */
export function qualifierOf(identifier: Identifier): Node | undefined {
  const { parent } = identifier;
  if (parent.kind === "DocReference") return parent.name;
  if (!("name" in parent) || parent.name !== identifier) return undefined;
  if (parent.kind === "NamedType" || parent.kind === "QualifiedName") return parent.qualifier;
  const selects = parent.kind === "FieldAccess" || parent.kind === "MethodCall" || parent.kind === "MethodReference";
  return selects ? parent.target : undefined;
}

export function nextPart(identifier: Identifier): Identifier | undefined {
  const node = nodeEndingIn(identifier);
  const outer = node.parent;
  const continues = outer?.kind === "NamedType" || outer?.kind === "QualifiedName" || outer?.kind === "FieldAccess";
  return continues && qualifierOf(outer.name) === node ? outer.name : undefined;
}

/** The node that holds the whole dotted name which the identifier is a part of. */
export function holderOf(identifier: Identifier): Node {
  const { parent } = identifier;
  return parent.kind === "NamedType" || parent.kind === "QualifiedName" ? wholeName(parent).parent : parent;
}

export function isDeclaration(identifier: Identifier): boolean {
  const { parent } = identifier;
  const kinds: readonly string[] = [
    "TypeDeclaration",
    "MethodDeclaration",
    "VariableDeclarator",
    "Parameter",
    "EnumConstant",
    "TypeParameter",
  ];
  return kinds.includes(parent.kind) && "name" in parent && parent.name === identifier;
}

/** The last part of `import static Owner.name;`, which may stand for several members. */
export function isMemberImport(identifier: Identifier): boolean {
  const holder = holderOf(identifier);
  return (
    holder.kind === "ImportDeclaration" &&
    holder.form === "static" &&
    !holder.onDemand &&
    holder.name.name === identifier
  );
}

export function isValueOrName(node: Node): node is Expression {
  return !node.kind.endsWith("Type") && node.kind !== "QualifiedName";
}
