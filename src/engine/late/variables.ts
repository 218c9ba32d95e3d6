import { namesClass, type Selector } from "../../java/model/selector.ts";
import { lookupVariable } from "../../java/resolve/index.ts";
import type { Node } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { findMembers } from "../select/find.ts";

/** Gives a renamed variable's name to the lines of its method that still have the former one. */
export function catchUpWithVariable(edit: Editor, methods: readonly Selector[], from: string, to: string): void {
  const { project } = edit;
  const isSelected = (node: Node): boolean => {
    const method = node.kind === "MethodDeclaration" ? project.declaredBy(node) : undefined;
    return (
      method?.kind === "method" &&
      methods.some((each) => namesClass(each.owner, method.owner) && findMembers(method.owner, each).includes(method))
    );
  };
  for (const name of edit.occurrences(from)) {
    const variable = lookupVariable(project.contextOf(name), name, to).found?.symbols[0];
    if (variable?.kind !== "local" || !variable.declaration.getParent(isSelected)) continue;
    const { status, missing, via } = project.bind(name);
    const isMember = "name" in name.parent && name.parent.name === name;
    if (status === "unknown" && missing.length === 0 && !via?.length && !isMember) edit.respell(name, to, variable);
  }
}
