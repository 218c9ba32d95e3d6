import { describeWithKind } from "../../java/model/describe.ts";
import { ancestry } from "../../java/model/hierarchy.ts";
import { declaredName, Flag, has, type JavaSymbol } from "../../java/model/symbols.ts";
import { type Binding, isQualifier } from "../../java/resolve/index.ts";
import {
  type Identifier,
  type ImportDeclaration,
  identifiersNamed,
  isInDocComment,
  nameText,
  unitOf,
} from "../../java/syntax/index.ts";
import { isSimpleName } from "../editing/imports.ts";
import type { Editor } from "../editor.ts";
import { placeOf } from "../places.ts";
import { isFileLocal, mightMean, ownerOf, pathOf, pathsThatMayUse } from "../references.ts";
import { qualifierFor } from "../verify/repair-members.ts";
import { holderOf, nodeEndingIn } from "../verify/uses.ts";

export type Renames = ReadonlyMap<JavaSymbol, string>;

/** Renames symbols at their declarations and uses, and has every name that either name could affect verified. */
export function renameSymbols(edit: Editor, renames: Renames): void {
  const { project } = edit;
  const searches = new Map<string, Set<string>>();
  const search = (name: string, paths: readonly string[]): void => {
    searches.set(name, new Set([...(searches.get(name) ?? []), ...paths]));
  };
  for (const [symbol, name] of renames) {
    search(symbol.name, pathsThatMayUse(project, symbol));
    const home = pathOf(symbol);
    search(name, home && !mayAffectOtherFiles(symbol, name) ? [home] : project.pathsMentioning(name));
  }
  const presumed: Identifier[] = [];
  for (const [name, paths] of searches) {
    const subjects = [...renames.keys()].filter((symbol) => symbol.name === name);
    const occurrences = edit.occurrences(name, [...paths].sort()).filter((each) => mayConcern(each, renames));
    for (const identifier of occurrences) {
      const binding = project.bind(identifier);
      keepCallAround(edit, identifier);
      const names = binding.symbols.map((symbol) => renames.get(symbol));
      const newName = names.find((each) => each !== undefined);
      const holder = holderOf(identifier);
      const isCertain = binding.status === "resolved" || binding.isExhaustive;
      if (newName !== undefined && isCertain && names.every((each) => each === newName)) {
        edit.respell(identifier, newName);
        if (newName === "yield") qualifyBareCall(edit, identifier, binding);
        if (binding.missing.length > 0 && isPresumed(identifier, binding)) presumed.push(identifier);
      } else if (newName !== undefined && holder.kind === "ImportDeclaration" && binding.status === "resolved") {
        splitImport(edit, holder, newName, renames);
      } else {
        const subject = isInDocComment(identifier)
          ? undefined
          : subjects.find((each) => mayBe(identifier, each) && mightMean(binding, each));
        if (subject) reportUndecided(edit, identifier, binding, subject);
        else edit.keep(identifier);
      }
    }
  }
  reportPresumed(edit, presumed);
}

/** A method reference that gains or loses overloads can change which method it is passed to. */
function keepCallAround(edit: Editor, { parent }: Identifier): void {
  const call = parent.kind === "MethodReference" ? parent.parent : undefined;
  if (call?.kind === "MethodCall") edit.keep(call.name);
}

/** JLS 3.9: `yield(…)` would be a statement, so it needs its qualifier before the result is parsed. */
function qualifyBareCall(edit: Editor, name: Identifier, { symbols: [method], scopeClass }: Binding): void {
  const { parent } = name;
  if (parent.kind !== "MethodCall" || parent.target || method?.kind !== "method" || !edit.mayEdit(name)) return;
  const spelling = qualifierFor(edit.siteAt(name, true), method, scopeClass);
  if (spelling) {
    edit.replaceText(unitOf(name).path, { start: name.start, end: name.start }, `${spelling.text}.`);
    edit.addImports(unitOf(name), spelling.imports);
    return;
  }
  edit.refuse({
    code: "meaning-would-change",
    message: "A call of a method named yield needs a qualifier, and this one's class has no name.",
    place: placeOf(name),
    remedy: "Choose another name.",
  });
}

/** A private member still hides an inherited one of its name from the subclasses in other files. */
function mayAffectOtherFiles(symbol: JavaSymbol, name: string): boolean {
  if (!isFileLocal(symbol)) return true;
  const owner = symbol.kind === "class" && symbol.nesting === "local" ? undefined : ownerOf(symbol);
  return (
    !!owner &&
    ancestry(owner).classes.some((each) => each.origin === "missing" || each.field(name) || each.memberType(name))
  );
}

/** Methods have names of their own: no variable or type can capture one, or be captured by one. */
function mayConcern(identifier: Identifier, renames: Renames): boolean {
  if (holderOf(identifier).kind === "ImportDeclaration" || isInDocComment(identifier)) return true;
  const isMethod = namesMethod(identifier);
  for (const symbol of renames.keys()) if ((symbol.kind === "method") === isMethod) return true;
  return false;
}

function namesMethod(identifier: Identifier): boolean {
  const { parent } = identifier;
  if (!("name" in parent) || parent.name !== identifier) return false;
  if (parent.kind === "MethodDeclaration") return parent.form === "method";
  return parent.kind === "MethodCall" || parent.kind === "MethodReference" || parent.kind === "AnnotationArgument";
}

/** Whether the syntax around a name allows it to mean the symbol. */
export function mayBe(identifier: Identifier, symbol: JavaSymbol): boolean {
  const { parent } = identifier;
  if (parent.kind === "QualifiedName") return true;
  if (symbol.kind !== "method") {
    const isType = parent.kind === "NamedType" || isQualifier(nodeEndingIn(identifier));
    return !namesMethod(identifier) && (symbol.kind === "class" ? isType : parent.kind !== "NamedType");
  }
  if (parent.kind !== "MethodCall") return namesMethod(identifier);
  const [count, wanted] = [parent.arguments.length, symbol.parameterTypes.length];
  return namesMethod(identifier) && (count === wanted || (has(symbol, Flag.varargs) && count >= wanted - 1));
}

/** A static import that brings in several members follows the ones that the file uses. */
function splitImport(edit: Editor, declaration: ImportDeclaration, newName: string, renames: Renames): void {
  const { project } = edit;
  const unit = unitOf(declaration);
  const through = identifiersNamed(unit, declaration.name.name.text)
    .filter(isSimpleName)
    .map((each) => project.bind(each))
    .filter((binding) => binding.via?.includes(declaration));
  const renamed = through.filter((binding) => binding.symbols.some((symbol) => renames.has(symbol)));
  const { qualifier, name } = declaration.name;
  if (renamed.length === 0 || !qualifier) return;
  if (renamed.length === through.length) edit.respell(name, newName);
  else if (edit.mayEdit(name)) edit.addImports(unit, [{ isStatic: true, name: `${nameText(qualifier)}.${newName}` }]);
}

export function reportUndecided(edit: Editor, identifier: Identifier, binding: Binding, subject: JavaSymbol): void {
  if (edit.reach(unitOf(identifier).path) === "generated") return;
  const missing = binding.missing.join(", ");
  const cause =
    missing === ""
      ? "The code around it does not seem to compile."
      : `That depends on ${missing}, which could not be found.`;
  edit.doubt({
    code: "undecidable-use",
    message: `This ${identifier.text} may or may not be ${describeWithKind(subject)}. ${cause}`,
    place: placeOf(identifier),
    remedy: `${missing === "" ? "Mend the code" : "Supply the library, as `jsnipe doctor` says or under `classpath`"}, or set \`unresolved: "skip"\` to leave such places to you.`,
  });
}

/** A single import, or a declaration in the same file, says what the author meant. */
function isPresumed(identifier: Identifier, { status, via, symbols: [symbol] }: Binding): boolean {
  const declared = symbol && declaredName(symbol);
  const isNear = declared && unitOf(declared) === unitOf(identifier);
  return status === "resolved" && !isNear && !via?.some((each) => !each.onDemand) && !isInDocComment(identifier);
}

function reportPresumed(edit: Editor, identifiers: readonly Identifier[]): void {
  const [first] = identifiers;
  if (!first) return;
  const missing = new Set(identifiers.flatMap((each) => edit.project.bind(each).missing));
  edit.warn({
    code: "presumed-use",
    message: `${first.text} was renamed in classes that inherit from ${[...missing].join(", ")}, which could not be found. That is right unless one of those has a member type of that name.`,
    place: placeOf(first),
    remedy: "Add the library to `classpath` to have this checked.",
  });
}
