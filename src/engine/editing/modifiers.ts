import { commentsOf, type ModifierKeyword, type Node, unitOf } from "../../java/syntax/index.ts";
import type { Edit } from "../change.ts";

export type Modifiable = Extract<Node, { readonly modifiers: unknown; readonly annotations: unknown }>;

export const ACCESS: readonly ModifierKeyword[] = ["public", "protected", "private"];

/** JLS 8.1.1, 8.3.1 and 8.4.3. */
const CUSTOMARY_ORDER: readonly ModifierKeyword[] = [
  ...ACCESS,
  "abstract",
  "default",
  "static",
  "final",
  "sealed",
  "non-sealed",
  "transient",
  "volatile",
  "synchronized",
  "native",
  "strictfp",
];

export const rankOf = (keyword: ModifierKeyword): number => CUSTOMARY_ORDER.indexOf(keyword);

/** Adds keywords where custom puts them, and removes others. One that is in both lists is added. */
export function changeModifiers(
  declaration: Modifiable,
  {
    add = [],
    remove = [],
  }: { readonly add?: readonly ModifierKeyword[]; readonly remove?: readonly ModifierKeyword[] },
): Edit[] {
  const { path, text } = unitOf(declaration);
  const { modifiers } = declaration;
  const added = add.filter((keyword) => !modifiers.some((each) => each.keyword === keyword));
  const edits: Edit[] = [];
  for (const keyword of added.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    const at = modifiers.find((each) => rankOf(each.keyword) > rankOf(keyword))?.start ?? headOf(declaration);
    edits.push({ path, start: at, end: at, text: `${keyword} ` });
  }
  for (const { keyword, start, end } of modifiers) {
    if (!remove.includes(keyword) || add.includes(keyword)) continue;
    const gap = /^\s*/.exec(text.slice(end, declaration.end))?.[0].length ?? 0;
    edits.push({ path, start, end: end + gap, text: "" });
  }
  return edits;
}

/** The first token after the keywords; where there are none, after the annotations. */
function headOf(declaration: Modifiable): number {
  const unit = unitOf(declaration);
  let at = (declaration.modifiers.at(-1) ?? declaration.annotations.at(-1))?.end ?? declaration.start;
  const comments = new Map(commentsOf(unit).map(({ start, end }) => [start, end]));
  while (/\s/.test(unit.text.charAt(at)) || comments.has(at)) at = comments.get(at) ?? at + 1;
  return at;
}
