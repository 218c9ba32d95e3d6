import { missingName } from "../model/missing-class.ts";
import { thisType } from "../model/substitution.ts";
import type { ClassSymbol } from "../model/symbols.ts";
import type { ClassBody, Node, TypeParameter } from "../syntax/index.ts";
import { type Binding, hiddenIn, oneOf, resolved } from "./binding.ts";
import type { Context } from "./context.ts";
import { fieldInFileScope, methodsInFileScope, typeInFileScope } from "./file-scope.ts";
import { localClassInScope, localInScope, localSeenByAnnotation } from "./local-scope.ts";
import { findFields, findMemberTypes, findMethods } from "./members.ts";

/** What a simple name means at a place, if anything known, and the missing classes that were searched on the way. */
export interface Lookup {
  readonly found: Binding | undefined;
  readonly gaps: readonly ClassSymbol[];
}

/** The class whose members `parent` puts in scope for `child`: its body, its doc comment, or a record's header. */
function membersInScope(parent: Node, child: Node): ClassBody | undefined {
  if (parent.kind === "ClassBody") return parent;
  const isInside = child.kind === "DocComment" || child.kind === "Parameter";
  return parent.kind === "TypeDeclaration" && isInside ? parent.body : undefined;
}

/** JLS 6.5.5.1. A missing supertype is taken not to declare a type with the name of one that is in scope. */
export function lookupType(context: Context, at: Node, name: string): Lookup {
  const gaps: ClassSymbol[] = [];
  const done = (found: Binding | undefined): Lookup => ({ found: found && presuming(found, gaps), gaps });
  const variable = (parameters: readonly TypeParameter[]): Binding | undefined => {
    const parameter = parameters.find((each) => each.name.text === name);
    return parameter && resolved(context.typeVariableOf(parameter));
  };
  for (let child = at, parent = at.parent; parent; child = parent, parent = parent.parent) {
    const body = membersInScope(parent, child);
    if (body) {
      const scopeClass = context.classOf(body);
      // A type parameter loses to a declared member type, and wins over an inherited one.
      const parameters = body.parent.kind === "TypeDeclaration" ? body.parent.typeParameters : [];
      const parameter = scopeClass.memberType(name) ? undefined : variable(parameters);
      if (parameter) return done(parameter);
      const inherited = findMemberTypes(scopeClass, name);
      if (inherited.members.length > 0) return done({ ...oneOf(inherited.members), scopeClass });
      gaps.push(...inherited.gaps);
    } else if (parent.kind === "TypeDeclaration" || parent.kind === "MethodDeclaration") {
      const parameter = child.kind === "Annotation" ? undefined : variable(parent.typeParameters);
      if (parameter) return done(parameter);
    } else {
      const local = localClassInScope(parent, child, name);
      if (local) return done(resolved(context.classOf(local.body)));
    }
  }
  return done(typeInFileScope(context, name));
}

/** JLS 6.5.6.1. */
export function lookupVariable(context: Context, at: Node, name: string): Lookup {
  const gaps: ClassSymbol[] = [];
  const field = (found: Binding | undefined): Lookup => ({ found: found && doubting(found, gaps), gaps });
  let isInAnnotation = false;
  for (let child = at, parent = at.parent; parent; child = parent, parent = parent.parent) {
    isInAnnotation ||= child.kind === "Annotation";
    const body = membersInScope(parent, child);
    if (body) {
      const scopeClass = context.classOf(body);
      const { members, gaps: more } = findFields(scopeClass, name);
      if (members.length > 0) return field({ ...oneOf(members), scopeClass });
      gaps.push(...more);
    } else {
      const local =
        localInScope(context, parent, child, name) ??
        (isInAnnotation ? localSeenByAnnotation(parent, child, name) : undefined);
      if (local) return { found: presuming(resolved(context.localOf(local)), gaps), gaps };
    }
  }
  return field(fieldInFileScope(context, name));
}

/** The overloads that a bare call chooses from: those of the innermost class that has any (JLS 15.12.1). */
export function lookupMethods(context: Context, at: Node, name: string): Lookup {
  const gaps: ClassSymbol[] = [];
  for (const scopeClass of context.enclosingClasses(at)) {
    const { members, gaps: more } = findMethods(thisType(scopeClass), name, context.classPath.object);
    if (members.length > 0) return { found: { status: "resolved", symbols: members, missing: [], scopeClass }, gaps };
    gaps.push(...more);
  }
  return { found: methodsInFileScope(context, name), gaps };
}

function presuming(found: Binding, gaps: readonly ClassSymbol[]): Binding {
  return gaps.length > 0 && found.status === "resolved" ? { ...found, missing: gaps.map(missingName) } : found;
}

/** A field that is found past a class with a missing supertype is only a candidate. */
function doubting(found: Binding, gaps: readonly ClassSymbol[]): Binding {
  return gaps.length > 0 ? { ...found, ...hiddenIn(gaps, found.symbols) } : found;
}
