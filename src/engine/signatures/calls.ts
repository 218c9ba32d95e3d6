import { mayDrop, maySwap } from "../../java/flow/effects.ts";
import type { Call } from "../../java/resolve/index.ts";
import { type ClassBody, type MethodDeclaration, type Node, type Span, unitOf } from "../../java/syntax/index.ts";
import { endOfTrailingComment, indentationAt, startsLine } from "../editing/lines.ts";
import { placeOf } from "../places.ts";
import { arranged, byParameter, isNew, type NewParameter, type SignatureChange, valuesOf } from "./change.ts";
import { nameIn } from "./declarations.ts";
import { lineBreakOf, rewriteList } from "./lists.ts";

export function rewriteCall(change: SignatureChange, call: Call): void {
  const { edit, slots, method } = change;
  const context = edit.project.contextOf(call);
  const groups = byParameter(method, call.arguments);
  const kept = arranged(slots, groups, () => []);
  for (const argument of call.arguments.filter((each) => !kept.includes(each))) {
    change.dropped.push(argument);
    for (const name of [argument, ...argument.getDescendants()]) if (name.kind === "Identifier") edit.keep(name);
    if (!mayDrop(context, argument))
      edit.refuse({
        code: "side-effect-dropped",
        message: "This argument would be removed, and evaluating it may have an effect.",
        place: placeOf(argument),
        remedy: "Move it to a statement of its own first.",
      });
  }
  for (const [index, argument] of kept.entries()) {
    const passed = kept
      .slice(index + 1)
      .find((each) => each.start < argument.start && !maySwap(context, each, argument));
    if (!passed) continue;
    edit.refuse({
      code: "side-effect-reordered",
      message: "This argument would be evaluated before one that now precedes it, and their order may matter.",
      place: placeOf(argument),
      related: [{ message: "The other argument.", place: placeOf(passed) }],
      remedy: "Put the earlier argument in a local variable first.",
    });
    break;
  }
  const wanted = arranged<Node | string>(slots, groups, (each) => passedOn(change, call, each) ?? valuesOf(each));
  rewriteList(change, call, aroundArguments(call), call.arguments, wanted);
}

/** An overrider hands its own new parameter to `super`. */
function passedOn(change: SignatureChange, call: Call, parameter: NewParameter): string[] | undefined {
  const caller = call.getParent((each) => each.parent?.kind === "ClassBody");
  if (call.kind !== "MethodCall" || call.target?.kind !== "Super" || caller?.kind !== "MethodDeclaration")
    return undefined;
  const isOverrider = [...change.family.methods].some((each) => each.declaration === caller);
  return isOverrider ? [nameIn(change, caller, parameter)] : undefined;
}

function aroundArguments(call: Call): Span {
  switch (call.kind) {
    case "MethodCall":
      return { start: call.name.end, end: call.end };
    case "EnumConstant":
      return { start: call.name.end, end: call.body?.start ?? call.end };
    case "NewObject":
      return { start: call.type.end, end: call.body?.start ?? call.end };
    case "ConstructorCall":
      return { start: (call.typeArguments.at(-1) ?? call.outer)?.end ?? call.start, end: call.end };
  }
}

/** Writes the `super()` that the compiler adds to a constructor, or the whole default constructor (JLS 8.8.7, 8.8.9). */
export function writeSuperCall({ slots, rewrites }: SignatureChange, at: MethodDeclaration | ClassBody): void {
  const values = slots.filter(isNew).flatMap(valuesOf);
  const block = at.kind === "ClassBody" ? at : at.body;
  if (values.length === 0 || !block) return;
  let code = `super(${values.join(", ")});`;
  if (at.kind === "ClassBody" && at.parent.kind === "TypeDeclaration") {
    const access = at.parent.modifiers.find(({ keyword }) => /^(?:public|protected|private)$/.test(keyword));
    const isInInterface = at.parent.getParent("TypeDeclaration")?.form === "interface";
    const keyword = access?.keyword ?? (isInInterface ? "public" : undefined);
    code = `${keyword ? `${keyword} ` : ""}${at.parent.name.text}() { ${code} }`;
  }
  const { text } = unitOf(at);
  const [first] = block.kind === "ClassBody" ? block.members : block.statements;
  const lineEnd = endOfTrailingComment(text, block.start + 1);
  const start = lineEnd ?? block.start + 1;
  const outer = indentationAt(text, block.end - 1);
  const inner = first && startsLine(text, first.start) ? indentationAt(text, first.start) : outer + (outer || "    ");
  const gap = first && at.kind === "ClassBody" ? lineBreakOf(text) : "";
  const inLine = ` ${code}${/\s/.test(text.charAt(start)) ? "" : " "}`;
  rewrites.add(at, { start, end: start }, [lineEnd === undefined ? inLine : lineBreakOf(text) + inner + code + gap]);
}
