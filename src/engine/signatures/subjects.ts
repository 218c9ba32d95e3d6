import { describeSymbol } from "../../java/model/describe.ts";
import type { Selector } from "../../java/model/selector.ts";
import { type MethodSymbol, parametersOf } from "../../java/model/symbols.ts";
import { isIdentifier, JavaSyntaxError, parseExpression, parseMembers } from "../../java/syntax/index.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import type { Project } from "../project/project.ts";
import { findMembers, findTypes, isExecutable } from "../select/find.ts";
import type { Selection } from "../select/selection.ts";
import type { NewParameter, Slot } from "./change.ts";

type Wanted = readonly (string | NewParameter)[];

const nameOf = (parameter: string | NewParameter): string =>
  typeof parameter === "string" ? parameter : parameter.name;
const namesOf = (method: MethodSymbol): string[] => parametersOf(method).map(({ name }) => name.text);

/** The methods that a selector names, one for each module, or none where an overload shows that the change is made. */
export function selectSubjects(
  project: Project,
  selection: Selection,
  selector: Selector,
  option: string,
  wanted: Wanted,
): MethodSymbol[] {
  const named = (reading: Selector): MethodSymbol[] =>
    findTypes(project, reading.owner).flatMap((type) => findMembers(type, reading).filter(isExecutable));
  const overloads = (): MethodSymbol[] =>
    selection
      .finalReadings(selector)
      .flatMap(({ owner, member }) => named({ owner, member: member && { name: member.name } }));
  if (named(selector).length === 0 && overloads().some((each) => isInPlace(selection, each, wanted))) return [];
  const methods = selection.members(selector, option, "method or constructor", isExecutable);
  const spellings = [...new Set(methods.map(describeSymbol))];
  if (spellings.length <= 1) return methods;
  throw selection.failure(option, {
    code: "invalid-signature",
    message: `${selector.member?.name} has ${spellings.length} overloads, and a list of parameters fits only one.`,
    remedy: `Name one of them: ${spellings.join(", ")}.`,
  });
}

/** The parameters' names tell, also as later entries rename them. */
export function isInPlace(selection: Selection, method: MethodSymbol, wanted: Wanted): boolean {
  const renames = selection.variableRenames();
  const renamed = (name: string): string => renames.reduce((now, { from, to }) => (now === from ? to : now), name);
  const parameters = parametersOf(method);
  const isFollowed = (owner: string): boolean => selection.laterReadings({ owner }).length > 1;
  const words = (type: string): string => type.replace(/@[\w.]+|[\w$]+\.(?!\.)|\s+/g, "");
  return (
    parameters.length === wanted.length &&
    parameters.every(({ name, type, ellipsis }, index) => {
      const each = wanted[index] ?? "";
      if (name.text !== nameOf(each) && name.text !== renamed(nameOf(each))) return false;
      const written = `${type?.getText()}${ellipsis ? "..." : ""}`;
      return typeof each === "string" || words(written) === words(each.type) || isFollowed(each.type);
    })
  );
}

export function slotsFor(selection: Selection, method: MethodSymbol, wanted: Wanted): Slot[] {
  const names = namesOf(method);
  return wanted.map((each, index) => {
    const fault = faultOf(each, index === wanted.length - 1);
    const fail = (message: string, remedy: string): never => {
      throw selection.failure("parameters", { code: "invalid-signature", message, remedy });
    };
    if (wanted.slice(0, index).some((other) => nameOf(other) === nameOf(each)))
      fail(`The parameter ${nameOf(each)} is listed twice.`, "List each once.");
    if (fault)
      fail(
        `The new parameter ${nameOf(each)} ${fault}.`,
        'Write it like { "name": "count", "type": "int", "value": "1" }.',
      );
    if (typeof each !== "string") {
      if (names.includes(each.name))
        fail(`${describeSymbol(method)} already has a parameter ${each.name}.`, "To keep it, list its name alone.");
      return each;
    }
    if (!names.includes(each))
      fail(
        `${describeSymbol(method)} has no parameter ${each}. It has ${names.join(", ") || "none"}.`,
        "Name one of those, or add it as { name, type, value }.",
      );
    return names.indexOf(each);
  });
}

function faultOf(parameter: string | NewParameter, isLast: boolean): string | undefined {
  if (typeof parameter === "string") return undefined;
  const { name, type, value, doc = "" } = parameter;
  if (!isIdentifier(name)) return "has a name that Java does not allow";
  const parsed = orSyntaxError(() => parseMembers(`void m(${type} ${name}) {}`));
  const [method, ...others] = parsed instanceof JavaSyntaxError ? [] : parsed.root;
  const [declared, ...more] = method?.kind === "MethodDeclaration" ? method.parameters : [];
  if (!declared || others.length + more.length > 0 || /^(?:var|void)$/.test(type.trim()))
    return `has ${JSON.stringify(type)} for its type, which is no parameter's type`;
  if (declared.ellipsis && !isLast) return "has variable arity, so it has to be the last";
  if (/\*\/|[\r\n]|\\u/.test(doc)) return "has a `doc` that is not one line of a comment";
  if (value === undefined) return declared.ellipsis ? undefined : "has no `value` for the calls to pass";
  const expression = orSyntaxError(() => parseExpression(value));
  const isWhole = !(expression instanceof JavaSyntaxError) && expression.root.getText() === value.trim();
  return isWhole ? undefined : `has ${JSON.stringify(value)} for its value, which is not one expression`;
}
