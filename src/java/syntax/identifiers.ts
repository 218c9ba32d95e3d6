import { commentAt, skimmed } from "./comments.ts";
import { walk } from "./navigate.ts";
import { countLeading } from "./text/sorted.ts";
import { mentionOffsets } from "./text/words.ts";
import type { CompilationUnit, Identifier, Node } from "./tree.ts";

/** In source order, those in doc comments included. Parses only the blocks and doc comments that hold the name. */
export function identifiersNamed(unit: CompilationUnit, name: string): Identifier[] {
  return identifiersAt(unit, mentionOffsets(skimmed(unit).source, name)).filter(({ text }) => text === name);
}

/** The identifier that starts at the offset, in code or in a doc comment. */
export function identifierAt(unit: CompilationUnit, offset: number): Identifier | undefined {
  return identifiersAt(unit, [offset]).find(({ start }) => start === offset);
}

function identifiersAt(unit: CompilationUnit, offsets: readonly number[]): Identifier[] {
  const offsetsByRoot = new Map<Node, number[]>();
  for (const offset of offsets) {
    const root = commentAt(unit, offset) ?? unit;
    if (root === "other") continue;
    const known = offsetsByRoot.get(root);
    if (known) known.push(offset);
    else offsetsByRoot.set(root, [offset]);
  }
  const found: Identifier[] = [];
  for (const [root, places] of offsetsByRoot) {
    const holdsOne = (start: number, end: number): boolean =>
      (places[countLeading(places, (place) => place < start)] ?? end) < end;
    for (const node of walk(root, holdsOne)) if (node.kind === "Identifier") found.push(node);
  }
  return found.sort((a, b) => a.start - b.start);
}
