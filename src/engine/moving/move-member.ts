import { describeSymbol } from "../../java/model/describe.ts";
import { type ClassSymbol, Flag, has, isInterface, type JavaSymbol } from "../../java/model/symbols.ts";
import {
  type FieldDeclaration,
  identifiersNamed,
  type MethodDeclaration,
  type Span,
  unitOf,
  type VariableDeclarator,
} from "../../java/syntax/index.ts";
import { identifiersIn } from "../editing/imports.ts";
import { endOfTrailingComment, isBlank, removalsOf } from "../editing/lines.ts";
import { extentOf } from "../editing/members.ts";
import type { Editor } from "../editor.ts";
import { warnOfOutsideUses } from "../renaming/outside-uses.ts";
import type { MemberSymbol } from "../select/find.ts";
import { followImports, homeIn, portableImports, shareImports } from "./imports.ts";
import { placeForField } from "./initialization.ts";
import { adaptModifiers, bodyFor, deliver, type Parcel, refuseMove } from "./into-type.ts";
import { watchName, withGenerated } from "./watch.ts";

interface MemberParcel extends Parcel {
  readonly declaration: FieldDeclaration | MethodDeclaration;
  /** What the old file loses. */
  readonly cut: Span;
  readonly isWhole: boolean;
}

/** Moves static members of one class and one name into another type. */
export function moveMembers(edit: Editor, wanted: readonly MemberSymbol[], target: ClassSymbol, widen: boolean): void {
  const members = wanted.filter((member) => member.owner !== target);
  const [first] = members;
  const parcels = members.flatMap((member) => parcelOf(edit, member, target) ?? []);
  const body = first && bodyFor(edit, first, target);
  const [parcel] = parcels;
  if (!first || !body || !parcel || edit.isRefused) return;
  const [unit, host] = [unitOf(parcel.declaration), unitOf(body)];
  const after = first.kind === "field" ? placeForField(edit, first, target, body) : body.members.at(-1);
  const isShortField = parcels.length === 1 && first.kind === "field" && isOneLine(unit.text, parcel);
  for (const { declaration } of parcels) adaptModifiers(edit, declaration, first.owner, target);
  deliver(edit, parcels, body, { after, isShortField });
  const cutsOf = (isWhole: boolean): Span[] =>
    parcels.filter((each) => each.isWhole === isWhole).map((each) => each.cut);
  edit.cut(unit.path, [...removalsOf(unit.text, cutsOf(true)), ...cutsOf(false)]);

  const names = parcels.flatMap(({ declaration, parts }) =>
    identifiersIn(declaration, unit, extentOf(declaration)).filter((name) =>
      parts.some((part) => typeof part !== "string" && part.start <= name.start && name.end <= part.end),
    ),
  );
  const isMoved = (symbol: JavaSymbol): boolean => members.some((member) => member === symbol);
  for (const name of names) edit.keep(name);
  if (host !== unit) shareImports(edit, portableImports(edit.project, names, isMoved), host);
  followImports(edit, watchName(edit, members.flatMap(withGenerated)), isMoved, homeIn(target));
  for (const { declaration } of members) if (declaration) edit.touch(declaration.name);
  edit.verifyAsMove(widen);
  warnOfOutsideUses(edit, members);
}

function isOneLine(text: string, { parts }: Parcel): boolean {
  return parts.every((part) => typeof part === "string" || !/[\r\n]/.test(text.slice(part.start, part.end)));
}

function parcelOf(edit: Editor, member: MemberSymbol, target: ClassSymbol): MemberParcel | undefined {
  const node = member.declaration;
  const obstacle = obstacleTo(member, target);
  if (obstacle) refuseMove(edit, member, ...obstacle, target);
  if (obstacle || !node || !edit.mayEdit(node)) return undefined;
  const declaration = node.kind === "MethodDeclaration" ? node : node.parent;
  if (
    declaration.kind === "FieldDeclaration" &&
    node.kind === "VariableDeclarator" &&
    declaration.declarators.length > 1
  )
    return onItsOwnLine(edit, declaration, node) ?? oneOfSeveral(declaration, node);
  if (declaration.kind !== "FieldDeclaration" && declaration.kind !== "MethodDeclaration") return undefined;
  return { declaration, parts: [extentOf(declaration)], cut: extentOf(declaration), isWhole: true };
}

/** A later declarator that has a line to itself goes with the comment on that line, and leaves the one above. */
function onItsOwnLine(
  edit: Editor,
  declaration: FieldDeclaration,
  declarator: VariableDeclarator,
): MemberParcel | undefined {
  const { path, text } = unitOf(declaration);
  const previous = declaration.declarators[declaration.declarators.indexOf(declarator) - 1];
  const mark = text.charAt(declarator.end);
  const end = /[,;]/.test(mark) ? endOfTrailingComment(text, declarator.end + 1) : undefined;
  const above = previous && text[previous.end] === "," ? endOfTrailingComment(text, previous.end + 1) : undefined;
  if (!previous || !end || !above || !isBlank(text.slice(above, declarator.start))) return undefined;
  if (mark === ";") edit.replaceText(path, { start: previous.end, end: previous.end + 1 }, ";");
  const head = { start: declaration.start, end: declaration.type.end };
  const parts = [head, " ", declarator, ";", { start: declarator.end + 1, end }];
  return { declaration, parts, cut: { start: declarator.start, end }, isWhole: true };
}

/** Of `static int a = 1, b = 2;`, the modifiers and the type are copied, and the comments stay. */
function oneOfSeveral(declaration: FieldDeclaration, declarator: VariableDeclarator): MemberParcel {
  const { declarators } = declaration;
  const index = declarators.indexOf(declarator);
  const [previous, next] = [declarators[index - 1], declarators[index + 1]];
  const { text } = unitOf(declaration);
  const around = previous
    ? { start: previous.end, end: declarator.end }
    : { start: declarator.start, end: next?.start ?? declarator.end };
  const isBetween = (at: number): boolean => at < declarator.start || at >= declarator.end;
  const hasComment = [...text.slice(around.start, around.end).matchAll(/\/[/*]/g)].some((match) =>
    isBetween(around.start + match.index),
  );
  const head = { start: declaration.start, end: declaration.type.end };
  const comments = hasComment
    ? [
        ` ${(text.slice(around.start, declarator.start) + text.slice(declarator.end, around.end)).replace(/^\s*,|,\s*$/, "").trim()}`,
      ]
    : [];
  return { declaration, parts: [head, " ", declarator, ";", ...comments], cut: around, isWhole: false };
}

/** The reason and the remedy. */
function obstacleTo(member: MemberSymbol, target: ClassSymbol): readonly [string, string] | undefined {
  const elsewhere = "Choose a class as the target.";
  const { declaration, owner } = member;
  if (!declaration) return ["it has no declaration of its own", "Move what it is generated from."];
  if (!has(member, Flag.static))
    return ["it is not static", "Make it static first, or give the parameter types of an overload that is."];
  if (has(member, Flag.enumConstant)) return ["it is an enum constant", "Move the whole enum with `move-type`."];
  if (declaration.kind !== "MethodDeclaration")
    return isInterface(target) && !has(member, Flag.final) ? ["an interface's fields are final", elsewhere] : undefined;
  if (target.form === "annotation") return ["an annotation has no static methods", elsewhere];
  const isSynchronized = (each: MemberSymbol): boolean =>
    each.declaration?.kind === "MethodDeclaration" &&
    each.declaration.modifiers.some(({ keyword }) => keyword === "synchronized");
  if (isInterface(target) && (isSynchronized(member) || has(member, Flag.native)))
    return ["an interface's methods cannot be synchronized or native", elsewhere];
  const locksClass = (each: MemberSymbol): boolean =>
    each.name !== member.name && has(each, Flag.static) && isSynchronized(each);
  const isLockShared =
    owner.methods.some(locksClass) ||
    identifiersNamed(unitOf(declaration), owner.name).some(
      (name) => name.parent.parent?.parent?.kind === "Synchronized",
    );
  if (!isSynchronized(member) || !isLockShared) return undefined;
  const lock = `${describeSymbol(owner)}.class`;
  return [
    `it would no longer share the lock on ${lock}`,
    `Wrap its body in \`synchronized (${owner.name}.class)\` first.`,
  ];
}
