import { derivedMembers } from "../../java/model/derived.ts";
import { describeSymbol, describeWithKind } from "../../java/model/describe.ts";
import { capitalized } from "../../java/model/names.ts";
import { erasures } from "../../java/model/signature.ts";
import { areSameTypes } from "../../java/model/subtyping.ts";
import {
  type ClassSymbol,
  declaredName,
  type FieldSymbol,
  type JavaSymbol,
  type MethodSymbol,
  sourceName,
} from "../../java/model/symbols.ts";
import type { Editor } from "../editor.ts";
import { type Family, familyOf } from "../families.ts";
import { placeOfSymbol } from "../places.ts";
import type { Project } from "../project/project.ts";
import { spellOutValue } from "./annotation-elements.ts";
import { checkBounds, checkNewName } from "./family-checks.ts";
import { checkIntersections } from "./intersections.ts";
import { checkLombokGaps } from "./lombok-gaps.ts";
import { buildersElsewhere, fieldToFollow, lombokNamesakes } from "./lombok-partners.ts";
import { followInLombokAnnotations } from "./lombok-strings.ts";
import { warnOfOutsideUses } from "./outside-uses.ts";
import { type Renames, renameSymbols } from "./symbols.ts";

/** Renames symbols, and with them all that has to bear the same name or one made from it. */
export function rename(edit: Editor, wanted: Renames): void {
  const { renames, families } = withAllThatFollows(edit, wanted);
  for (const [family, name] of families) {
    checkBounds(edit, family);
    checkNewName(edit, family, name, renames);
    checkIntersections(edit, family, name, renames);
  }
  for (const [symbol, name] of renames) {
    checkIsWritten(edit, symbol, renames);
    if (symbol.kind === "method") spellOutValue(edit, symbol, name);
  }
  checkLombokGaps(edit, renames);
  if (edit.isRefused) return;
  followInLombokAnnotations(edit, renames);
  renameSymbols(edit, renames);
  warnOfOutsideUses(edit, [...renames.keys()]);
}

export function withAllThatFollows(
  edit: Editor,
  wanted: Renames,
): { renames: Renames; families: ReadonlyMap<Family, string> } {
  const { project } = edit;
  const renames = new Map([...wanted].filter(([symbol, name]) => symbol.name !== name));
  const families = new Map<Family, string>();
  const inFamily = new Set<MethodSymbol>();
  // A map is iterated as it grows, so what is added here gets its own turn.
  for (const [symbol, name] of renames) {
    const add = (each: JavaSymbol, newName: string): void => {
      if (!renames.has(each) && each.name !== newName) renames.set(each, newName);
    };
    for (const each of recordNamesakes(project, symbol)) add(each, name);
    for (const each of derivedFrom(project, symbol)) {
      const newName = each.nameAfter?.(name);
      if (newName !== undefined) add(each, newName);
      else refuseLostMember(edit, symbol, each);
    }
    for (const each of lombokNamesakes(project, symbol, wanted)) add(each, name);
    for (const [field, newName] of fieldToFollow(edit, symbol, name, wanted, renames)) add(field, newName);
    if (symbol.kind !== "method" || inFamily.has(symbol)) continue;
    const overloads = [...renames].flatMap(([each, to]) =>
      each.kind === "method" && each.name === symbol.name && to === name && !inFamily.has(each) ? [each] : [],
    );
    const family = familyOf(project, overloads);
    families.set(family, name);
    for (const method of family.methods) {
      inFamily.add(method);
      if (method.owner.origin === "source") add(method, name);
    }
  }
  return { renames, families };
}

function derivedFrom(project: Project, symbol: JavaSymbol): ReturnType<typeof derivedMembers> {
  const declaration = declaredName(symbol)?.parent;
  if (
    !declaration ||
    symbol.kind === "method" ||
    (symbol.kind === "local" && declaration.parent?.kind !== "MethodDeclaration")
  )
    return [];
  const owner =
    symbol.kind === "class"
      ? symbol
      : symbol.kind === "field"
        ? symbol.owner
        : project.contextOf(declaration).enclosingClass(declaration);
  const elsewhere = symbol.kind === "class" ? buildersElsewhere(project, symbol) : [];
  return [...(owner ? derivedMembers(owner, declaration) : []), ...elsewhere];
}

/** A record's component, its accessor and its canonical constructor's parameter have one name (JLS 8.10). */
function recordNamesakes(project: Project, symbol: JavaSymbol): JavaSymbol[] {
  const declaration = declaredName(symbol)?.parent;
  if (!declaration || symbol.kind === "class") return [];
  const context = project.contextOf(declaration);
  const record =
    symbol.kind === "field" || symbol.kind === "method" ? symbol.owner : context.enclosingClass(declaration);
  const component = record?.components.find((each) => each.name === symbol.name);
  if (!record || component?.declaration?.kind !== "Parameter") return [];
  const parameters = [component.declaration, ...canonicalParameters(record, component)].map((each) =>
    context.localOf(each),
  );
  const all = [
    component,
    ...record.methodsNamed(symbol.name).filter((each) => each.parameterTypes.length === 0),
    ...parameters,
  ];
  return all.some((each) => each === symbol) ? all : [];
}

function canonicalParameters(
  record: ClassSymbol,
  component: FieldSymbol,
): NonNullable<MethodSymbol["declaration"]>["parameters"] {
  const types = erasures(record.components.map((each) => each.type));
  const canonical = record.constructors.find((each) => areSameTypes(erasures(each.parameterTypes), types));
  return canonical?.declaration?.parameters.filter((each) => each.name.text === component.name) ?? [];
}

function refuseLostMember(edit: Editor, symbol: JavaSymbol, derived: JavaSymbol): void {
  edit.refuse({
    code: "name-is-fixed",
    message: `${capitalized(describeWithKind(derived))} is generated from ${symbol.name}, and would not be under the new name.`,
    place: placeOfSymbol(symbol),
    remedy: "Choose a name that fits the class's Lombok annotations, and whose accessors the class does not have yet.",
  });
}

/** A member that the compiler or Lombok generates can change its name only with what it is generated from. */
function checkIsWritten(edit: Editor, symbol: JavaSymbol, renames: Renames): void {
  if ((symbol.kind !== "field" && symbol.kind !== "method" && symbol.kind !== "class") || symbol.declaration) return;
  const origin = sourceName(symbol);
  const source = origin
    ? edit.project.declaredBy(origin.parent)
    : symbol.kind === "method"
      ? symbol.forwardsTo
      : undefined;
  const sourceNewName = source && renames.get(source);
  if (sourceNewName !== undefined && symbol.nameAfter?.(sourceNewName) === renames.get(symbol)) return;
  edit.refuse({
    code: "name-is-fixed",
    message: `${capitalized(describeWithKind(symbol))} is generated${source ? ` from ${describeWithKind(source)}` : ""}, so it has no name of its own to change.`,
    place: placeOfSymbol(symbol) ?? (symbol.kind === "class" ? undefined : placeOfSymbol(symbol.owner)),
    remedy: source ? `Rename ${describeSymbol(source)}, which takes it along.` : "Leave its name as it is.",
  });
}
