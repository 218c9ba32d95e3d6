import { intersection } from "../../java/model/capture.ts";
import { describeSymbol } from "../../java/model/describe.ts";
import { isSubclass } from "../../java/model/hierarchy.ts";
import { isOverrideEquivalent, signatureIn } from "../../java/model/signature.ts";
import { Flag, has, isInterface, type MethodSymbol } from "../../java/model/symbols.ts";
import type { Identifier, TypeNode } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import type { Family } from "../families.ts";
import { placeOf, placeOfSymbol } from "../places.ts";
import { methodsAbove } from "../verify/inherited-conflicts.ts";
import { holderOf } from "../verify/uses.ts";
import type { Renames } from "./symbols.ts";

/** A bound or a cast with an `&` in it. Few files have one, and the others need no parsing. */
const INTERSECTION = /&(?<=[\w>]\s*&)\s*(?:\w+\.)*[A-Z]\w*[a-z]/;

/**
 * `A & B` inherits from both as a class would (JLS 4.9), with no declaration for a family to be found through. Refuses
 * where the new name would join two methods there, or part the two that a lambda implements at once.
 */
export function checkIntersections(edit: Editor, family: Family, name: string, renames: Renames): void {
  const { project } = edit;
  const own = [...family.methods].filter((each) => isInterface(each.owner) && !has(each, Flag.static | Flag.private));
  const heirs = family.classes.filter((type) => isInterface(type) && own.some((each) => isSubclass(type, each.owner)));
  for (const heir of heirs) {
    const paths = project
      .pathsMentioning(heir.name)
      .filter((path) => INTERSECTION.test(project.workspace.file(path).text));
    for (const identifier of edit.occurrences(heir.name, paths)) {
      const parts = partsAround(identifier);
      if (parts.length < 2 || project.bind(identifier).symbols[0] !== heir) continue;
      const context = project.contextOf(identifier);
      const types = parts.map((part) => context.resolveType(part));
      const site = intersection(types);
      const named = (wanted: string): MethodSymbol[] =>
        types
          .flatMap((type) => (type.kind === "declared" && type.symbol !== heir ? [type.symbol] : []))
          .flatMap((type) => methodsAbove(type, wanted, context.classPath.object.symbol))
          .filter((each) => !renames.has(each) && !has(each, Flag.static | Flag.private));
      const cast = holderOf(identifier).parent;
      const isFunction = cast?.kind === "Cast" && ["Lambda", "MethodReference"].includes(cast.expression.kind);
      for (const method of own.filter((each) => isSubclass(heir, each.owner))) {
        const rival = [...named(name), ...(isFunction ? named(method.name) : [])].find(
          (each) =>
            !isSubclass(heir, each.owner) && isOverrideEquivalent(signatureIn(site, method), signatureIn(site, each)),
        );
        if (rival) refuse(edit, identifier, method, rival);
      }
    }
  }
}

function partsAround(name: Identifier): readonly TypeNode[] {
  const holder = holderOf(name);
  return holder.kind === "TypeParameter" ? holder.bounds : holder.kind === "IntersectionType" ? holder.types : [];
}

function refuse(edit: Editor, at: Identifier, method: MethodSymbol, rival: MethodSymbol): void {
  const both = `${describeSymbol(method)} and ${describeSymbol(rival)}`;
  const rest = { place: placeOf(at), related: [{ message: "The other method.", place: placeOfSymbol(rival) }] };
  edit.refuse(
    method.name === rival.name
      ? {
          code: "meaning-would-change",
          message: `This function implements both ${both}, which would no longer be one method.`,
          ...rest,
          remedy: "Declare an interface that extends both types, and cast to that. The two are then renamed together.",
        }
      : {
          code: "new-override",
          message: `This type has both ${both}, which would have one signature.`,
          ...rest,
          remedy: "Choose another name, or rename the other method in an earlier entry.",
        },
  );
}
