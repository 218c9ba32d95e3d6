import { describeSymbol } from "../../java/model/describe.ts";
import { ancestry } from "../../java/model/hierarchy.ts";
import { annotationOn, booleanOf } from "../../java/model/lombok/annotations.ts";
import type { ClassSymbol, FieldSymbol, JavaSymbol, LocalSymbol, MethodSymbol } from "../../java/model/symbols.ts";
import type { Editor } from "../editor.ts";
import { placeOfSymbol } from "../places.ts";
import { lombokAnnotations } from "../project/lombok-annotations.ts";
import type { Project } from "../project/project.ts";
import type { Renames } from "./symbols.ts";

function classesUsing(project: Project, names: readonly string[], isWanted: (path: string) => boolean): ClassSymbol[] {
  const annotations = lombokAnnotations(project, names, isWanted);
  return [...new Set(annotations.flatMap((each) => project.contextOf(each).enclosingClass(each) ?? []))];
}

/** `@Builder static Cart make()` puts a `CartBuilder` into whichever class declares it. */
export function buildersElsewhere(project: Project, type: ClassSymbol): ClassSymbol[] {
  return classesUsing(project, ["Builder"], (path) => project.mentions(path, type.name))
    .flatMap((each) => (each === type ? [] : each.memberTypes))
    .filter((each) => each.derivedFrom === type);
}

/** What Lombok's own code expects to have the symbol's name. */
export function lombokNamesakes(project: Project, symbol: JavaSymbol, wanted: Renames): JavaSymbol[] {
  if (symbol.kind === "field" || symbol.kind === "local") return toBuilderPartners(project, symbol);
  // One from `@Delegate` changes its name only with its family.
  return symbol.kind === "method" && !(symbol.forwardsTo && wanted.has(symbol))
    ? delegationPartners(project, symbol)
    : [];
}

/** For each parameter under `@Builder(toBuilder = true)`, `toBuilder()` reads the field of that name. */
function toBuilderPartners(project: Project, symbol: FieldSymbol | LocalSymbol): JavaSymbol[] {
  if (symbol.kind === "local" && !project.contextOf(symbol.declaration).lombok) return [];
  const isWanted = (path: string): boolean =>
    project.mentions(path, "toBuilder") && project.mentions(path, symbol.name);
  return lombokAnnotations(project, ["Builder"], isWanted).flatMap((annotation) => {
    const method = annotation.parent;
    if (method.kind !== "MethodDeclaration" || !booleanOf(annotation, "toBuilder")) return [];
    const context = project.contextOf(method);
    const owner = context.enclosingClass(method);
    const parameter = method.parameters.find((each) => each.name.text === symbol.name);
    if (!owner || !parameter || annotationOn(parameter, "Builder.ObtainVia")) return [];
    const [field] = ancestry(owner).classes.flatMap((each) => each.field(symbol.name) ?? []);
    const pair = field ? [field, context.localOf(parameter)] : [];
    return pair.includes(symbol) ? pair : [];
  });
}

/** A method from `@Delegate` and the one that it calls. */
function delegationPartners(project: Project, symbol: MethodSymbol): MethodSymbol[] {
  const forwarders = classesUsing(project, ["experimental.Delegate", "Delegate"], () => true)
    .flatMap((each) => each.methodsNamed(symbol.name))
    .filter((each) => each.forwardsTo === symbol);
  return symbol.forwardsTo?.owner.origin === "source" ? [symbol.forwardsTo, ...forwarders] : forwarders;
}

/**
 * Where `Cat.name` and `Dog.name` both implement `Named.getName()` through Lombok, neither could be renamed first, so
 * one takes the other along.
 */
export function fieldToFollow(
  edit: Editor,
  accessor: JavaSymbol,
  name: string,
  wanted: Renames,
  renames: Renames,
): [FieldSymbol, string][] {
  const field = accessor.kind === "method" ? accessor.derivedFrom : undefined;
  if (accessor.kind !== "method" || !field || renames.has(field)) return [];
  const [, newName] =
    [...wanted].find(([each, to]) => each.kind === "field" && accessor.nameAfter?.(to) === name) ?? [];
  if (newName === undefined) return [];
  edit.warn({
    code: "renamed-along",
    message: `${describeSymbol(field)} was renamed too, since Lombok ties it to ${describeSymbol(accessor)}, which is in the same override family.`,
    place: placeOfSymbol(field),
    remedy: "To keep its name, write that method out and turn off Lombok's with AccessLevel.NONE.",
  });
  return [[field, newName]];
}
