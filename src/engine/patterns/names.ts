import { ancestry } from "../../java/model/hierarchy.ts";
import { namesClass } from "../../java/model/selector.ts";
import { type ClassSymbol, Flag, has, outermostClass } from "../../java/model/symbols.ts";
import { classType } from "../../java/model/types.ts";
import { classOfBinding, findFields, findMethods, isCapitalized, lookupType } from "../../java/resolve/index.ts";
import { type Identifier, type Node, nameText } from "../../java/syntax/index.ts";
import { classNamed, means } from "../moving/replace-type.ts";
import type { Project } from "../project/project.ts";
import { qualifierOf } from "../verify/uses.ts";

export function lastNameIn(node: Node | undefined): Identifier | undefined {
  if (node?.kind === "Identifier") return node;
  return node?.kind === "FieldAccess" || node?.kind === "NamedType" ? node.name : undefined;
}

/** The parts of a dotted name, unless one is a variable of the pattern. */
function partsOf(node: Node | undefined): string[] | undefined {
  const name = lastNameIn(node);
  if (!name || name.text.startsWith("$")) return undefined;
  const qualifier = qualifierOf(name);
  const before = qualifier && node !== name ? partsOf(qualifier) : [];
  return before && [...before, name.text];
}

/** The type that a dotted name in a pattern spells. Where no class is found, its capitals tell: `a.b.C.D`, but not `a.b.C.MAX`. */
export function typeSpeltBy(project: Project, node: Node | undefined, at: Node): string | undefined {
  const parts = partsOf(node);
  if (!parts || node?.kind === "NamedType") return parts?.join(".");
  const name = parts.join(".");
  const looksLikeType = (part: string): boolean => isCapitalized(part) && /\p{Ll}/u.test(part);
  const first = parts.findIndex(isCapitalized);
  if (parts.length === 1 && first === 0 && lookupType(project.contextOf(at), at, name).found) return name;
  const type = first > 0 ? classNamed(project, at, name) : undefined;
  if (type && outermostClass(type).origin !== "missing") return type.origin === "missing" ? undefined : name;
  return first >= 0 && parts.slice(first === 0 ? 0 : first + 1).every(looksLikeType) ? name : undefined;
}

const isQualified = (name: string): boolean => !isCapitalized(name);

/** Whether a name in code means the type. One that the pattern gives no package stands for any of that name. */
export function meansType(project: Project, code: Node | undefined, name: string): boolean {
  const last = lastNameIn(code);
  const symbol = last && project.bind(last).symbols[0];
  if (!last || symbol?.kind !== "class") return symbol?.kind === "variable" && symbol.name === name;
  return isQualified(name) ? means(project, last, name) : namesClass(name, symbol);
}

/** Whether a name in code means a static member of the type, however it is qualified or imported. */
export function meansMemberOf(project: Project, name: Identifier, typeName: string): boolean {
  const context = project.contextOf(name);
  const binding = project.bind(name);
  const qualifier = qualifierOf(name);
  const [member] = binding.symbols;
  if (binding.status === "resolved" && (member?.kind === "field" || member?.kind === "method")) {
    const isPlain = !qualifier || qualifier.kind === "This" || !!partsOf(qualifier);
    if (!isPlain || !has(member, Flag.static)) return false;
    if (!isQualified(typeName)) return namesClass(typeName, member.owner) || meansType(project, qualifier, typeName);
    const type = classNamed(project, name, typeName);
    const found =
      member.kind === "field"
        ? findFields(type, name.text)
        : findMethods(classType(type), name.text, context.classPath.object);
    return found.members.some((each) => each === member);
  }
  const isOwner = (type: ClassSymbol): boolean => namesClass(typeName, type);
  if (qualifier) return meansType(project, qualifier, typeName);
  if (binding.status === "resolved" || member?.kind === "local") return false;
  const suppliers = (binding.via ?? []).map((each) => (each.onDemand ? each.name : each.name.qualifier));
  if (suppliers.length > 0)
    return suppliers.some(
      (each) =>
        each && (nameText(each) === typeName || (!isQualified(typeName) && isOwnerOf(project, each.name, isOwner))),
    );
  return !member && context.enclosingClasses(name).some((each) => ancestry(each).missing.some(isOwner));
}

function isOwnerOf(project: Project, name: Identifier, test: (type: ClassSymbol) => boolean): boolean {
  const type = classOfBinding(project.bind(name));
  return !!type && test(type);
}
