import type { MethodSymbol } from "../../java/model/symbols.ts";
import { functionMethodOf } from "../../java/resolve/functional.ts";
import { functionTypeOf, invocationOf, isCall, targetTypeOf } from "../../java/resolve/index.ts";
import { JavaSyntaxError, type Lambda, type MethodReference, nodeAt } from "../../java/syntax/index.ts";
import { placeOf, syntaxProblem } from "../places.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import type { SignatureChange } from "./change.ts";

type FunctionExpression = Lambda | MethodReference;

/** The lambdas and method references that implement the family. They need not spell any name, so every file is searched. */
export function functionsImplementing(change: SignatureChange): FunctionExpression[] {
  const { edit, family, method } = change;
  const isMember = (each: MethodSymbol | undefined): boolean => !!each && family.methods.has(each);
  if (!family.classes.some((type) => isMember(functionMethodOf(type)))) return [];
  return edit.project.javaPaths
    .flatMap((path) => functionsIn(change, path))
    .filter((node) => {
      if (node.kind === "Lambda" && node.parameters.length !== method.parameterTypes.length) return false;
      const context = edit.project.contextOf(node);
      const target = targetTypeOf(context, node);
      const implemented = target && functionTypeOf(context, target, node)?.method;
      if (implemented || !isCall(node.parent)) return isMember(implemented);
      const mayImplement = invocationOf(context, node.parent).binding.symbols.some(
        (each) =>
          each.kind === "method" &&
          each.parameterTypes.some((type) => type.kind === "declared" && isMember(functionMethodOf(type.symbol))),
      );
      if (mayImplement)
        edit.doubt({
          code: "undecidable-use",
          message: `This may or may not implement ${method.name}, since it is not known which method it is passed to.`,
          place: placeOf(node),
          remedy: 'Add the missing libraries to `classpath`, or set `unresolved: "skip"` to leave such places to you.',
        });
      return false;
    });
}

function functionsIn({ edit }: SignatureChange, path: string): FunctionExpression[] {
  const { project } = edit;
  const { text } = project.workspace.file(path);
  const nodes = orSyntaxError(() => [...text.matchAll(/->|::/g)].map(({ index }) => nodeAt(project.unit(path), index)));
  if (!(nodes instanceof JavaSyntaxError))
    return [...new Set(nodes)].filter((node) => node.kind === "Lambda" || node.kind === "MethodReference");
  if (edit.reach(path) === "editable") edit.doubt(syntaxProblem(nodes));
  return [];
}
