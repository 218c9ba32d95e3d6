import { describeSymbol } from "../../java/model/describe.ts";
import { declaredName } from "../../java/model/symbols.ts";
import type { Accessed } from "../../java/resolve/index.ts";
import { commentsOf, type Node, type Span, unitOf } from "../../java/syntax/index.ts";
import { endOfTrailingComment, isBlank, startsLine } from "../editing/lines.ts";
import { extentOf } from "../editing/members.ts";
import type { Editor } from "../editor.ts";
import { placeOfSymbol } from "../places.ts";
import { warnOfOutsideUses } from "../renaming/outside-uses.ts";
import { checkDependents } from "./dependents.ts";
import { Trial } from "./trial.ts";

/** Removes members with their comments. They may use each other, but nothing else may. */
export function removeMembers(editor: Editor, symbols: readonly Accessed[]): void {
  const nodes = symbols.flatMap((symbol) => {
    const node = symbol.declaration && declaredName(symbol)?.parent;
    if (node && node.kind !== "Parameter" && node.parent?.kind !== "CompilationUnit")
      return editor.mayEdit(node) ? [node] : [];
    const reason = !node
      ? "is not written out"
      : node.kind === "Parameter"
        ? "is a record component"
        : "is a top-level type";
    editor.refuse({
      code: "cannot-remove",
      message: `${describeSymbol(symbol)} cannot be removed: it ${reason}.`,
      place: placeOfSymbol(symbol),
      remedy: "Select a member that is declared in its type's body.",
    });
    return [];
  });
  if (nodes.length < symbols.length) return;
  const cuts = nodes.flatMap((node) => cutsOf(node, nodes).map((cut) => ({ ...cut, unit: unitOf(node) })));
  const edits = cuts.map(({ unit, start, end }) => ({ path: unit.path, start, end, text: "" }));
  const isGone = (node: Node): boolean =>
    cuts.some((cut) => cut.unit === unitOf(node) && cut.start <= node.start && node.end <= cut.end);
  checkDependents(editor, new Trial(editor.project, edits), symbols, isGone);
  warnOfOutsideUses(editor, symbols);
  for (const { unit, start, end, isWhole } of cuts) {
    if (isWhole) editor.remove(unit, { start, end });
    else editor.write(unit, { start, end }, []);
  }
}

/** A whole cut takes its lines along. */
type Cut = Span & { readonly isWhole: boolean };

function cutsOf(node: Node, all: readonly Node[]): Cut[] {
  const { parent } = node;
  if (parent?.kind === "FieldDeclaration")
    return parent.declarators.every((each) => all.includes(each))
      ? [{ ...extentOf(parent), isWhole: true }]
      : cutsInList(node, parent.declarators, all);
  if (node.kind !== "EnumConstant" || parent?.kind !== "ClassBody") return [{ ...extentOf(node), isWhole: true }];
  return cutsInList(
    node,
    parent.members.filter((each) => each.kind === "EnumConstant"),
    all,
  );
}

/** An item goes with the comma after it. The last one goes with the comma after the last that stays. */
function cutsInList(item: Node, list: readonly Node[], all: readonly Node[]): Cut[] {
  const { text } = unitOf(item);
  const { start } = extentOf(item);
  const own = commaAfter(item);
  const isLine = startsLine(text, start);
  if (own !== undefined) {
    const comment = isLine ? endOfTrailingComment(text, own + 1) : undefined;
    const gap = /^[ \t]*/.exec(text.slice(own + 1))?.[0].length ?? 0;
    return [{ start, end: comment ?? own + 1 + gap, isWhole: comment !== undefined }];
  }
  const kept = list.findLast((each) => !all.includes(each));
  const comma = kept && commaAfter(kept);
  if (comma === undefined) return [{ start, end: extentOf(item).end, isWhole: true }];
  const isClosed = text[item.end] === ";";
  const end = isLine ? endOfTrailingComment(text, item.end + Number(isClosed)) : undefined;
  if (isBlank(text.slice(comma + 1, start))) {
    const comment =
      isClosed && end !== undefined && end > item.end + 1 ? [{ start: item.end + 1, end, isWhole: false }] : [];
    return [{ start: comma, end: isClosed ? item.end : (end ?? item.end), isWhole: false }, ...comment];
  }
  const isWhole = !isClosed && end !== undefined;
  return [
    { start: comma, end: comma + 1, isWhole: false },
    { start, end: isWhole ? end : item.end, isWhole },
  ];
}

function commaAfter(item: Node): number | undefined {
  const unit = unitOf(item);
  const comments = new Map(commentsOf(unit).map(({ start, end }) => [start, end]));
  let at = item.end;
  while (/\s/.test(unit.text.charAt(at)) || comments.has(at)) at = comments.get(at) ?? at + 1;
  return unit.text[at] === "," ? at : undefined;
}
