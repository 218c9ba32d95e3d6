import { ancestry } from "../model/hierarchy.ts";
import { missingClass, UNKNOWN_PACKAGE } from "../model/missing-class.ts";
import { type ClassSymbol, Flag, has, type JavaSymbol } from "../model/symbols.ts";
import { classType } from "../model/types.ts";
import { type ImportDeclaration, nameText } from "../syntax/index.ts";
import { type Accessed, isAccessible } from "./access.ts";
import { type Binding, classOfBinding, hiddenIn, oneOf, resolved } from "./binding.ts";
import type { Context } from "./context.ts";
import { type Found, findFields, findMemberTypes, findMethods } from "./members.ts";
import { bindTypeName } from "./type-names.ts";

type Finder = (owner: ClassSymbol) => Found<Accessed>;

/** What some imports supply under one name. */
interface Supply {
  readonly symbols: JavaSymbol[];
  readonly via: ImportDeclaration[];
  readonly gaps: ClassSymbol[];
  /** The imports that may supply it out of a missing class. */
  readonly maybeVia: ImportDeclaration[];
}

/** A simple type name outside all classes: single imports, the package, wildcards, then modules (JLS 6.4.1). */
export function typeInFileScope(context: Context, name: string): Binding | undefined {
  if (context.fileScope.has(name)) return context.fileScope.get(name);
  const found = findType(context, name);
  // Not finding a name may be due to a class header that is still being resolved.
  if (found) context.fileScope.set(name, found);
  return found;
}

function findType(context: Context, name: string): Binding | undefined {
  const { unit, classPath } = context;
  const declared = unit.types.find((type) => type.name.text === name);
  if (declared) return resolved(context.classOf(declared.body));
  const memberTypes: Finder = (owner) => findMemberTypes(owner, name);
  const named = singleImports(context, name);
  const plain = named.filter((declaration) => declaration.form === "type");
  const imported = plain.flatMap((declaration) => classOfBinding(bindTypeName(context, declaration.name)) ?? []);
  const single = supply(context, named, memberTypes);
  const distinct = new Map([...imported, ...single.symbols].map((symbol) => [keyOf(symbol), symbol]));
  if (distinct.size > 0) return { ...oneOf([...distinct.values()]), via: [...plain, ...single.via] };
  const [gap] = single.gaps;
  if (gap) return { ...resolved(missingClass(gap, name)), via: single.maybeVia };

  // A class that is not known to be on the class path shadows nothing: `Process` stays `java.lang.Process`.
  return (
    typeFromPackages(context, name, (each) => classPath.findDeclared(each, name)) ??
    typeFromModules(context, name) ??
    typeFromPackages(context, name, (each) => classPath.findClass(each, name))
  );
}

function typeFromPackages(
  context: Context,
  name: string,
  inPackage: (packageName: string) => ClassSymbol | undefined,
): Binding | undefined {
  const neighbour = inPackage(context.packageName);
  if (neighbour) return resolved(neighbour);
  const onDemand = supply(context, wildcards(context), (owner) => findMemberTypes(owner, name), inPackage);
  const implicit = inPackage("java.lang");
  if (implicit && has(implicit, Flag.public)) add(onDemand, implicit);
  return onDemand.symbols.length > 0 ? { ...oneOf(onDemand.symbols), via: onDemand.via } : undefined;
}

const keyOf = (symbol: JavaSymbol): JavaSymbol | string => (symbol.kind === "class" ? symbol.binaryName : symbol);

function typeFromModules(context: Context, name: string): Binding | undefined {
  const found = emptySupply();
  const search = (module: string, declaration?: ImportDeclaration): void => {
    const modules = new Set([module]);
    for (const each of modules) {
      const descriptor = context.classPath.findModule(each);
      for (const required of descriptor?.requires ?? []) if (required.transitive) modules.add(required.name);
      for (const [packageName, limitedTo] of descriptor?.exports ?? []) {
        const symbol = limitedTo.length === 0 ? context.classPath.findClass(packageName, name) : undefined;
        if (symbol && has(symbol, Flag.public)) add(found, symbol, declaration);
      }
    }
  };
  for (const each of context.unit.imports) if (each.form === "module") search(nameText(each.name), each);
  if (context.unit.implicitClass) search("java.base");
  return found.symbols.length > 0 ? { ...oneOf(found.symbols), via: found.via } : undefined;
}

/** What stands for a simple type name that nothing known declares. */
export function missingSimpleType(context: Context, name: string, gaps: readonly ClassSymbol[]): Binding {
  const via = context.unit.imports.filter((each) => each.onDemand || each.form === "module");
  const isForeign = gaps.length > 0 || via.some((each) => isIncomplete(context, each));
  const symbol = missingClass(isForeign ? UNKNOWN_PACKAGE : context.packageName, name, !isForeign);
  return { ...resolved(symbol), via, receiver: hiddenIn(gaps).receiver };
}

function isIncomplete(context: Context, declaration: ImportDeclaration): boolean {
  if (declaration.form === "module") return !context.classPath.findModule(nameText(declaration.name));
  const owner = classOfBinding(bindTypeName(context, declaration.name));
  return owner ? ancestry(owner).missing.length > 0 : !context.classPath.hasPackage(nameText(declaration.name));
}

/** A statically imported field. */
export function fieldInFileScope(context: Context, name: string): Binding | undefined {
  const fields: Finder = (owner) => findFields(owner, name);
  const single = supply(context, singleImports(context, name), fields);
  if (single.symbols.length > 0) return { ...oneOf(single.symbols), via: single.via };
  const onDemand = supply(context, staticWildcards(context), fields);
  if (single.gaps.length > 0) {
    return { ...hiddenIn(single.gaps, onDemand.symbols), via: [...single.maybeVia, ...onDemand.via] };
  }
  return onDemand.symbols.length > 0 ? { ...oneOf(onDemand.symbols), via: onDemand.via } : undefined;
}

/** The static wildcard imports whose classes may have members that are not known. */
export function incompleteStaticImports(context: Context): ImportDeclaration[] {
  return staticWildcards(context).filter((each) => isIncomplete(context, each));
}

/** Statically imported methods. Where a missing class may add overloads, the known ones are only candidates. */
export function methodsInFileScope(context: Context, name: string): Binding | undefined {
  const methods: Finder = (owner) => findMethods(classType(owner), name, context.classPath.object);
  for (const imports of [singleImports(context, name), staticWildcards(context)]) {
    const { symbols, via, gaps, maybeVia } = supply(context, imports, methods);
    if (gaps.length > 0) return { ...hiddenIn(gaps, symbols), via: [...via, ...maybeVia] };
    if (symbols.length > 0) return { status: "resolved", symbols, missing: [], via };
  }
  return undefined;
}

/** Every member that `import static Owner.name;` brings in. */
export function bindStaticImport(context: Context, declaration: ImportDeclaration): Binding {
  const name = declaration.name.name.text;
  const { symbols, gaps } = supply(context, [declaration], (owner) => {
    const methods = findMethods(classType(owner), name, context.classPath.object);
    const members = [...findFields(owner, name).members, ...methods.members, ...findMemberTypes(owner, name).members];
    return { members, gaps: methods.gaps };
  });
  return symbols.length > 0 ? { status: "resolved", symbols, missing: [] } : hiddenIn(gaps);
}

function singleImports(context: Context, name: string): ImportDeclaration[] {
  return context.unit.imports.filter(
    (each) => !each.onDemand && each.form !== "module" && each.name.name.text === name,
  );
}

const wildcards = (context: Context): ImportDeclaration[] => context.unit.imports.filter((each) => each.onDemand);
const staticWildcards = (context: Context): ImportDeclaration[] =>
  wildcards(context).filter((each) => each.form === "static");
const emptySupply = (): Supply => ({ symbols: [], via: [], gaps: [], maybeVia: [] });

function add(found: Supply, symbol: JavaSymbol, declaration?: ImportDeclaration): void {
  if (!found.symbols.some((other) => keyOf(other) === keyOf(symbol))) found.symbols.push(symbol);
  if (declaration && !found.via.includes(declaration)) found.via.push(declaration);
}

function supply(
  context: Context,
  imports: readonly ImportDeclaration[],
  inClass: Finder,
  inPackage?: (packageName: string) => ClassSymbol | undefined,
): Supply {
  const found = emptySupply();
  for (const declaration of imports) {
    const isStatic = declaration.form === "static";
    const container = declaration.onDemand ? declaration.name : isStatic ? declaration.name.qualifier : undefined;
    if (!container) continue;
    const owner = classOfBinding(bindTypeName(context, container));
    const { members, gaps } = owner ? inClass(owner) : { members: [inPackage?.(nameText(container))], gaps: [] };
    // javac gives `import Outer.*;` only the member types that `Outer` itself declares.
    if (
      owner &&
      !isStatic &&
      owner.origin !== "missing" &&
      !members.some((each) => each && owner.memberType(each.name))
    )
      continue;
    for (const member of members) {
      if (!member || (isStatic && !has(member, Flag.static))) continue;
      // javac lets a static import bring in a protected member for the subclasses in the file to use.
      if (isAccessible(context, declaration, member) || (isStatic && has(member, Flag.protected))) {
        add(found, member, declaration);
      }
    }
    if (gaps.length > 0 && members.length === 0) {
      found.gaps.push(...gaps);
      found.maybeVia.push(declaration);
    }
  }
  return found;
}
