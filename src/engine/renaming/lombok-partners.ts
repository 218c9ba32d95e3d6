import { describeSymbol } from "../../java/model/describe.ts";
import type { ClassSymbol, FieldSymbol, JavaSymbol, MethodSymbol } from "../../java/model/symbols.ts";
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

/** A method from `@Delegate` and the one that it calls have one name. */
export function delegationPartners(project: Project, symbol: JavaSymbol): MethodSymbol[] {
  if (symbol.kind !== "method") return [];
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
