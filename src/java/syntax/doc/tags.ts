/** Finds the references in a doc comment. What is not to be read gets blanked, so every index stays true. */

import type { DocComment, DocReference, Span } from "../tree.ts";
import { blank, blankAll, blankMarkdownCode, markdownLinks } from "./markdown.ts";
import { type Locate, ReferenceReader } from "./reference.ts";

const INLINE_TAGS: readonly DocReference["tag"][] = ["link", "linkplain", "value", "inheritDoc"];
const BLOCK_TAGS: readonly DocReference["tag"][] = ["see", "throws", "exception", "uses", "provides"];

/** What stands before the reference: a format in `{@value %x #MASK}`, the field in `@serialField size int`. */
const VALUE_FORMAT = /\s*(?:%[^\s{}]*|"[^"]*")/y;
const SERIAL_FIELD = /\s+\S+/y;
const SNIPPET_LINK = /@link\b[^\n\r@]*?\btarget\s*=\s*["']?/g;

export function referencesIn(comment: string, locate: Locate): DocComment["references"] {
  const isMarkdown = comment.startsWith("///");
  const text = isMarkdown
    ? blankMarkdownCode(comment)
    : comment.slice(0, -"*/".length).replace(/^[ \t\f]*\*+|(?<![\s\S])\/\*+/gm, blank);
  const found: DocComment["references"][] = [];
  const verbatim: Span[] = [];
  let closers: ReadonlyMap<number, number> | undefined;
  const readerAt = (index: number): ReferenceReader => new ReferenceReader(text, index, locate);

  const tags = /\{@(\w+)|^[ \t\f]*@(\w+)/gm;
  for (let match = tags.exec(text); match; match = tags.exec(text)) {
    const [, inline, block] = match;
    const after = tags.lastIndex;
    if (inline === "code" || inline === "literal" || inline === "snippet") {
      closers ??= closingBraces(text);
      // An inline tag that is never closed hides nothing.
      const end = closers.get(match.index) ?? after;
      const content = text.slice(after, end);
      for (const link of inline === "snippet" ? content.matchAll(SNIPPET_LINK) : []) {
        found.push(readerAt(after + link.index + link[0].length).references("link"));
      }
      verbatim.push({ start: after, end });
      tags.lastIndex = end;
    } else if (block === "param") found.push(readerAt(after).parameterTag(after - "@param".length));
    else if (block === "serialField") found.push(readerAt(past(SERIAL_FIELD, text, after)).references("see"));
    else {
      const tag = inline ? INLINE_TAGS.find((name) => name === inline) : BLOCK_TAGS.find((name) => name === block);
      if (tag) found.push(readerAt(tag === "value" ? past(VALUE_FORMAT, text, after) : after).references(tag));
    }
  }

  for (const { from, to, tag } of isMarkdown ? markdownLinks(blankAll(text, verbatim)) : []) {
    const reader = readerAt(from);
    const references = reader.references(tag);
    if (reader.at === to) found.push(references);
  }
  return found.flat().sort((a, b) => a.start - b.start);
}

function past(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

/** The index of each `}` by that of its `{`. */
function closingBraces(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === "{") open.push(index);
    else closers.set(open.pop() ?? -1, index);
  }
  return closers;
}
