import { describeSymbol, describeWithKind } from "../../java/model/describe.ts";
import { isSubclass } from "../../java/model/hierarchy.ts";
import {
  type ClassSymbol,
  CONSTRUCTOR,
  Flag,
  has,
  type JavaSymbol,
  type MethodSymbol,
} from "../../java/model/symbols.ts";
import type { ClassBody, Identifier, Member } from "../../java/syntax/index.ts";
import { identifiersIn } from "../editing/imports.ts";
import { namesOf } from "../editing/members.ts";
import type { Editor } from "../editor.ts";
import { classesDeclaring } from "../families.ts";
import { placeOf, placeOfSymbol } from "../places.ts";
import { mayBe } from "../renaming/symbols.ts";
import { subtypesOf } from "../subtypes.ts";
import { conflictsOf } from "../verify/conflicts.ts";
import { accessRank, wouldCollide } from "../verify/inherited-conflicts.ts";
import { overriddenBy } from "../verify/overrides.ts";
import { nameProblem } from "./meaning.ts";
import { constructorSites, constructorUsesAt, type Trial, unimplemented } from "./trial.ts";

interface Arrivals {
  readonly type: ClassSymbol;
  readonly body: ClassBody;
  /** As they stand in the trial. */
  readonly members: readonly Member[];
  readonly needs: readonly Identifier[];
}

/** Sees to it that new members take no use away from another, and have what their templates rely on. */
export function checkNewcomers(editor: Editor, trial: Trial, { type, body, members, needs }: Arrivals): void {
  const { project } = trial;
  const refuse = (symbol: JavaSymbol, reason: string): void =>
    editor.refuse({
      code: "cannot-add",
      message: `${describeSymbol(symbol)} cannot be added. ${reason}`,
      place: placeOfSymbol(type),
      remedy: "Change its name or its modifiers.",
    });
  let hasConstructor = false;
  for (const name of members.flatMap(namesOf)) {
    const symbol = project.declaredBy(name.parent);
    if (symbol?.kind === "method" && symbol.name === CONSTRUCTOR) hasConstructor = true;
    else if (symbol) {
      const [conflict] = symbol.kind === "class" ? conflictsOf(project, name) : [];
      if (
        conflict?.rival.kind === "class" &&
        conflict.rival.enclosing !== project.contextOf(name).enclosingClass(name.parent)
      )
        refuse(symbol, conflict.rule);
      const above = overriddenBy(project, name);
      // To override is to take over the calls, and so is to write out an accessor that was implicit.
      const taken = new Set([symbol, ...above.filter((each) => !has(each, Flag.static))].map(describeSymbol));
      for (const use of editor.occurrences(name.text).filter((each) => mayBe(each, symbol))) {
        const isTaken = editor.project.bind(use).symbols.some((each) => taken.has(describeSymbol(each)));
        if (symbol.kind !== "method" || !isTaken) editor.keep(use);
      }
      if (symbol.kind !== "method") continue;
      for (const reason of overrideFaults(trial, symbol, above)) refuse(symbol, reason);
      if (has(symbol, Flag.abstract)) warnOfHeirs(editor, trial, type, symbol);
    }
  }
  if (hasConstructor) checkConstructions(editor, trial, type, body);
  for (const name of needs.length > 0 ? members.flatMap((member) => identifiersIn(member)) : []) {
    const need = needs.find((each) => each.text === name.text);
    const [meant] = need ? editor.project.bind(need).symbols : [];
    const now = need && project.bind(name);
    const isLacking = now?.status === "unknown" && (meant?.kind === "variable" || now.missing.length === 0);
    if (need && meant && isLacking)
      editor.refuse(nameProblem(need, `${describeWithKind(meant)}, and ${describeSymbol(type)} has nothing like it`));
  }
}

/** JLS 8.4.8.3. */
function overrideFaults({ project }: Trial, method: MethodSymbol, above: readonly MethodSymbol[]): string[] {
  const below = classesDeclaring(project, method.name)
    .filter((each) => each !== method.owner && isSubclass(each, method.owner))
    .flatMap((each) => each.methodsNamed(method.name).filter((other) => wouldCollide(each, other, method)));
  const pairs = [...above.map((upper) => [method, upper] as const), ...below.map((lower) => [lower, method] as const)];
  return pairs.flatMap(([lower, upper]) => {
    const lead = `${describeSymbol(lower)} would override or hide ${describeSymbol(upper)}`;
    if (has(upper, Flag.final)) return `${lead}, which is final.`;
    if (has(upper, Flag.static) !== has(lower, Flag.static)) return `${lead}, and only one of them is static.`;
    return accessRank(lower) < accessRank(upper) ? `${lead}, with less access.` : [];
  });
}

/** No refusal, since the next entries may add the implementations. */
function warnOfHeirs(editor: Editor, trial: Trial, type: ClassSymbol, method: MethodSymbol): void {
  for (const heir of [type, ...subtypesOf(editor.project, [type])]) {
    const now = trial.classNow(heir);
    if (!now || !unimplemented(trial.project, now, method.name).includes(describeSymbol(method))) continue;
    editor.warn({
      code: "unimplemented-method",
      message: `${describeSymbol(heir)} does not implement the new ${describeSymbol(method)}.`,
      place: placeOfSymbol(heir),
      remedy: "Add the method there too, unless a later entry does.",
    });
  }
}

function checkConstructions(editor: Editor, trial: Trial, type: ClassSymbol, body: ClassBody): void {
  for (const site of constructorSites(editor, type, body)) {
    const before = constructorUsesAt(editor.project, site);
    const now = before.length > 0 ? trial.now(site) : undefined;
    const after = now ? constructorUsesAt(trial.project, now) : [];
    before.forEach(({ at, symbol }, index) => {
      const called = after[index]?.symbol;
      if (symbol?.owner !== type || (called && describeSymbol(called) === describeSymbol(symbol))) return;
      editor.refuse({
        code: "meaning-would-change",
        message: `This calls ${describeSymbol(symbol)}. With the new constructor, it would ${called ? `call ${describeSymbol(called)}` : "not"}.`,
        place: placeOf(at.kind === "ClassBody" ? site : at),
        remedy: symbol.declaration
          ? "Cast the arguments to the parameters' types first."
          : "Add the constructor without parameters too, in the same `code` or an earlier entry.",
      });
    });
  }
}
