import { describeWithKind } from "../../java/model/describe.ts";
import { capitalized } from "../../java/model/names.ts";
import { CONSTRUCTOR, Flag, has, type MethodSymbol } from "../../java/model/symbols.ts";
import { isCall } from "../../java/resolve/index.ts";
import type { Identifier, MethodReference, Node } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { familyOf } from "../families.ts";
import { placeOfSymbol } from "../places.ts";
import { mightMean } from "../references.ts";
import { checkBounds } from "../renaming/family-checks.ts";
import { warnOfOtherLanguages, warnOfReflection } from "../renaming/outside-uses.ts";
import { mayBe, reportUndecided } from "../renaming/symbols.ts";
import { rewriteCall, writeSuperCall } from "./calls.ts";
import type { SignatureChange, Slot } from "./change.ts";
import { callProblems, overrideProblems, typeProblems } from "./checks.ts";
import { rewriteDeclaration, rewriteLambda } from "./declarations.ts";
import { functionsImplementing } from "./functions.ts";
import { rewriteReference } from "./javadoc.ts";
import { rewriteMethodReference } from "./method-references.ts";
import { isCanonical, reorderComponents } from "./records.ts";
import { Rewrites } from "./rewrites.ts";
import { type CallSite, siteOf, sitesOf } from "./sites.ts";

/** Gives a method or constructor new parameters, with its override family and all that calls or implements it. */
export function changeSignature(edit: Editor, method: MethodSymbol, slots: readonly Slot[]): void {
  const { project } = edit;
  const isConstructor = method.name === CONSTRUCTOR;
  const family = isConstructor ? { methods: new Set([method]), ties: [], classes: [] } : familyOf(project, [method]);
  const change: SignatureChange = { edit, method, family, slots, rewrites: new Rewrites(edit), dropped: [] };
  checkBounds(edit, family, "A library's method keeps its parameters. Add an overload, and let this one call it.");
  for (const each of family.methods) if (each.owner.origin === "source") checkIsFree(change, each);
  if (edit.isRefused) return;

  const word = isConstructor ? method.owner.name : method.name;
  const names = edit.occurrences(word);
  const sites = sitesOf(project, method, names);
  const references = new Set<MethodReference>();
  for (const { at } of sites.filter((site) => reaches(change, site))) {
    if (isCall(at)) rewriteCall(change, at);
    else if (at.kind === "MethodReference") references.add(at);
    else if (at.kind === "MethodDeclaration" || at.kind === "ClassBody") writeSuperCall(change, at);
  }
  const functions = functionsImplementing(change);
  for (const each of functions) {
    if (each.kind === "Lambda") rewriteLambda(change, each);
    else references.add(each);
  }
  for (const each of references) rewriteMethodReference(change, each);
  for (const { declaration } of family.methods)
    if (declaration && declaration.form !== "compact-constructor") rewriteDeclaration(change, declaration);
  if (isCanonical(method)) reorderComponents(change, names);
  for (const name of names) rewriteReference(change, name);
  change.rewrites.hand();

  // A function's shape takes part in choosing the method that it is passed to.
  const passed = [...functions, ...sites.map(({ at }) => at).filter((at) => at.kind === "MethodReference")];
  const others = [...references, ...passed.flatMap(callAround)].filter((at) => !sites.some((site) => site.at === at));
  const watched = [...sites, ...others.map((at) => siteOf(project, at))];
  edit.require((draft) => typeProblems(change, draft));
  edit.require((draft) => overrideProblems(change, draft, names));
  edit.require((draft) => callProblems(change, draft, watched));
  warnOfOtherLanguages(edit, word);
  if (!isConstructor) warnOfReflection(edit, word, [...family.methods]);
}

function callAround({ parent }: Node): Node[] {
  if (parent?.kind === "Parenthesized" || parent?.kind === "Conditional") return callAround(parent);
  return parent && isCall(parent) ? [parent] : [];
}

/** Whether a site is sure to call the family. One that only may is reported. */
function reaches({ edit, family, method }: SignatureChange, { at, binding }: CallSite): boolean {
  const own = binding.symbols.filter((each) => each.kind === "method" && family.methods.has(each));
  const isCertain = binding.status === "resolved" || binding.isExhaustive;
  if (isCertain && own.length > 0 && own.length === binding.symbols.length) return true;
  const name = nameAt(at);
  const isPossible = method.name === CONSTRUCTOR || (!!name && [...family.methods].some((each) => mayBe(name, each)));
  if (name && isPossible && [...family.methods].some((each) => mightMean(binding, each)))
    reportUndecided(edit, name, binding, method);
  return false;
}

function nameAt(at: Node): Identifier | undefined {
  if (at.kind === "NewObject") return at.type.name;
  const own =
    at.kind === "MethodCall" || at.kind === "MethodReference" || at.kind === "EnumConstant" ? at.name : undefined;
  return own ?? at.getDescendants("Identifier")[0] ?? at.getParent("MethodDeclaration")?.name;
}

function checkIsFree({ edit, slots }: SignatureChange, method: MethodSymbol): void {
  const reason = reasonToBeFixed(method, slots);
  if (!reason) return;
  edit.refuse({
    code: "signature-is-fixed",
    message: `${capitalized(describeWithKind(method))} ${reason[0]}.`,
    place: placeOfSymbol(method) ?? placeOfSymbol(method.owner),
    remedy: reason[1],
  });
}

function reasonToBeFixed(method: MethodSymbol, slots: readonly Slot[]): readonly [string, string] | undefined {
  const { owner, name, parameterTypes } = method;
  const overload = "Add an overload, and let this one call it.";
  if (!method.declaration && !isCanonical(method)) return ["is generated, and not written", "Write it out first."];
  if (owner.form === "annotation") return ["is an annotation's element, which has no parameters", "Add an element."];
  if (parameterTypes.length === 0 && owner.components.some((each) => each.name === name))
    return ["is a record's accessor, which has no parameters", overload];
  if (has(method, Flag.native)) return ["is native, so code in another language has its parameters", overload];
  const last = parameterTypes.length - 1;
  if (has(method, Flag.varargs) && slots.slice(0, -1).includes(last))
    return ["has a variable arity parameter, which has to be the last", "Keep that parameter at the end."];
  return undefined;
}
