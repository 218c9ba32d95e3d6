import { ancestry, isSubclass } from "../java/model/hierarchy.ts";
import { type ClassSymbol, Flag, has, type MethodSymbol } from "../java/model/symbols.ts";
import { type Tie, tiesIn } from "../java/resolve/index.ts";
import { identifiersNamed, JavaSyntaxError } from "../java/syntax/index.ts";
import { lombokAnnotations } from "./project/lombok-annotations.ts";
import { orSyntaxError } from "./project/parsed-files.ts";
import type { Project } from "./project/project.ts";
import { isFileLocal, pathOf } from "./references.ts";
import { subtypesOf } from "./subtypes.ts";

/** Methods that must bear one name, since some class makes one of them override or stand in for another. */
export interface Family {
  /** Those of libraries included. */
  readonly methods: ReadonlySet<MethodSymbol>;
  readonly ties: readonly Tie[];
  /** The source classes that declare or inherit one of the methods; of anonymous ones, only those that declare. */
  readonly classes: readonly ClassSymbol[];
}

/**
 * The override family of some methods of one name. It grows through the overriders of a library's method only if that
 * method was asked about: `run()` in one `Runnable` has nothing to do with `run()` in another.
 */
export function familyOf(project: Project, seeds: readonly MethodSymbol[]): Family {
  const methods = new Set(seeds);
  const [first] = seeds;
  if (!first) return { methods, ties: [], classes: [] };
  const isOpen = (method: MethodSymbol): boolean => method.owner.origin === "source" || seeds.includes(method);
  const libraryKeys = new Set(seeds.filter((method) => method.owner.origin !== "source").map(keyOf));
  const isMember = (method: MethodSymbol): boolean =>
    method.owner.origin === "source" ? methods.has(method) : libraryKeys.has(keyOf(method));
  const home = seeds.every(isFileLocal) ? [...new Set(seeds.flatMap((each) => pathOf(each) ?? []))] : undefined;
  const isVirtual = seeds.some((method) => !has(method, Flag.static | Flag.private));
  const declaring = isVirtual ? classesDeclaring(project, first.name, home) : [];
  const owners = new Map<string, ClassSymbol>();
  const classes = new Set<ClassSymbol>();
  const waiting = new Set<Tie>();
  const ties: Tie[] = [];
  for (let size = 0; size < methods.size; ) {
    size = methods.size;
    const fresh = [...new Set([...methods].filter(isOpen).map((each) => each.owner))].filter(
      (each) => !classes.has(each),
    );
    for (const method of methods) if (isOpen(method)) owners.set(method.owner.binaryName, method.owner);
    const heirs = declaring.filter((each) => ancestry(each).classes.some((type) => owners.has(type.binaryName)));
    const named = [...fresh, ...(home ? [] : [...subtypesOf(project, fresh), ...buildersBelow(project, fresh)])];
    for (const type of [...named, ...heirs, ...(isVirtual ? anonymousHeirs(project, named, first.name) : [])]) {
      if (classes.has(type)) continue;
      classes.add(type);
      const body = type.declaration ?? type.enclosing?.declaration;
      const object = body && project.contextOf(body).classPath.object.symbol;
      for (const tie of object && isVirtual ? tiesIn(type, first.name, object) : []) waiting.add(tie);
    }
    for (const tie of waiting) {
      if (!isMember(tie.method) && !isMember(tie.other)) continue;
      waiting.delete(tie);
      ties.push(tie);
      methods.add(tie.method).add(tie.other);
    }
  }
  return { methods, ties, classes: [...classes].filter((type) => type.origin === "source") };
}

/** Under `@SuperBuilder`, a subclass's builder extends its superclass's, and no source says so. */
function buildersBelow(project: Project, types: readonly ClassSymbol[]): ClassSymbol[] {
  const builders = types.filter((each) => each.derivedFrom && has(each, Flag.abstract));
  const products = builders.flatMap((each) => each.enclosing ?? []);
  return subtypesOf(project, products)
    .flatMap((each) => each.memberTypes)
    .filter((each) => builders.some((builder) => isSubclass(each, builder)));
}

/** An anonymous class can get a method from Lombok without spelling its name. */
function anonymousHeirs(project: Project, types: readonly ClassSymbol[], name: string): ClassSymbol[] {
  const isNear = (path: string): boolean => types.some((type) => type.name && project.mentions(path, type.name));
  return lombokAnnotations(project, ["Getter", "Setter", "experimental.Delegate", "Delegate"], isNear)
    .flatMap((annotation) => project.contextOf(annotation).enclosingClass(annotation) ?? [])
    .filter((each) => each.nesting === "anonymous" && each.methodsNamed(name).length > 0)
    .filter((each) => types.some((type) => isSubclass(each, type)));
}

/** Each source set has symbols of its own for a library's classes. */
function keyOf(method: MethodSymbol): string {
  return `${method.owner.binaryName} ${method.owner.methodsNamed(method.name).indexOf(method)}`;
}

/** The source classes, local and anonymous ones included, in which a method of that name is written. */
export function classesDeclaring(project: Project, name: string, paths = project.pathsMentioning(name)): ClassSymbol[] {
  const classes = paths.flatMap((path) => {
    const names = orSyntaxError(() => identifiersNamed(project.unit(path), name));
    return (names instanceof JavaSyntaxError ? [] : names).flatMap((identifier) => {
      const { parent } = identifier;
      const isDeclared = parent.kind === "MethodDeclaration" && parent.name === identifier && parent.form === "method";
      return (isDeclared && project.contextOf(parent).enclosingClass(parent)) || [];
    });
  });
  return [...new Set(classes)];
}
