import { ancestry, classTypesOf, isSubclass } from "../model/hierarchy.ts";
import {
  type ClassSymbol,
  CONSTRUCTOR,
  type FieldSymbol,
  Flag,
  has,
  isSameClass,
  type MethodSymbol,
  outermostClass,
} from "../model/symbols.ts";
import type { Type } from "../model/types.ts";
import type { Node } from "../syntax/index.ts";
import type { Context } from "./context.ts";

export type Accessed = ClassSymbol | FieldSymbol | MethodSymbol;

/**
 * Whether code at a place may use the symbol (JLS 6.6). `receiver` is the type of the expression that it is selected
 * from, or of the object that a plain `new` makes; `super` and simple names have none.
 */
export function isAccessible(context: Context, at: Node, symbol: Accessed, receiver?: Type): boolean {
  if (has(symbol, Flag.public)) return true;
  const owner = symbol.kind === "class" ? (symbol.enclosing ?? symbol) : symbol.owner;
  if (has(symbol, Flag.private)) return isInTopLevelOf(context, at, owner);
  if (owner.packageName === context.packageName) return true;
  return has(symbol, Flag.protected) && reachesProtected(context, at, symbol, receiver);
}

/** Whether the symbol would be accessible from another package if it were protected (JLS 6.6.2). */
export function reachesProtected(context: Context, at: Node, symbol: Accessed, receiver?: Type): boolean {
  const owner = symbol.kind === "class" ? symbol.enclosing : symbol.owner;
  if (!owner) return false;
  if (symbol.name === CONSTRUCTOR) return !receiver;
  const isFree = !receiver || symbol.kind === "class" || has(symbol, Flag.static);
  return context.enclosingClasses(at).some((heir) => {
    if (!isSubclass(heir, owner) && ancestry(heir).missing.length === 0) return false;
    return isFree || classTypesOf(receiver).some((type) => isSubclass(type.symbol, heir));
  });
}

/** Whether the place is where the class's private members can be used. */
export function isInTopLevelOf(context: Context, at: Node, owner: ClassSymbol): boolean {
  const top = topLevelAround(context, at);
  return !!top && isSameClass(top, outermostClass(owner));
}

/** A class's header counts as inside it, so that `permits` can name a private member. */
function topLevelAround(context: Context, at: Node): ClassSymbol | undefined {
  let top: Node = at;
  while (top.parent && top.parent.kind !== "CompilationUnit") top = top.parent;
  if (top.kind === "ClassBody") return context.classOf(top);
  return top.kind === "TypeDeclaration" ? context.classOf(top.body) : undefined;
}
