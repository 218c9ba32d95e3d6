import { erasures } from "../../java/model/signature.ts";
import { areSameTypes } from "../../java/model/subtyping.ts";
import { CONSTRUCTOR } from "../../java/model/symbols.ts";
import {
  docCommentOf,
  type Identifier,
  type Node,
  type Parameter,
  type Span,
  unitOf,
} from "../../java/syntax/index.ts";
import { lineStart } from "../editing/lines.ts";
import type { Part } from "../editing/new-code.ts";
import { arranged, type NewParameter, type SignatureChange } from "./change.ts";
import { joined, lineBreakOf } from "./lists.ts";

const BLOCK_TAG = /(?<=(?:^\/\*\*|^\/\/\/|[\r\n][ \t]*(?:\*+|\/\/\/)?)[ \t]*)@\w|(?<=\s)@param\s/g;
const TRAILING_MARGIN = /(?:[ \t]*[\r\n][ \t]*(?:\*+|\/\/\/)?)*[ \t]*$/;

/** Puts the `@param` tags in the new order, in the places that the old ones had. */
export function rewriteTags(
  { slots, rewrites }: SignatureChange,
  declaration: Node,
  parameters: readonly Parameter[],
  nameOf: (parameter: NewParameter) => string,
): void {
  const comment = docCommentOf(declaration);
  if (!comment) return;
  const { text } = unitOf(declaration);
  const isMarkdown = text.startsWith("///", comment.start);
  const limit = comment.end - (isMarkdown ? 0 : 2);
  const starts = [...text.slice(comment.start, limit).matchAll(BLOCK_TAG)].map((each) => comment.start + each.index);
  const trimmed = (end: number): number => comment.start + text.slice(comment.start, end).search(TRAILING_MARGIN);
  const blocks = starts.map((start, index) => ({ start, end: trimmed(starts[index + 1] ?? limit) }));
  const tags = parameters.map(({ name }) =>
    comment.references
      .filter((each) => each.kind === "DocParameterTag" && !each.isTypeParameter && each.name.text === name.text)
      .flatMap((tag) => blocks.findLast((block) => block.start <= tag.start) ?? []),
  );
  const places = tags.flat().sort((a, b) => a.start - b.start);
  const wanted = arranged<Part>(slots, tags, (each) => (each.doc ? [`@param ${nameOf(each)} ${each.doc}`] : []));
  const lineBefore = (at: number): string => {
    const margin = text.slice(lineStart(text, at), at);
    const isOneLine = !isMarkdown && !/[\r\n]/.test(text.slice(comment.start, limit));
    return isOneLine ? " " : lineBreakOf(text) + margin.replace(/\/\*\*/, " *").replace(/[^\s*/].*/, "");
  };
  for (const [index, place] of places.entries()) {
    const own = wanted.slice(index, index === places.length - 1 ? undefined : index + 1);
    const parts = own.flatMap((each, count) => (count === 0 ? [each] : [lineBefore(place.start), each]));
    if (parts.length === 0) rewrites.add(comment, { start: trimmed(place.start), end: place.end }, []);
    else if (parts.length > 1 || parts[0] !== place) rewrites.add(comment, place, parts);
  }
  if (places.length > 0 || wanted.length === 0) return;
  const next = blocks.find((block) => !text.startsWith("@param", block.start));
  const at = next?.start ?? trimmed(limit);
  const parts = wanted.flatMap((each) => (next ? [each, lineBefore(at)] : [lineBefore(at), each]));
  rewrites.add(comment, { start: at, end: at }, parts);
}

/** `{@link #add(int, String)}`. */
export function rewriteReference({ edit, method, family, slots, rewrites }: SignatureChange, name: Identifier): void {
  const reference = name.getParent("DocReference");
  if (!reference?.parameters || name !== (reference.member ?? reference.name?.name)) return;
  const context = edit.project.contextOf(name);
  const [symbol] = edit.project.bind(name).symbols;
  const types = erasures(reference.parameters.map((each) => context.resolveType(each)));
  const isMeant =
    method.name === CONSTRUCTOR
      ? symbol === method.owner && areSameTypes(types, erasures(method.parameterTypes))
      : symbol?.kind === "method" && family.methods.has(symbol);
  if (!isMeant) return;
  const { text } = unitOf(name);
  const close = text.indexOf(")", reference.parameters.at(-1)?.end ?? name.end);
  // A type may be followed by its parameter's name.
  const old = reference.parameters.map(({ start, end }): Span[] => [
    { start, end: end + (/^[^,)\r\n]*/.exec(text.slice(end, close))?.[0].trimEnd().length ?? 0) },
  ]);
  const wanted = arranged<Part>(slots, old, ({ type }) => [type.replace(/<.*>|@[\w.]+\s*/g, "")]);
  const places = old.flat();
  const gaps = places.slice(1).map((each, index) => ({ start: places[index]?.end ?? each.start, end: each.start }));
  const parts =
    wanted.length === places.length
      ? wanted.flatMap((each, index) => [each, gaps[index] ?? ""])
      : joined(wanted.map((each) => [each]));
  rewrites.add(name, { start: places[0]?.start ?? close, end: places.at(-1)?.end ?? close }, parts);
}
