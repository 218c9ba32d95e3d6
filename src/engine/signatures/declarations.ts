import type { Identifier, Lambda, MethodDeclaration, Node, Parameter } from "../../java/syntax/index.ts";
import { placeOf } from "../places.ts";
import { isDeclaration } from "../verify/uses.ts";
import { arranged, isNew, type NewParameter, type SignatureChange } from "./change.ts";
import { rewriteTags } from "./javadoc.ts";
import { rewriteList } from "./lists.ts";

/** The name, numbered if it is taken. */
export function freeName(name: string, taken: ReadonlySet<string>): string {
  let free = name;
  for (let count = 2; taken.has(free); count++) free = `${name}${count}`;
  return free;
}

/** The names that a lambda's new parameter could clash with or capture. */
export function namesAround(node: Node): Set<string> {
  const member = node.getParent((each) => each.parent?.kind === "ClassBody") ?? node;
  const isVariable = (name: Identifier): boolean =>
    isDeclaration(name) || (name.start >= node.start && name.end <= node.end && !isMethodName(name));
  return new Set(member.getDescendants("Identifier").flatMap((name) => (isVariable(name) ? [name.text] : [])));
}

const isMethodName = (name: Identifier): boolean =>
  (name.parent.kind === "MethodCall" || name.parent.kind === "MethodReference") && name.parent.name === name;

/** The variables that no parameter may share its name with (JLS 6.4). */
function variablesOf({ slots }: SignatureChange, declaration: MethodDeclaration): Identifier[] {
  const locals = (declaration.body?.getDescendants("Identifier") ?? []).filter(
    (name) =>
      isDeclaration(name) &&
      name.parent.kind !== "TypeDeclaration" &&
      name.getParent("ClassBody") === declaration.parent,
  );
  return [...declaration.parameters.filter((_, at) => slots.includes(at)).map((each) => each.name), ...locals];
}

/** What a method of the family calls a new parameter. */
export function nameIn(change: SignatureChange, declaration: MethodDeclaration, { name }: NewParameter): string {
  const others = change.slots.flatMap((slot) => (isNew(slot) && slot.name !== name ? [slot.name] : []));
  return freeName(name, new Set([...others, ...variablesOf(change, declaration).map((each) => each.text)]));
}

export function rewriteDeclaration(change: SignatureChange, declaration: MethodDeclaration): void {
  const { edit, slots } = change;
  const { name, parameters, receiver, body } = declaration;
  const nameOf = (parameter: NewParameter): string => nameIn(change, declaration, parameter);
  for (const parameter of slots.filter(isNew)) {
    const rival = variablesOf(change, declaration).find((each) => each.text === parameter.name);
    if (rival && declaration === change.method.declaration)
      edit.refuse({
        code: "duplicate-declaration",
        message: `The name ${parameter.name} is taken by a variable of ${name.text}.`,
        place: placeOf(rival),
        remedy: "Choose another name, or rename the variable in an earlier entry.",
      });
    for (const each of body?.getDescendants("Identifier") ?? [])
      if (each.text === nameOf(parameter) && !isMethodName(each)) edit.keep(each);
  }
  const self = receiver ? [receiver] : [];
  const wanted = arranged<Node | string>(slots, singly(parameters), (each) => [`${each.type} ${nameOf(each)}`]);
  const within = { start: name.end, end: body?.start ?? declaration.end };
  rewriteList(change, name, within, [...self, ...parameters], [...self, ...wanted]);
  rewriteTags(change, declaration, parameters, nameOf);
  checkUnused(change, parameters, body);
  if (edit.mayEdit(name)) edit.touch(name);
}

export function rewriteLambda(change: SignatureChange, lambda: Lambda): void {
  const { parameters, body } = lambda;
  const taken = namesAround(lambda);
  const wanted = arranged<Node | string>(change.slots, singly(parameters), (each) => {
    const name = freeName(each.name, taken);
    const style = parameters[0]?.type?.kind;
    taken.add(name);
    return [style ? `${style === "VarType" ? "var" : each.type} ${name}` : name];
  });
  rewriteList(change, lambda, { start: lambda.start, end: body.start }, parameters, wanted);
  checkUnused(change, parameters, body);
}

export const singly = <Item>(items: readonly Item[]): Item[][] => items.map((each) => [each]);

/** A removed parameter may be used only in arguments that go too, as in `super.add(item, count)`. */
function checkUnused(change: SignatureChange, parameters: readonly Parameter[], body: Node | undefined): void {
  const { edit, slots, dropped } = change;
  for (const parameter of parameters.filter((_, at) => !slots.includes(at))) {
    for (const name of parameter.getDescendants("Identifier")) if (name !== parameter.name) edit.keep(name);
    const symbol = edit.project.declaredBy(parameter);
    const use = (body ? [body, ...body.getDescendants()] : []).find(
      (each) =>
        each.kind === "Identifier" &&
        each.text === parameter.name.text &&
        edit.project.bind(each).symbols.some((meant) => meant === symbol) &&
        !dropped.some((argument) => argument === each || each.getParent((outer) => outer === argument)),
    );
    if (use) refuseUsed(change, parameter.name.text, use);
  }
}

export function refuseUsed({ edit }: SignatureChange, name: string, use: Node): void {
  edit.refuse({
    code: "parameter-in-use",
    message: `The parameter ${name} would be removed, and it is still used here.`,
    place: placeOf(use),
    remedy: "Remove the use first, or keep the parameter.",
  });
}
