import { derivedMembers } from "../../java/model/derived.ts";
import { ancestry } from "../../java/model/hierarchy.ts";
import { someType } from "../../java/model/substitution.ts";
import { type ClassSymbol, Flag, has, type JavaSymbol } from "../../java/model/symbols.ts";
import type { Accessed } from "../../java/resolve/index.ts";
import { descendants, type Identifier, isInDocComment, type Node, type Span, unitOf } from "../../java/syntax/index.ts";
import { identifiersIn } from "../editing/imports.ts";
import type { Editor } from "../editor.ts";
import { mightMean, pathOf } from "../references.ts";
import { mayBe, reportUndecided } from "../renaming/symbols.ts";
import { withMemberTypes } from "../select/find.ts";
import { isDeclaration, qualifierOf } from "../verify/uses.ts";

/** Every name in code that moves is to mean what it did. */
export function watchCode(edit: Editor, node: Node, span: Span = node): void {
  for (const identifier of identifiersIn(node, unitOf(node), span)) {
    if (identifier.parent.kind === "TypeDeclaration" && isDeclaration(identifier)) edit.touch(identifier);
    else edit.keep(identifier);
  }
}

/** Every use of the name of something that moves: its own, and those that it may capture in its new place. */
export function watchName(edit: Editor, symbols: readonly JavaSymbol[]): Identifier[] {
  return [...new Set(symbols.map((symbol) => symbol.name))].flatMap((name) => {
    const occurrences = edit.occurrences(name);
    for (const identifier of occurrences) {
      const binding = edit.project.bind(identifier);
      const subject = symbols.find((each) => each.name === name && mayBe(identifier, each) && mightMean(binding, each));
      if (subject && !isInDocComment(identifier)) reportUndecided(edit, identifier, binding, subject);
      else edit.keep(identifier);
      if (binding.symbols.some((symbol) => symbols.includes(symbol))) watchQualifier(edit, identifier);
    }
    return occurrences;
  });
}

/** A qualifier that gives way may have been the last use of an import. */
export function watchQualifier(edit: Editor, name: Identifier): void {
  const qualifier = qualifierOf(name);
  if (!qualifier) return;
  for (const each of [qualifier, ...descendants(qualifier)]) if (each.kind === "Identifier") edit.keep(each);
}

export function withGenerated(symbol: Exclude<Accessed, ClassSymbol>): JavaSymbol[] {
  return [symbol, ...(symbol.declaration ? derivedMembers(symbol.owner, symbol.declaration) : [])];
}

/**
 * Watches the members of moved types for which it matters where the types are: private ones in the files that the
 * types leave and join, and those with package access in the packages.
 */
export function watchMembers(
  edit: Editor,
  moved: readonly ClassSymbol[],
  around: { readonly files: readonly string[]; readonly packages: readonly string[] },
): void {
  const { project } = edit;
  const types = moved.flatMap(withMemberTypes);
  const membersOf = (type: ClassSymbol): Accessed[] => [...type.fields, ...type.methods, ...type.memberTypes];
  const inherited = (type: ClassSymbol): Accessed[] => ancestry(type).classes.flatMap(membersOf);
  const shared = types.filter((type) => !has(type, Flag.private) || leaks(type, types));
  const concerned = (member: Accessed): boolean =>
    !has(member, Flag.public | Flag.private) &&
    around.packages.includes(member.kind === "class" ? member.packageName : member.owner.packageName);
  const inPackages = [
    ...shared.flatMap(inherited).filter(concerned),
    // A constructor is called by its class's name.
    ...shared.filter((type) => type.constructors.some(concerned)),
    ...shared.filter((type) => !has(type, Flag.public) && leaks(type, types)).flatMap(inherited),
    ...shared.flatMap(membersOf).filter((member) => mentionsHidden(member, types)),
  ];
  const own = new Set(moved.map(pathOf));
  const neighbours = project.javaPaths.filter((path) => around.packages.includes(project.packageOf(path)));
  const watch = (members: readonly Accessed[], paths: readonly string[]): void => {
    for (const name of new Set(members.map((member) => member.name))) {
      const named = members.filter((member) => member.name === name);
      const mentioning = paths.filter((path) => project.mentions(path, name));
      for (const identifier of edit.occurrences(name, mentioning))
        if (named.some((member) => mayBe(identifier, member))) edit.keep(identifier);
    }
  };
  watch(types.flatMap(membersOf), around.files);
  watch(inPackages, [...new Set([...neighbours, ...around.files.filter((path) => own.has(path))])]);
}

/** Whether code can get hold of a type's instances without naming the type. */
function leaks(type: ClassSymbol, among: readonly ClassSymbol[]): boolean {
  return among.some((each) =>
    [...each.fields, ...each.methods].some((member) => mentions(member, (part) => part === type)),
  );
}

function mentionsHidden(member: Accessed, among: readonly ClassSymbol[]): boolean {
  return mentions(member, (type) => !has(type, Flag.public) && among.includes(type));
}

function mentions(member: Accessed, test: (type: ClassSymbol) => boolean): boolean {
  if (member.kind === "class" || has(member, Flag.private)) return false;
  const types = member.kind === "field" ? [member.type] : [member.returnType, ...member.parameterTypes];
  return types.some((type) => someType(type, (part) => part.kind === "declared" && test(part.symbol)));
}
