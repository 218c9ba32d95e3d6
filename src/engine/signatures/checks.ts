import { describeSymbol, describeType } from "../../java/model/describe.ts";
import { isSubclass } from "../../java/model/hierarchy.ts";
import { Flag, has, type JavaSymbol, type MethodSymbol } from "../../java/model/symbols.ts";
import { fitOf, invocationOf, isCall, symbolOf, typeOf } from "../../java/resolve/index.ts";
import { type Identifier, type Node, unitOf } from "../../java/syntax/index.ts";
import { familyOf } from "../families.ts";
import { placeOf, placeOfSymbol } from "../places.ts";
import type { Problem } from "../problem.ts";
import type { Project } from "../project/project.ts";
import type { Draft } from "../verify/draft.ts";
import { wouldCollide } from "../verify/inherited-conflicts.ts";
import { overriddenBy } from "../verify/overrides.ts";
import { keyOfReferent, referentOf } from "../verify/referents.ts";
import { isNew, type SignatureChange } from "./change.ts";
import type { CallSite } from "./sites.ts";
import { danglingIn, faultOfValue } from "./values.ts";

const keyOf = (symbol: JavaSymbol): string => keyOfReferent(referentOf(symbol));

/** A method as the draft has it, whatever has become of its parameters. */
function methodNow(draft: Draft, method: MethodSymbol): MethodSymbol | undefined {
  const name = method.declaration && draft.now(method.declaration.name);
  const symbol = name ? draft.project.declaredBy(name.parent) : draft.symbolNow(method);
  return symbol?.kind === "method" ? symbol : undefined;
}

/** The family must have the members that it had, and each namesake must override what it did. */
export function overrideProblems(change: SignatureChange, draft: Draft, names: readonly Identifier[]): Problem[] {
  const { method, family } = change;
  const differences = (
    subject: MethodSymbol,
    before: Iterable<MethodSymbol>,
    after: Iterable<MethodSymbol>,
  ): Problem[] => {
    const old = new Map([...before].map((each) => [keyOf(methodNow(draft, each) ?? each), each]));
    const fresh = new Map([...after].map((each) => [keyOf(each), draft.original(each)]));
    const problem = (other: JavaSymbol, isMade: boolean): Problem => ({
      code: isMade ? "new-override" : "meaning-would-change",
      message: `With the new parameters, ${describeSymbol(subject)} and ${describeSymbol(other)} would ${isMade ? "have one signature, so one would override or hide the other" : "no longer be one method"}.`,
      place: placeOfSymbol(subject),
      related: [{ message: "The other method.", place: placeOfSymbol(other) }],
      remedy: isMade
        ? "Rename one of them in an earlier entry."
        : "Give new parameters types that mean the same in both.",
    });
    return [
      ...[...fresh].flatMap(([key, other]) => (old.has(key) ? [] : [problem(other, true)])),
      ...[...old].flatMap(([key, other]) => (fresh.has(key) || has(other, Flag.static) ? [] : [problem(other, false)])),
    ];
  };
  const now = methodNow(draft, method);
  if (!now || method.declaration?.form !== "method") return [];
  const problems = differences(method, family.methods, familyOf(draft.project, [now]).methods);
  if (problems.length > 0) return problems;
  return names.flatMap((name) => {
    const subject = name.parent.kind === "MethodDeclaration" ? draft.before.declaredBy(name.parent) : undefined;
    const later = subject && draft.now(name);
    if (subject?.kind !== "method" || !later || later.parent.kind !== "MethodDeclaration") return [];
    return differences(subject, overriddenBy(draft.before, name), overriddenBy(draft.project, later));
  });
}

/** Each call must reach what it did, and the method must take the arguments that it is now given. */
export function callProblems(change: SignatureChange, draft: Draft, sites: readonly CallSite[]): Problem[] {
  return sites.flatMap((site): Problem[] => {
    const meant = symbolOf(site.binding);
    const isDropped = change.dropped.some((each) => each === site.at || site.at.getParent((outer) => outer === each));
    if (meant?.kind !== "method" || isDropped) return [];
    const isOurs = change.family.methods.has(meant);
    if (isOurs && change.edit.reach(unitOf(site.at).path) !== "editable") return [];
    const [wanted, now] = [methodNow(draft, meant), site.now(draft)];
    const candidates =
      now?.binding.status === "unknown" && !now.binding.isExhaustive ? [] : (now?.binding.symbols ?? []);
    const isWanted = (each: JavaSymbol): boolean =>
      !!wanted &&
      (keyOf(each) === keyOf(wanted) ||
        // `Base::size` turns into `list.size()`, which names an overrider.
        (site.at.kind === "MethodReference" &&
          each.kind === "method" &&
          isSubclass(each.owner, wanted.owner) &&
          wouldCollide(each.owner, each, wanted)));
    const rivals = candidates.filter((each) => !isWanted(each)).map((each) => describeSymbol(draft.original(each)));
    if (now && candidates.length > 0 && rivals.length === 0)
      return isOurs
        ? [...valueProblems(change, draft, site, now.at), ...inferenceProblems(change, draft, site.at, now.at)]
        : [];
    const outcome =
      rivals.length > 0
        ? `${now?.binding.status === "resolved" ? "would" : "might"} call ${rivals.join(" or ")}`
        : "would not";
    return [
      {
        code: "meaning-would-change",
        message: `This calls ${describeSymbol(meant)}. After the change, it ${outcome}.`,
        place: placeOf(site.at),
        remedy: "Cast the arguments to the parameters' types, or rename the other overload in an earlier entry.",
      },
    ];
  });
}

function valueProblems({ slots }: SignatureChange, draft: Draft, site: CallSite, call: Node): Problem[] {
  if (!isCall(call) || !slots.some(isNew)) return [];
  const context = draft.project.contextOf(call);
  const { signature } = invocationOf(context, call);
  const values = call.arguments.filter((_, index) => isNew(slots[index] ?? 0));
  const isFit = !signature || fitOf(context, signature, call.arguments);
  const fault = values.map((each) => faultOfValue(draft.project, each)).find((each) => each);
  if (isFit && !fault) return [];
  return [
    {
      code: "unfit-parameter",
      message: `At this call, a new argument ${fault ?? "does not have its parameter's type"}.`,
      place: placeOf(site.at),
      remedy: "Give a `value` that holds at every call, with qualified type names.",
    },
  ];
}

/** An argument that goes may be all that told a type argument, as in `var names = emptyList(String.class)`. */
function inferenceProblems({ method, slots }: SignatureChange, draft: Draft, before: Node, after: Node): Problem[] {
  if (method.parameterTypes.every((_, at) => slots.includes(at))) return [];
  const typeIn = (project: Project, node: Node): string | undefined =>
    node.kind === "MethodCall" || node.kind === "NewObject"
      ? describeType(typeOf(project.contextOf(node), node))
      : undefined;
  const { parent } = before;
  const declaration = parent?.kind === "VariableDeclarator" ? parent.parent : undefined;
  const isDeclared = !!declaration && "type" in declaration && declaration.type?.kind !== "VarType";
  if (isDeclared || parent?.kind === "ExpressionStatement" || parent?.kind === "Return") return [];
  const [was, now] = [typeIn(draft.before, before), typeIn(draft.project, after)];
  if (was === undefined || was === now) return [];
  return [
    {
      code: "meaning-would-change",
      message: `This call has the type ${was}. Without the removed argument, it would have the type ${now}.`,
      place: placeOf(before),
      remedy: "Write out its type arguments first.",
    },
  ];
}

/** The type of each new parameter must mean something in each method of the family. */
export function typeProblems({ family, slots }: SignatureChange, draft: Draft): Problem[] {
  return [...family.methods].flatMap((method) => {
    const parameters = methodNow(draft, method)?.declaration?.parameters.filter((_, at) => isNew(slots[at] ?? 0));
    const lost = parameters?.map((each) => danglingIn(draft.project, each)).find((each) => each);
    if (!lost) return [];
    return {
      code: "unfit-parameter",
      message: `A new parameter's type has the name ${lost.text}, which means nothing in ${describeSymbol(method)}.`,
      place: placeOfSymbol(method),
      remedy: "Write the type's qualified name.",
    };
  });
}
