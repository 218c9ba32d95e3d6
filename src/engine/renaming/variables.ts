import { distance } from "fastest-levenshtein";
import { describeSymbol } from "../../java/model/describe.ts";
import type { LocalSymbol, MethodSymbol } from "../../java/model/symbols.ts";
import type { Editor } from "../editor.ts";
import { didYouMean } from "../select/not-found.ts";
import type { Selection } from "../select/selection.ts";

/** The variables of one name in some methods. None, and no error, where the config has renamed them already. */
export function selectVariables(
  edit: Editor,
  select: Selection,
  methods: readonly MethodSymbol[],
  { name, option }: { readonly name: string; readonly option: string },
): LocalSymbol[] {
  const variables = methods
    .flatMap(({ declaration }) => declaration?.getDescendants() ?? [])
    .map((node) =>
      node.kind === "Parameter" || node.kind === "VariableDeclarator" ? edit.project.declaredBy(node) : undefined,
    )
    .filter((symbol) => symbol?.kind === "local");
  const wanted = variables.filter((variable) => variable.name === name);
  const renames = select.variableRenames();
  const finalNames = [name];
  for (const { from, to } of renames) if (finalNames.includes(from)) finalNames.push(to);
  if (methods.length > 0 && !variables.some((variable) => finalNames.includes(variable.name))) {
    const near = variables.map((each) => each.name).sort((a, b) => distance(a, name) - distance(b, name));
    throw select.failure(option, {
      code: "selector-not-found",
      message: `There is no variable ${name} in ${methods.map(describeSymbol).join(" or ")}.`,
      remedy: didYouMean(near) ?? "It has no variables at all: check the method's selector.",
    });
  }
  const [own, ...later] = renames;
  if (wanted.length > 0 && later.some((each) => each.in === own?.in && each.to === name))
    edit.warn(select.swapOf(name));
  return wanted;
}
