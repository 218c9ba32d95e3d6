import { describeSymbol } from "../../java/model/describe.ts";
import { ancestry, asSuper, isSubclass } from "../../java/model/hierarchy.ts";
import { missingName } from "../../java/model/missing-class.ts";
import { erasure, someType, thisType } from "../../java/model/substitution.ts";
import {
  type ClassSymbol,
  Flag,
  has,
  isInterface,
  type JavaSymbol,
  type MethodSymbol,
} from "../../java/model/symbols.ts";
import type { Editor } from "../editor.ts";
import { classesDeclaring, type Family } from "../families.ts";
import { placeOfSymbol } from "../places.ts";
import { isFileLocal, pathOf } from "../references.ts";
import { collisionProblem, methodsAbove, wouldCollide } from "../verify/inherited-conflicts.ts";

const KEEPS_NAME = "A library's method keeps its name. Add a method with the new name, and let this one call it.";

/** Refuses a family that has a method outside the sources, or may have one. */
export function checkBounds(edit: Editor, family: Family, remedy = KEEPS_NAME): void {
  for (const { method, other, where } of family.ties) {
    const foreign = [method, other].find((each) => each.owner.origin !== "source");
    const own = foreign === method ? other : method;
    if (!foreign) continue;
    const isSideways = own.owner !== where || foreign === method;
    edit.refuse({
      code: "library-method",
      message: isSideways
        ? `In ${describeSymbol(where)}, ${describeSymbol(own)} and ${describeSymbol(foreign)} are one method, and the second belongs to a library.`
        : `${describeSymbol(own)} overrides ${describeSymbol(foreign)}, which belongs to a library.`,
      place: placeOfSymbol(isSideways ? where : own),
      related: isSideways ? [{ message: "The method to rename.", place: placeOfSymbol(own) }] : [],
      remedy,
    });
  }
  const virtual = [...family.methods].filter(
    (each) => each.owner.origin === "source" && !has(each, Flag.static | Flag.private),
  );
  for (const where of family.classes) {
    const gaps = ancestry(where).missing;
    const method =
      gaps.length > 0
        ? (virtual.find((each) => each.owner === where) ?? virtual.find((each) => isSubclass(where, each.owner)))
        : undefined;
    if (method)
      checkGaps(
        edit,
        family,
        where,
        method,
        gaps.filter((gap) => mayDeclare(where, gap, method)),
        remedy,
      );
  }
}

function checkGaps(
  edit: Editor,
  family: Family,
  where: ClassSymbol,
  method: MethodSymbol,
  gaps: readonly ClassSymbol[],
  remedy: string,
): void {
  const isMarked =
    method.owner === where &&
    !family.ties.some((tie) => tie.method === method && tie.where === where) &&
    !method.derivedFrom &&
    method.annotations.some((each) => each.type.binaryName === "java.lang.Override") &&
    !where.components.some((each) => each.name === method.name);
  if (isMarked) {
    edit.refuse({
      code: "library-method",
      message: `${describeSymbol(method)} is marked @Override, so it overrides a method of ${ancestry(where).missing.map(missingName).join(" or ")}, which could not be found.`,
      place: placeOfSymbol(method),
      remedy,
    });
  } else if (gaps.length > 0) {
    edit.doubt({
      code: "undecidable-override",
      message: `${describeSymbol(where)} inherits from ${gaps.map(missingName).join(" and ")}, which could not be found, and may declare ${describeSymbol(method).split("#")[1]} too.`,
      place: placeOfSymbol(method.owner === where ? method : where),
      remedy:
        'Supply the library, as `jsnipe doctor` says or under `classpath`, or set `unresolved: "skip"` if you know that it has no such method.',
    });
  }
}

/** Whether a missing supertype of `where` can have a method that `method` is one with there. */
function mayDeclare(where: ClassSymbol, gap: ClassSymbol, method: MethodSymbol): boolean {
  const isUnbuilt = has(gap, Flag.unbuilt);
  if (!has(method, Flag.public | Flag.protected) && !isUnbuilt) return false;
  if (method.owner !== where) {
    // The gap is judged in the class that brings it in.
    const supertypes = [where.superclass ?? [], where.interfaces].flat().map((type) => type.symbol);
    if (supertypes.some((each) => isSubclass(each, method.owner) && isSubclass(each, gap))) return false;
    if (!has(method, Flag.public)) return false;
    const isGapAClass = where.superclass && isSubclass(where.superclass.symbol, gap);
    if (isGapAClass && !isInterface(method.owner)) return false;
  }
  if (isUnbuilt) return true;
  // A library can name one of the project's types only as a type argument.
  const given = asSuper(thisType(where), gap)?.typeArguments ?? [];
  return method.parameterTypes.every((parameter) => {
    let type = erasure(parameter);
    while (type.kind === "array") type = type.component;
    const symbol = type.kind === "declared" && type.symbol.origin === "source" ? type.symbol : undefined;
    return (
      !symbol ||
      given.some((each) =>
        someType(each, (part) => part.kind === "variable" || (part.kind === "declared" && part.symbol === symbol)),
      )
    );
  });
}

/** Refuses where the new name would make one method override, hide or repeat another. */
export function checkNewName(
  edit: Editor,
  family: Family,
  name: string,
  renames: ReadonlyMap<JavaSymbol, string>,
): void {
  const { project } = edit;
  const own = [...family.methods].filter((each) => each.owner.origin === "source");
  const paths = own.every(isFileLocal) ? [...new Set(own.flatMap((each) => pathOf(each) ?? []))] : undefined;
  const reported = new Set<MethodSymbol>();
  for (const where of new Set([...family.classes, ...classesDeclaring(project, name, paths)])) {
    const inherited = own.filter((method) => isSubclass(where, method.owner));
    const body = where.declaration ?? where.enclosing?.declaration;
    if (!body || inherited.length === 0) continue;
    for (const rival of methodsAbove(where, name, project.contextOf(body).classPath.object.symbol)) {
      const method =
        renames.has(rival) || reported.has(rival)
          ? undefined
          : inherited.find((each) => wouldCollide(where, each, rival));
      if (!method) continue;
      reported.add(rival);
      edit.refuse(collisionProblem(method, rival, where));
    }
  }
}
