import { derivedMembers } from "../../java/model/derived.ts";
import { describeSymbol } from "../../java/model/describe.ts";
import { Flag, has, isInterface, type JavaSymbol, type MethodSymbol } from "../../java/model/symbols.ts";
import { type Identifier, unitOf } from "../../java/syntax/index.ts";
import { NO_CHANGE } from "../change.ts";
import { Editor } from "../editor.ts";
import { placeOf } from "../places.ts";
import type { Project } from "../project/project.ts";
import { spellOutValue } from "../renaming/annotation-elements.ts";
import { withAllThatFollows } from "../renaming/rename.ts";
import type { MemberSymbol } from "../select/find.ts";
import { anchorOf, identifierOf, shiftOf } from "../verify/anchors.ts";
import { conflictsOf } from "../verify/conflicts.ts";
import { methodsAbove } from "../verify/inherited-conflicts.ts";
import { overriddenBy } from "../verify/overrides.ts";
import { keyOfReferent, referentOf } from "../verify/referents.ts";
import { isDeclaration } from "../verify/uses.ts";
import { isDangling } from "./dangling.ts";

/** The project with some declarations under their former names again, in which late code means what it was written to. */
interface Past {
  readonly project: Project;
  nameThen(name: Identifier): Identifier | undefined;
  /** What a symbol of the past is now, if it was renamed. */
  renamed(symbol: JavaSymbol): JavaSymbol | undefined;
}

/** Gives their present names to the uses and overriders of renamed members that still have the former ones. */
export function catchUpWithRename(edit: Editor, formerNames: ReadonlyMap<MemberSymbol, string>): void {
  const { project } = edit;
  const pairs = [...formerNames].flatMap(([symbol, former]) => {
    const derived =
      symbol.declaration && symbol.kind === "field" ? derivedMembers(symbol.owner, symbol.declaration) : [];
    return [
      { symbol, former },
      ...derived.map((each) => ({ symbol: each, former: each.nameAfter?.(former) ?? each.name })),
    ];
  });
  for (const [symbol, former] of formerNames)
    if (symbol.kind === "method" && symbol.name !== former)
      spellOutValue(edit, { owner: symbol.owner, name: former }, symbol.name);
  const changed = pairs.filter(({ symbol, former }) => symbol.name !== former);
  const occurrences = [...new Set(changed.map(({ former }) => former))].flatMap((name) => edit.occurrences(name));
  const dangling = new Set(occurrences.filter((name) => isDangling(project, name)));
  const heirs = occurrences.filter((name) => changed.some(({ symbol }) => mayOverride(project, name, symbol.name)));
  if (dangling.size + heirs.length === 0) return;
  const past = pastOf(edit, formerNames);
  const late = new Map(heirs.flatMap((name) => lateOverrider(edit, past, name)));
  for (const name of occurrences) {
    const now = isDeclaration(name) ? project.declaredBy(name.parent) : project.bind(name).symbols[0];
    const then = dangling.has(name) ? past.nameThen(name) : undefined;
    const binding = then && past.project.bind(then);
    const meant = binding?.status === "resolved" ? binding.symbols.map(past.renamed).find(Boolean) : undefined;
    const newName = now && !dangling.has(name) ? late.get(now) : undefined;
    if (meant) edit.respell(name, meant.name, meant);
    else if (newName !== undefined) edit.respell(name, newName);
  }
}

function mayOverride(project: Project, name: Identifier, newName: string): boolean {
  const method = isDeclaration(name) ? project.declaredBy(name.parent) : undefined;
  if (method?.kind !== "method") return false;
  const above = methodsAbove(method.owner, newName, project.contextOf(name).classPath.object.symbol);
  return above.some(
    (each) => each.owner !== method.owner && each.parameterTypes.length === method.parameterTypes.length,
  );
}

function pastOf({ project, reach }: Editor, formerNames: ReadonlyMap<JavaSymbol, string>): Past {
  const { renames } = withAllThatFollows(new Editor(project, reach, { unresolved: "skip" }), formerNames);
  const edits = [...renames].flatMap(([symbol, text]) => {
    const name = (symbol.kind === "field" || symbol.kind === "method") && symbol.declaration?.name;
    const path = name ? unitOf(name).path : "";
    return name && !project.workspace.isGenerated(path)
      ? [{ path, start: name.start, end: name.end, text: project.workspace.encodable(path, text) }]
      : [];
  });
  const change = { ...NO_CHANGE, edits };
  const [then, shift] = [project.after(change), shiftOf(change)];
  const byKey = new Map([...renames.keys()].map((symbol) => [keyOfReferent(referentOf(symbol), shift), symbol]));
  return {
    project: then,
    nameThen: (name) => identifierOf(then, shift(anchorOf(name))),
    renamed: (symbol) => byKey.get(keyOfReferent(referentOf(symbol))),
  };
}

/** A method follows the one that it used to override where it would not compile otherwise. It may be meant as it is. */
function lateOverrider(edit: Editor, past: Past, name: Identifier): [JavaSymbol, string][] {
  const then = past.nameThen(name);
  const method = edit.project.declaredBy(name.parent);
  if (!then || method?.kind !== "method" || conflictsOf(past.project, then).length > 0) return [];
  const overridden = overriddenBy(past.project, then).map(past.renamed);
  const nearest = overridden.find((each) => each?.kind === "method");
  if (!nearest || overriddenBy(edit.project, name).some((each) => !isLikewiseLate(each, name))) return [];
  const isMarked = method.annotations.some((each) => each.type.binaryName === "java.lang.Override");
  const isOwed = has(nearest, Flag.abstract) && !has(method.owner, Flag.abstract) && !isInterface(method.owner);
  if (isMarked || isOwed) return [[method, nearest.name]];
  edit.warn({
    code: "late-override",
    message: `${describeSymbol(method)} has the former name of ${describeSymbol(nearest)}, so it does not override that.`,
    place: placeOf(name),
    remedy: "Mark it @Override if it should, and it will be renamed.",
  });
  return [];
}

const isLikewiseLate = (method: MethodSymbol, name: Identifier): boolean =>
  method.name === name.text && method.owner.origin === "source";
