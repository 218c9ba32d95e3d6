import { describeType } from "../../java/model/describe.ts";
import { UNKNOWN_PACKAGE } from "../../java/model/missing-class.ts";
import { type ClassSymbol, isSameClass } from "../../java/model/symbols.ts";
import type { Type } from "../../java/model/types.ts";
import {
  bind,
  type Context,
  classOfBinding,
  isAccessible,
  lookupType,
  lookupVariable,
} from "../../java/resolve/index.ts";
import { identifiersNamed, type Node, unitOf } from "../../java/syntax/index.ts";
import { isSimpleName, type NewImport } from "./imports.ts";

/** How to write a type at a place, given that the imports are added. */
export interface Spelling {
  readonly text: string;
  readonly imports: readonly NewImport[];
}

export interface Site {
  readonly context: Context;
  readonly at: Node;
  /** Whether the name starts an expression, where a variable would obscure it (JLS 6.4.2). */
  readonly isInExpression: boolean;
  /** The types that the same change already imports into the file, by simple name. */
  readonly claimed: Map<string, string>;
  /** The names that are about to be spelt anew, so that what they mean now does not count. */
  readonly unsettled: ReadonlySet<Node>;
  /** Whether a type that is out of reach may be named all the same, since its access is checked later. */
  readonly ignoresAccess?: boolean | undefined;
}

/** The shortest spelling that means the type there: its simple name, with an import if need be, or a qualified one. */
export function spellType(site: Site, type: ClassSymbol): Spelling | undefined {
  const { context, at, claimed } = site;
  const { found } = lookupType(context, at, type.name);
  const seen = found && found.symbols.length === 1 ? classOfBinding(found) : undefined;
  const isObscured = isObscuredAt(site, type.name);
  const isClaimed = (claimed.get(type.name) ?? type.qualifiedName) !== type.qualifiedName;
  if (seen && isSameClass(seen, type) && !isObscured && !isClaimed) return { text: type.name, imports: [] };
  if (type.nesting === "local" || type.nesting === "anonymous" || type.packageName === UNKNOWN_PACKAGE)
    return undefined;
  if (!found && !isObscured && !isClaimed && isImportable(site, type)) {
    claimed.set(type.name, type.qualifiedName);
    return { text: type.name, imports: [{ isStatic: false, name: type.qualifiedName }] };
  }
  return spellQualified(site, type);
}

/** A spelling that ends in `.Name`. */
export function spellQualified(site: Site, type: ClassSymbol): Spelling | undefined {
  const { context, at } = site;
  if (type.enclosing) {
    const outer =
      site.ignoresAccess || isAccessible(context, at, type.enclosing) ? spellType(site, type.enclosing) : undefined;
    return outer && { ...outer, text: `${outer.text}.${type.name}` };
  }
  return spellInFull(site, type);
}

/** The qualified name, unless something hides its first part. */
export function spellInFull(site: Site, type: ClassSymbol): Spelling | undefined {
  const { context, at } = site;
  const [root = ""] = type.packageName.split(".");
  const isHidden = root === "" || isObscuredAt(site, root) || lookupType(context, at, root).found;
  return isHidden ? undefined : { text: type.qualifiedName, imports: [] };
}

/** Any type that source code can spell, each class in it by its shortest spelling. */
export function spellTypeUse(site: Site, type: Type): Spelling | undefined {
  const imports: NewImport[] = [];
  let isSpellable = true;
  const spell = (part: Type): string => {
    if (part.kind === "array") return `${spell(part.component)}[]`;
    if (part.kind === "variable") return part.captured ? spell(part.captured) : part.name;
    if (part.kind === "wildcard") return part.bound ? `? ${part.variance} ${spell(part.bound)}` : "?";
    if (part.kind === "primitive" || part.kind === "void") return describeType(part);
    const name = part.kind === "declared" && !part.outer ? spellType(site, part.symbol) : undefined;
    imports.push(...(name?.imports ?? []));
    const head = part.kind === "declared" && part.outer ? `${spell(part.outer)}.${part.symbol.name}` : name?.text;
    isSpellable &&= head !== undefined;
    const typeArguments = part.kind === "declared" ? part.typeArguments.map(spell) : [];
    return typeArguments.length > 0 ? `${head}<${typeArguments.join(", ")}>` : (head ?? "");
  };
  const text = spell(type);
  return isSpellable ? { text, imports } : undefined;
}

function isObscuredAt({ context, at, isInExpression }: Site, name: string): boolean {
  return isInExpression && !!lookupVariable(context, at, name).found;
}

/** Importing must not take the simple name from a type that comes out of a missing library. */
function isImportable({ context, at, unsettled, ignoresAccess }: Site, type: ClassSymbol): boolean {
  const { unit } = context;
  if (type.declaration && unitOf(type.declaration) === unit) return false;
  for (let level: ClassSymbol | undefined = type; level; level = level.enclosing) {
    const isNameable = level.nesting === "member" || level.nesting === "top-level";
    // A type that the place can reach and an import cannot is better qualified than widened.
    const isOpen = isAccessible(context, unit, level) || (ignoresAccess && !isAccessible(context, at, level));
    if (!isNameable || level.packageName === "" || !isOpen) return false;
  }
  return identifiersNamed(unit, type.name).every((name) => {
    const [symbol] = isSimpleName(name) && !unsettled.has(name) ? bind(context, name).symbols : [];
    return symbol?.kind !== "class" || symbol.packageName !== UNKNOWN_PACKAGE;
  });
}
