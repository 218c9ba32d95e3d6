import { type ClassSymbol, Flag, qualify } from "./symbols.ts";

/** Stands for the package of a simple name that any of several missing imports could supply. */
export const UNKNOWN_PACKAGE = "?";

/** A class that code names and no provider has. */
export function missingClass(owner: string | ClassSymbol, name: string, isUnbuilt = false): ClassSymbol {
  const enclosing = typeof owner === "string" ? undefined : owner;
  const qualifiedName = qualify(typeof owner === "string" ? owner : owner.qualifiedName, name);
  return {
    kind: "class",
    origin: "missing",
    name,
    packageName: typeof owner === "string" ? owner : owner.packageName,
    // Nothing tells where the package ends in `a.b.C.D`, so all spellings share the dotted one.
    binaryName: qualifiedName,
    qualifiedName,
    form: "class",
    nesting: enclosing ? "member" : "top-level",
    enclosing,
    flags: Flag.public | Flag.static | (isUnbuilt ? Flag.unbuilt : (enclosing?.flags ?? 0) & Flag.unbuilt),
    typeParameters: [],
    superclass: undefined,
    interfaces: [],
    permitted: [],
    annotations: [],
    fields: [],
    methods: [],
    constructors: [],
    memberTypes: [],
    components: [],
    declaration: undefined,
    field: () => undefined,
    methodsNamed: () => [],
    memberType: () => undefined,
  };
}

/** What messages call a missing class. */
export function missingName(symbol: ClassSymbol): string {
  return symbol.packageName === UNKNOWN_PACKAGE ? symbol.qualifiedName.slice(2) : symbol.qualifiedName;
}
