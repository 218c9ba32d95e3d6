import { describeSymbol, describeWithKind } from "../../java/model/describe.ts";
import { capitalized } from "../../java/model/names.ts";
import { type ClassSymbol, isInnerMember, isInterface } from "../../java/model/symbols.ts";
import type { Accessed } from "../../java/resolve/index.ts";
import { type ClassBody, type Node, type Span, unitOf } from "../../java/syntax/index.ts";
import { reindent } from "../editing/indentation.ts";
import { indentationOf, type SlotRequest, slotIn } from "../editing/members.ts";
import { ACCESS, changeModifiers, type Modifiable } from "../editing/modifiers.ts";
import type { Transfer } from "../editing/passages.ts";
import type { Editor } from "../editor.ts";
import { placeOfSymbol } from "../places.ts";

/** A declaration on its way: the spans of its file that go, in order and with what is to stand between them. */
export interface Parcel {
  readonly declaration: Node;
  readonly parts: readonly (Span | string)[];
}

export function refuseMove(edit: Editor, symbol: Accessed, reason: string, remedy: string, target?: ClassSymbol): void {
  edit.refuse({
    code: "cannot-move",
    message: `${capitalized(describeWithKind(symbol))} cannot move${target ? ` into ${describeSymbol(target)}` : ""}: ${reason}.`,
    place: placeOfSymbol(symbol),
    related: target ? [{ message: "The target.", place: placeOfSymbol(target) }] : [],
    remedy,
  });
}

/** The body that is to take a static member; none, and a refusal, where it cannot. */
export function bodyFor(edit: Editor, symbol: Accessed, target: ClassSymbol): ClassBody | undefined {
  const body = target.declaration;
  if (!body || !edit.mayEdit(body)) {
    refuseMove(edit, symbol, "that file may not be edited", "Choose another target.", target);
    return undefined;
  }
  const { release } = edit.project.sourceSetOf(unitOf(body).path);
  if (!isInnerMember(target) || (release ?? 16) >= 16) return body;
  refuseMove(
    edit,
    symbol,
    `in Java ${release}, an inner class has no static members`,
    "Make the target static.",
    target,
  );
  return undefined;
}

/** Writes out what the old place implied, and leaves out what the new one does not allow (JLS 9.3, 9.4, 9.5). */
export function adaptModifiers(
  edit: Editor,
  declaration: Modifiable,
  from: ClassSymbol | undefined,
  to: ClassSymbol,
): void {
  const isMethod = declaration.kind === "MethodDeclaration";
  const isPrivate = declaration.modifiers.some((each) => each.keyword === "private");
  if (isInterface(to)) {
    const remove = isMethod ? (["protected", "final"] as const) : ACCESS.filter((each) => each !== "public");
    edit.add(changeModifiers(declaration, { remove }));
    return;
  }
  const isImplied = !!from && isInterface(from);
  const needsStatic = declaration.kind !== "TypeDeclaration" || declaration.form === "class";
  const add = [
    ...(isImplied && !isPrivate ? (["public"] as const) : []),
    ...(needsStatic ? (["static"] as const) : []),
    ...(isImplied && declaration.kind === "FieldDeclaration" ? (["final"] as const) : []),
  ];
  edit.add(changeModifiers(declaration, { add }));
}

/** Puts declarations of one file into a class body, laid out as that is. */
export function deliver(
  edit: Editor,
  parcels: readonly Parcel[],
  body: ClassBody,
  place: Omit<SlotRequest, "defaultStep">,
): void {
  const { project } = edit;
  const [first] = parcels;
  if (!first) return;
  const slot = slotIn(project, body, { ...place, defaultStep: indentationOf(project, first.declaration).step });
  const { margin, eol } = slot.indentation;
  const parts = parcels.flatMap(({ declaration, parts }, index): Transfer["parts"] => {
    const unit = unitOf(declaration);
    const passages = parts.map((part) => {
      if (typeof part === "string") return part.replace(/\n(?!\n)/g, `\n${margin}`).replaceAll("\n", eol);
      edit.add(reindent(unit, part, indentationOf(project, declaration), slot.indentation));
      return { path: unit.path, start: part.start, end: part.end };
    });
    return [index === 0 ? slot.lead : eol + eol + margin, ...passages];
  });
  edit.transfer({ path: unitOf(body).path, span: slot, parts: [...parts, slot.tail] });
}
