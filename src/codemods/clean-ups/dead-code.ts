import type { JavaProject, Node } from "../../engine/api.ts";

/** Whether code that never runs can go with all else still compiling: a `catch` needs something that can throw to it. */
export function mayDelete(project: JavaProject, node: Node): boolean {
  const isUnchecked = (name: string): boolean =>
    ["java.lang.Exception", "java.lang.Throwable"].includes(name) ||
    ["java.lang.RuntimeException", "java.lang.Error"].some((each) => project.type(name)?.isAssignableTo(each));
  const catchesChecked = (each: Node): boolean =>
    each.kind === "Try" &&
    each.body.start <= node.start &&
    node.end <= each.body.end &&
    each.catches
      .flatMap(({ parameter: { type } }) => (type?.kind === "UnionType" ? type.types : (type ?? [])))
      .some((type) => !isUnchecked(project.typeOf(type).qualifiedName));
  if (!node.getParent(catchesChecked)) return true;
  return [node, ...node.getDescendants()].every((each) => {
    if (each.kind !== "MethodCall" && each.kind !== "NewObject") return each.kind !== "Throw" && each.kind !== "Try";
    const method = project.symbolOf(each);
    return !!method && "thrownTypes" in method && method.thrownTypes.length === 0;
  });
}

export const hasPattern = (node: Node): boolean =>
  node.getDescendants((each) => each.kind.endsWith("Pattern")).length > 0;
