import type { Node } from "../syntax/index.ts";
import { type ClassSymbol, type FieldSymbol, type MethodSymbol, sourceName } from "./symbols.ts";

export type DerivedMember = FieldSymbol | MethodSymbol | ClassSymbol;

/**
 * What is named after a declaration, and so changes its name with it: generated members, and written ones that Lombok
 * takes in their place. `declaration` is that of a field of `owner`, of a parameter of one of its methods or
 * constructors, or of `owner` itself; only the last gives classes.
 */
export function derivedMembers(owner: ClassSymbol, declaration: Node): DerivedMember[] {
  const holder = owner.declaration?.parent;
  if (!holder || declaration.start < holder.start || declaration.end > holder.end) return [];
  const members = [owner, ...owner.memberTypes].flatMap((type) => [...type.fields, ...type.methods]);
  return [...members, ...owner.memberTypes].filter((member) => sourceName(member)?.parent === declaration);
}
