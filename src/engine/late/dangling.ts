import { chooseReferent, fitOf, functionTypeOf, invocationOf, targetTypeOf } from "../../java/resolve/index.ts";
import type { Identifier } from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";
import { isDeclaration } from "../verify/uses.ts";

/** Whether a use finds nothing. The resolver takes code to compile, so it answers with a lone overload that cannot be meant. */
export function isDangling(project: Project, name: Identifier): boolean {
  if (isDeclaration(name)) return false;
  if (project.bind(name).status !== "resolved") return true;
  const context = project.contextOf(name);
  const { parent } = name;
  const fails = ({ signature, arguments: given }: ReturnType<typeof chooseReferent>): boolean =>
    !signature || !fitOf(context, signature, given);
  if (parent.kind === "MethodCall" && parent.name === name) return fails(invocationOf(context, parent));
  if (parent.kind !== "MethodReference" || parent.name !== name) return false;
  const target = targetTypeOf(context, parent);
  const type = target && functionTypeOf(context, target, parent);
  return !!type?.method && fails(chooseReferent(context, parent, type.parameterTypes));
}
