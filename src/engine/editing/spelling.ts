import { UNKNOWN_PACKAGE } from "../../java/model/missing-class.ts";
import { type ClassSymbol, isSameClass } from "../../java/model/symbols.ts";
import {
  bind,
  type Context,
  classOfBinding,
  isAccessible,
  lookupType,
  lookupVariable,
} from "../../java/resolve/index.ts";
import { identifiersNamed, type Node } from "../../java/syntax/index.ts";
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
    const outer = isAccessible(context, at, type.enclosing) ? spellType(site, type.enclosing) : undefined;
    return outer && { ...outer, text: `${outer.text}.${type.name}` };
  }
  const [root = ""] = type.packageName.split(".");
  const isHidden = root === "" || isObscuredAt(site, root) || lookupType(context, at, root).found;
  return isHidden ? undefined : { text: type.qualifiedName, imports: [] };
}

function isObscuredAt({ context, at, isInExpression }: Site, name: string): boolean {
  return isInExpression && !!lookupVariable(context, at, name).found;
}

/** Importing must not take the simple name from a type that comes out of a missing library. */
function isImportable({ context, unsettled }: Site, type: ClassSymbol): boolean {
  const { unit } = context;
  for (let level: ClassSymbol | undefined = type; level; level = level.enclosing) {
    const isNameable = level.nesting === "member" || level.nesting === "top-level";
    if (!isNameable || level.packageName === "" || !isAccessible(context, unit, level)) return false;
  }
  return identifiersNamed(unit, type.name).every((name) => {
    const [symbol] = isSimpleName(name) && !unsettled.has(name) ? bind(context, name).symbols : [];
    return symbol?.kind !== "class" || symbol.packageName !== UNKNOWN_PACKAGE;
  });
}
