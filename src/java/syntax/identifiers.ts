import { commentAt, isInCode } from "./comments.ts";
import { sourceOf } from "./lower/unit.ts";
import { nodeAt } from "./navigate.ts";
import { mentionOffsets } from "./text/words.ts";
import type { CompilationUnit, Identifier } from "./tree.ts";

/** In source order, those in doc comments included. Parses only the blocks and doc comments that hold the name. */
export function identifiersNamed(unit: CompilationUnit, name: string): Identifier[] {
  return mentionOffsets(sourceOf(unit), name)
    .map((offset) => identifierAround(unit, offset))
    .filter((found): found is Identifier => found?.text === name);
}

/** Whether one of those passes the test. Doc comments come last, and are not parsed where code settles it. */
export function someIdentifierNamed(
  unit: CompilationUnit,
  name: string,
  test: (found: Identifier) => boolean,
): boolean {
  const passes = (offset: number): boolean => {
    const found = identifierAround(unit, offset);
    return found?.text === name && test(found);
  };
  const offsets = mentionOffsets(sourceOf(unit), name);
  return [true, false].some((wanted) => offsets.some((offset) => isInCode(unit, offset) === wanted && passes(offset)));
}

/** The identifier that starts at the offset, in code or in a doc comment. */
export function identifierAt(unit: CompilationUnit, offset: number): Identifier | undefined {
  const found = identifierAround(unit, offset);
  return found?.start === offset ? found : undefined;
}

function identifierAround(unit: CompilationUnit, offset: number): Identifier | undefined {
  const root = commentAt(unit, offset) ?? unit;
  const node = root === "other" ? undefined : nodeAt(root, offset);
  return node?.kind === "Identifier" ? node : undefined;
}
