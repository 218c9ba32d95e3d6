import { describeSymbol } from "../../java/model/describe.ts";
import { printSelector } from "../../java/model/selector.ts";
import type { ClassSymbol } from "../../java/model/symbols.ts";
import { type ClassBody, type Member, parseMembers, unitOf } from "../../java/syntax/index.ts";
import { extentOf, namesOf, type Slot, slotIn } from "../editing/members.ts";
import type { Backstage } from "../library/context.ts";
import { selectorOf } from "../options.ts";
import { findMembers, findTypes } from "../select/find.ts";
import { conflictsOf } from "../verify/conflicts.ts";
import type { Luggage } from "./meaning.ts";
import { checkNewcomers } from "./newcomers.ts";
import { copyOf } from "./originals.ts";
import { type Original, parsed, type Replacement, templateFailure } from "./template.ts";
import { Trial } from "./trial.ts";

/** Members that are to join a class. */
export interface Addition {
  readonly original: Original;
  readonly replacements: readonly Replacement[];
  readonly luggage: Luggage;
  /** The member to follow, where that was said. It is asked for only if something is added. */
  position(): { readonly after: Member | undefined } | undefined;
}

/** One member, laid out for its class. */
interface Newcomer {
  readonly addition: Addition;
  readonly text: string;
  readonly member: Member;
}

/** Adds those of the members that the class does not have yet. */
export function addMembers(backstage: Backstage, type: ClassSymbol, additions: readonly Addition[]): void {
  const { editor } = backstage;
  const body = type.declaration;
  if (!body) return;
  const all = additions.flatMap((addition) => newcomersOf(backstage, type, body, addition));
  const tried = tryOut(backstage, body, all);
  const wanted = all.filter((_, index) => !isPresent(backstage, tried.trial, tried.members[index]));
  if (wanted.length === 0 || !editor.mayEdit(body)) return;
  const { trial, members } = wanted.length === all.length ? tried : tryOut(backstage, body, wanted);
  const luggage = [...new Set(wanted.map((each) => each.addition.luggage))];
  checkNewcomers(editor, trial, { type, body, members, needs: luggage.flatMap((each) => each.needs) });
  for (const { imports, obstacles } of luggage) {
    editor.addImports(unitOf(body), imports);
    for (const problem of obstacles) editor.refuse(problem);
  }
  const groups = new Map<Member | undefined, Newcomer[]>();
  for (const each of wanted) {
    const { after } = each.addition.position() ?? { after: usualPredecessor(body, each.member) };
    const constant = body.members.findLast((member) => member.kind === "EnumConstant");
    const key = after?.kind === "EnumConstant" || !after ? constant : after;
    groups.set(key, [...(groups.get(key) ?? []), each]);
  }
  for (const [after, group] of groups) {
    const slot = slotIn(editor.project, body, { after, isShortField: group.every(isShortField) });
    editor.write(unitOf(body), slot, [joined(slot, group)]);
  }
}

function newcomersOf({ editor, entry }: Backstage, type: ClassSymbol, body: ClassBody, addition: Addition): Newcomer[] {
  const { indentation } = slotIn(editor.project, body, { after: undefined, isShortField: false });
  const code = copyOf(addition.original, addition.replacements, indentation);
  const what = "With its parameters, the template";
  const { root, offset } = parsed(entry, { option: "with", code, what }, parseMembers);
  return root.map((member, index) => {
    if (member.kind === "MethodDeclaration" && member.form !== "method" && member.name.text !== type.name) {
      const message = `${member.name.text} has no result type, and is no constructor of ${describeSymbol(type)}.`;
      throw templateFailure(entry, "code", message, `Give it a result type, or call it ${type.name}.`);
    }
    const previous = root[index - 1];
    const end = index === root.length - 1 ? code.length : extentOf(member).end - offset;
    return { addition, member, text: code.slice(previous ? extentOf(previous).end - offset : 0, end).trim() };
  });
}

const isShortField = ({ member, text }: Newcomer): boolean =>
  member.kind === "FieldDeclaration" && !/[\r\n]/.test(text);

function joined({ lead, tail, indentation: { eol, margin } }: Slot, group: readonly Newcomer[]): string {
  const texts = group.map((each, index) => {
    const previous = group[index - 1];
    return (previous ? eol.repeat(isShortField(previous) && isShortField(each) ? 1 : 2) + margin : lead) + each.text;
  });
  return texts.join("") + tail;
}

/** The project with the members at the end of the class, and their declarations there. */
function tryOut(
  { editor }: Backstage,
  body: ClassBody,
  group: readonly Newcomer[],
): { readonly trial: Trial; readonly members: readonly Member[] } {
  const slot = slotIn(editor.project, body, { after: body.members.at(-1), isShortField: false });
  const edit = { path: unitOf(body).path, start: slot.start, end: slot.end, text: joined(slot, group) };
  const trial = new Trial(editor.project, [edit]);
  return { trial, members: trial.now(body)?.members.slice(body.members.length) ?? [] };
}

/** Whether the class has the member already, or it is where later entries take it. */
function isPresent({ editor, entry, selection }: Backstage, { project }: Trial, member: Member | undefined): boolean {
  if (!member) return false;
  if (member.kind === "InitializerBlock") {
    const siblings = member.parent.kind === "ClassBody" ? member.parent.members : [];
    const renamed = new Set(selection.namesChangedLater());
    const gist = ({ start, end }: Member): string =>
      gistOf(
        unitOf(member)
          .text.slice(start, end)
          .replace(/[\p{L}\p{N}_$]+/gu, (word) => (renamed.has(word) ? "_" : word)),
      );
    return siblings.some((each) => each.start < member.start && gist(each) === gist(member));
  }
  const found = namesOf(member).map((name) => {
    const symbol = project.declaredBy(name.parent);
    const isEarlier = conflictsOf(project, name).some(({ rival }) => {
      const node = "declaration" in rival ? rival.declaration : undefined;
      return !!node && node.end <= member.start;
    });
    if (isEarlier || !symbol) return isEarlier;
    const own = selectorOf(describeSymbol(symbol));
    const readings = selection.laterReadings(own).filter((each) => printSelector(each) !== printSelector(own));
    return readings.some((reading) =>
      findTypes(editor.project, reading.owner).some((type) => !reading.member || findMembers(type, reading).length > 0),
    );
  });
  if (!found.includes(true) || !found.includes(false)) return found.includes(true);
  const message = "The class has some of the fields of this declaration, but not all.";
  throw templateFailure(entry, "code", message, "Declare each field on its own.");
}

/** Code without white space and qualifiers, which an earlier run may have shortened. */
export const gistOf = (code: string): string => code.replace(/\b(?:[a-z]\w*\.)+(?=[A-Z])|\s+/g, "");

/** A field follows the last field or initializer, which it may depend on; a constructor, the constructors too. */
function usualPredecessor({ members }: ClassBody, member: Member): Member | undefined {
  const isState = (each: Member): boolean => each.kind === "FieldDeclaration" || each.kind === "InitializerBlock";
  const isConstructor = (each: Member): boolean => each.kind === "MethodDeclaration" && each.form !== "method";
  if (isState(member)) return members.findLast(isState);
  return isConstructor(member) ? (members.findLast(isConstructor) ?? members.findLast(isState)) : members.at(-1);
}
