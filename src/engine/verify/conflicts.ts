import { describeWithKind } from "../../java/model/describe.ts";
import { erasures } from "../../java/model/signature.ts";
import { areSameTypes } from "../../java/model/subtyping.ts";
import {
  type ClassSymbol,
  CONSTRUCTOR,
  declaredName,
  type JavaSymbol,
  type LocalSymbol,
} from "../../java/model/symbols.ts";
import { type Context, localClassInScope, localInScope } from "../../java/resolve/index.ts";
import { childrenOf, type Identifier, type Node, unitOf } from "../../java/syntax/index.ts";
import { placeOf, type placeOfSymbol } from "../places.ts";
import type { Problem } from "../problem.ts";
import type { Project } from "../project/project.ts";

/** Two declarations that Java does not allow side by side. */
export interface Conflict {
  readonly symbol: JavaSymbol;
  readonly rival: JavaSymbol;
  readonly rule: string;
}

/** What a declaration clashes with, among those beside it and around it. */
export function conflictsOf(project: Project, name: Identifier): Conflict[] {
  const symbol = project.declaredBy(name.parent);
  if (!symbol) return [];
  const context = project.contextOf(name);
  const against = (rivals: readonly (JavaSymbol | undefined)[], rule: string): Conflict[] =>
    rivals.flatMap((rival) =>
      rival && rival !== symbol && rival.name === symbol.name ? [{ symbol, rival, rule }] : [],
    );
  switch (symbol.kind) {
    case "class": {
      const local = symbol.nesting === "local" ? enclosingLocalClass(context, name.parent, symbol.name) : undefined;
      const siblings = symbol.nesting === "member" ? (symbol.enclosing?.memberTypes ?? []) : [local];
      const topLevel =
        symbol.nesting === "top-level"
          ? topLevelRivals(project, unitOf(name).path, symbol.packageName, symbol.name)
          : [];
      return [
        ...against([...siblings, ...topLevel], "Two types cannot have one name in one place."),
        ...against(context.enclosingClasses(name), "A type cannot have the name of a type around it."),
      ];
    }
    case "field":
      return against(symbol.owner.fields, "A class cannot have two fields of one name.");
    case "method": {
      const own = erasures(symbol.parameterTypes);
      const { constructors } = symbol.owner;
      const overloads = constructors.includes(symbol) ? constructors : symbol.owner.methodsNamed(symbol.name);
      const twins = overloads.filter((each) => areSameTypes(own, erasures(each.parameterTypes)));
      return against(twins, "A class cannot have two methods of one name with the same erased parameter types.");
    }
    case "local":
      return against(
        localRivals(context, symbol),
        "A variable cannot be declared where another of its name is in scope.",
      );
    default:
      return [];
  }
}

/** The types of that name which would share a class path with a file. */
export function topLevelRivals(project: Project, path: string, packageName: string, name: string): ClassSymbol[] {
  const home = project.sourceSetOf(path);
  const inFile = project
    .unit(path)
    .types.flatMap((type) => (type.name.text === name ? [project.contextOf(type).classOf(type.body)] : []));
  const elsewhere = project.topLevelTypes(packageName, name).filter((type) => {
    const set = type.declaration && project.sourceSetOf(unitOf(type.declaration).path);
    return !set || project.visibleFrom(set).includes(home) || project.visibleFrom(home).includes(set);
  });
  return [...new Set([...(project.packageOf(path) === packageName ? inFile : []), ...elsewhere])];
}

function enclosingLocalClass(context: Context, declaration: Node, name: string): ClassSymbol | undefined {
  for (
    let child = declaration, parent = child.parent;
    parent && parent.kind !== "ClassBody";
    child = parent, parent = parent.parent
  ) {
    const found = localClassInScope(parent, child, name);
    if (found && found !== declaration) return context.classOf(found.body);
  }
  return undefined;
}

/** JLS 6.4: a local may be shadowed only inside a class that is declared in its scope. */
function localRivals(context: Context, { declaration, name }: LocalSymbol): LocalSymbol[] {
  const rivals: LocalSymbol["declaration"][] = [];
  for (
    let child: Node = declaration, parent: Node | undefined = child.parent;
    parent && parent.kind !== "ClassBody";
    child = parent, parent = parent.parent
  ) {
    const found = localInScope(context, parent, child, name);
    if (found) rivals.push(found);
    if ((parent.kind === "Lambda" || parent.kind === "MethodDeclaration") && child === declaration)
      rivals.push(...parent.parameters);
    // Pattern variables that are introduced together clash, though neither is in the scope of the other.
    if (parent.kind === "RecordPattern" || (parent.kind === "Binary" && sharesOutcome(parent, child))) {
      rivals.push(
        ...childrenOf(parent)
          .filter((each) => each !== child)
          .flatMap(patternVariablesIn),
      );
    }
  }
  return rivals.map((each) => context.localOf(each));
}

/** JLS 6.3.1: `a || b` may not introduce one name twice when true, nor `a && b` when false. */
function sharesOutcome({ operator }: Extract<Node, { kind: "Binary" }>, operand: Node): boolean {
  let node = operand;
  let isNegated = false;
  while (node.kind === "Parenthesized" || (node.kind === "Unary" && node.operator === "!")) {
    if (node.kind === "Unary") isNegated = !isNegated;
    node = node.kind === "Unary" ? node.operand : node.expression;
  }
  return node.kind === "InstanceOf" && operator === (isNegated ? "&&" : "||");
}

function patternVariablesIn(node: Node): LocalSymbol["declaration"][] {
  if (node.kind === "TypePattern") return [...node.variable.declarators];
  const passesOn = ["RecordPattern", "InstanceOf", "Parenthesized", "Unary"].includes(node.kind);
  return passesOn ? childrenOf(node).flatMap(patternVariablesIn) : [];
}

/** `places` turns a name in the changed code into its place in the user's files. */
export function conflictProblem(
  { symbol, rival, rule }: Conflict,
  places: (name: Identifier) => ReturnType<typeof placeOf> | undefined,
): Problem {
  const at = (each: JavaSymbol): ReturnType<typeof placeOfSymbol> => {
    const name = declaredName(each);
    return name && (places(name) ?? placeOf(name));
  };
  return {
    code: "duplicate-declaration",
    message: `${rival.name === CONSTRUCTOR ? "The signature" : `The name ${rival.name}`} is taken by ${describeWithKind(rival)}. ${rule}`,
    place: at(symbol),
    related: [{ message: "The other declaration.", place: at(rival) }],
    remedy: "Choose another name, or rename the other one in an earlier entry.",
  };
}
