import { distance } from "fastest-levenshtein";
import { z } from "zod";
import {
  defineCodemod,
  didYouMean,
  findMembers,
  isExecutable,
  lastNameOf,
  memberSelectorOption,
  nameOption,
  type Project,
  rename,
  selectorOf,
} from "../engine/api.ts";
import { describeSymbol } from "../java/model/describe.ts";
import { namesClass, printSelector, type Selector } from "../java/model/selector.ts";
import type { LocalSymbol, MethodSymbol } from "../java/model/symbols.ts";
import { lookupVariable } from "../java/resolve/index.ts";
import { descendants, type Node } from "../java/syntax/index.ts";

export const renameVariable = defineCodemod({
  id: "rename-variable",
  summary: "Rename the parameters and local variables of one name in a method or constructor.",
  details: `Every variable of that name between the method's header and its last brace is renamed: pattern, resource, catch
and lambda variables too. A parameter's \`@param\` tag follows. A constructor goes by its class's name, as in
\`shop.Cart#Cart(int)\`; a parameter of a record's canonical constructor takes its component along.

A field or type that the new name would shadow is qualified. Since a variable cannot be, the rename is refused where
something would shadow the variable.`,
  options: z.strictObject({
    in: memberSelectorOption("shop.Cart#add(int)").describe(
      "The method, such as shop.Cart#add(int), or shop.Cart#add for every overload.",
    ),
    from: z.string().min(1).describe("The variable's name."),
    to: nameOption("a variable").describe("Its new name."),
  }),
  example: {
    options: { in: "Till#add", from: "n", to: "total" },
    before: {
      "Till.java":
        "class Till {\n    int total;\n\n    /** @param n in cents */\n    void add(int n) { total += n; }\n}\n",
    },
    after: {
      "Till.java":
        "class Till {\n    int total;\n\n    /** @param total in cents */\n    void add(int total) { this.total += total; }\n}\n",
    },
  },
  title: (options) => `Rename ${options.from} to ${options.to} in ${printSelector(selectorOf(options.in))}`,
  mayChange: (options, has) => has(options.from) && has(lastNameOf(options.in)),
  catchUp({ options: { in: selector, from, to }, project, select, edit }) {
    const readings = select.finalReadings(selectorOf(selector));
    for (const name of edit.occurrences(from)) {
      const variable = lookupVariable(project.contextOf(name), name, to).found?.symbols[0];
      const { status, missing, via } = project.bind(name);
      const isDangling =
        status === "unknown" &&
        missing.length === 0 &&
        !via?.length &&
        !("name" in name.parent && name.parent.name === name);
      if (variable?.kind === "local" && isDangling && isInside(project, variable.declaration, readings))
        edit.respell(name, to, variable);
    }
  },
  run({ options, project, select, edit }) {
    const { from, to } = options;
    const methods = select.members(selectorOf(options.in), "in", "method", isExecutable);
    const variables = methods.flatMap((method) => variablesOf(project, method));
    const wanted = variables.filter((variable) => variable.name === from);
    const later = select.laterOptions();
    const finalNames = [to];
    for (const each of later) if (finalNames.includes(String(each.from))) finalNames.push(String(each.to));
    if (
      wanted.length === 0 &&
      methods.length > 0 &&
      !variables.some((variable) => finalNames.includes(variable.name))
    ) {
      const near = variables.map(({ name }) => name).sort((a, b) => distance(a, from) - distance(b, from));
      throw select.failure("from", {
        code: "selector-not-found",
        message: `There is no variable ${from} in ${methods.map(describeSymbol).join(" or ")}.`,
        remedy: didYouMean(near) ?? "It has no variables at all: check `in`.",
      });
    }
    if (wanted.length > 0 && later.some((each) => each.in === options.in && each.to === from))
      edit.warn(select.swapOf(from));
    rename(edit, new Map(wanted.map((variable) => [variable, to])));
  },
});

function variablesOf(project: Project, { declaration }: MethodSymbol): LocalSymbol[] {
  return [...(declaration ? descendants(declaration) : [])].flatMap((node) => {
    const symbol =
      node.kind === "Parameter" || node.kind === "VariableDeclarator" ? project.declaredBy(node) : undefined;
    return symbol?.kind === "local" ? [symbol] : [];
  });
}

function isInside(project: Project, node: Node | undefined, methods: readonly Selector[]): boolean {
  const method = node?.kind === "MethodDeclaration" ? project.declaredBy(node) : undefined;
  const selects = (each: Selector): boolean =>
    method?.kind === "method" &&
    namesClass(each.owner, method.owner) &&
    findMembers(method.owner, each).includes(method);
  return !!node && (methods.some(selects) || isInside(project, node.parent, methods));
}
