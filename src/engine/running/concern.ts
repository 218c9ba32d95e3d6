/** Tells from the words of the files to change alone that an entry has nothing to do. */

import { capitalized } from "../../java/model/names.ts";
import { type Relocation, titleOf } from "../codemod.ts";
import type { Workspace } from "../files/index.ts";
import { lastNameOf, selectorOf } from "../options.ts";
import type { Entry, Step } from "../plan.ts";
import type { Problem } from "../problem.ts";

export function mayConcern(
  { codemod, options }: Entry,
  workspace: Workspace,
  only: ReadonlySet<string> | undefined,
): boolean {
  if (!only) return true;
  const paths = [...only].filter((path) => workspace.has(path));
  workspace.prefetch(paths);
  const relocation = codemod.relocation?.(options);
  return paths.some((path) => {
    const has = (word: string): boolean => path.includes(word) || workspace.file(path).mayContain(word);
    return codemod.mayChange?.(options, has) ?? (!relocation || mayInvolve(relocation, has));
  });
}

export function idleStep(entry: Entry, warnings: readonly Problem[] = []): Step {
  return { entry, title: titleOf(entry), differences: [], findings: [], warnings };
}

/** False where a file that has only the words for which `has` says so is no part of a rename or move. */
function mayInvolve(relocation: Relocation, has: (word: string) => boolean): boolean {
  const name = lastNameOf(relocation.from);
  switch (relocation.kind) {
    case "package":
      return relocation.from.split(".").every(has);
    case "variable":
      return has(relocation.from);
    case "field":
      // The accessors of `mUnitPrice` or `isOpen` end in its last word.
      return has(name) || has(capitalized(/\p{L}\P{Lu}*$/u.exec(name.replace(/^.*_/, ""))?.[0] ?? ""));
    default:
      // `@Tag(1)` uses `value` without a word.
      return has(name) || (name === "value" && has(lastNameOf(selectorOf(relocation.from).owner)));
  }
}
