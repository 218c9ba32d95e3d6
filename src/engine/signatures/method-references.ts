import { describeSymbol } from "../../java/model/describe.ts";
import { Flag, has, type MethodSymbol, parametersOf } from "../../java/model/symbols.ts";
import { bindMethodReference, functionTypeOf, symbolOf, targetTypeOf } from "../../java/resolve/index.ts";
import { isUnbound, referenceCandidates } from "../../java/resolve/method-references.ts";
import { type MethodReference, type Node, unitOf } from "../../java/syntax/index.ts";
import type { Part } from "../editing/new-code.ts";
import { placeOf } from "../places.ts";
import type { Project } from "../project/project.ts";
import { arranged, byParameter, type NewParameter, type SignatureChange, valuesOf } from "./change.ts";
import { freeName, namesAround, refuseUsed, singly } from "./declarations.ts";
import { commentsBetween, joined } from "./lists.ts";

/** Turns a reference that names the method, or that implements it, into a lambda. One that does both may stay. */
export function rewriteMethodReference(change: SignatureChange, node: MethodReference): void {
  const { edit, family, slots } = change;
  const context = edit.project.contextOf(node);
  const target = targetTypeOf(context, node);
  const implemented = target && functionTypeOf(context, target, node)?.method;
  const referent = symbolOf(bindMethodReference(context, node));
  const { site, isOnType } = referenceCandidates(context, node);
  const refuse = (reason: string, remedy = "Write it as a lambda first."): void =>
    edit.refuse({
      code: "reference-needs-lambda",
      message: `This method reference has to become a lambda, ${reason}.`,
      place: placeOf(node),
      remedy,
    });
  if (!implemented || referent?.kind !== "method") {
    refuse(`and ${implemented ? "its method" : "the interface that it implements"} is not known`);
    return;
  }
  const [isImplementing, isCalling] = [family.methods.has(implemented), family.methods.has(referent)];
  const hasReceiver = isUnbound(isOnType, referent);
  const isOneToOne = !hasReceiver && implemented.parameterTypes.length === referent.parameterTypes.length;
  if (isImplementing && isCalling && isOneToOne) return;

  if (implemented.typeParameters.length > 0)
    refuse(
      `and no lambda can implement the generic method ${describeSymbol(implemented)}`,
      "Write it as an anonymous class first.",
    );
  const taken = namesAround(node);
  const claim = (name: string): string => {
    const free = freeName(name, taken);
    taken.add(free);
    return free;
  };
  for (const slot of slots) if (typeof slot !== "number" && isCalling) reserve(slot, taken);
  const old = namesFor(implemented, isImplementing ? undefined : referent, hasReceiver).map(claim);
  const parameters = isImplementing ? arranged(slots, singly(old), ({ name }) => [claim(name)]) : old;
  const given = old.slice(Number(hasReceiver));
  const passed = isCalling ? arranged(slots, byParameter(referent, given), valuesOf) : given;
  const receiver = hasReceiver ? old[0] : undefined;
  const lost = old.find((name) => !parameters.includes(name) && (name === receiver || passed.includes(name)));
  if (lost !== undefined) refuseUsed(change, lost, node);
  if (!isOnType && !isStable(edit.project, node.target))
    refuse(
      "which would evaluate its receiver at each call instead of once",
      "Put the receiver in a final local variable first.",
    );
  if (commentsBetween(unitOf(node), receiver ? node.start : node.target.end, node.end).length > 0)
    refuse("which has no place for the comment in it");
  if (!node.name && site.kind === "array") refuse(`and it makes an array for ${describeSymbol(implemented)}`);

  const typeArguments = node.typeArguments.length > 0 ? ["<", ...joined(singly(node.typeArguments)), ">"] : [];
  const isRaw = node.target.kind === "NamedType" && !node.target.typeArguments;
  const diamond = isRaw && referent.owner.typeParameters.length > 0 ? "<>" : "";
  const callee: Part[] = node.name
    ? [receiver ?? node.target, ".", ...typeArguments, node.name]
    : ["new ", ...(diamond ? [] : typeArguments), node.target, diamond];
  for (const name of receiver ? [node.target, ...node.target.getDescendants()] : [])
    if (name.kind === "Identifier") edit.keep(name);
  const head = parameters.length === 1 ? parameters.join() : `(${parameters.join(", ")})`;
  change.rewrites.add(node, node, [`${head} -> `, ...callee, `(${passed.join(", ")})`]);
}

/** The lambda's parameters must not capture a name in a new argument. */
function reserve({ value = "" }: NewParameter, taken: Set<string>): void {
  for (const [word] of value.matchAll(/[\p{L}\p{N}_$]+/gu)) taken.add(word);
}

function namesFor(implemented: MethodSymbol, referent: MethodSymbol | undefined, hasReceiver: boolean): string[] {
  const own = parametersOf(referent ?? implemented).map(({ name }) => name.text);
  const names = referent && hasReceiver ? ["receiver", ...own] : own;
  return implemented.parameterTypes.map((_, index) => names[index] ?? "value");
}

/** Whether a receiver is the same object whenever it is evaluated (JLS 15.13.3). */
function isStable(project: Project, node: Node): boolean {
  if (node.kind === "Parenthesized") return isStable(project, node.expression);
  if (["This", "Super", "Literal", "ClassLiteral"].includes(node.kind)) return true;
  const name = node.kind === "FieldAccess" ? node.name : node.kind === "Identifier" ? node : undefined;
  const symbol = name && symbolOf(project.bind(name));
  if (symbol?.kind === "local") {
    const { declaration } = symbol;
    const scope = declaration.getParent((each) => each.parent?.kind === "ClassBody");
    return !scope
      ?.getDescendants("Assignment")
      .flatMap(({ target }) => (target.kind === "Parenthesized" ? target.getDescendants() : [target]))
      .some((target) => target.kind === "Identifier" && symbolOf(project.bind(target)) === symbol);
  }
  if (symbol?.kind !== "field" || !has(symbol, Flag.final)) return false;
  if (has(symbol, Flag.static)) return node.kind !== "FieldAccess" || !/[([]/.test(node.target.getText());
  return node.kind !== "FieldAccess" || isStable(project, node.target);
}
