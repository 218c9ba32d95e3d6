import { type Node, unitOf } from "../../java/syntax/index.ts";
import { rangeOf, type Target, type TextRange } from "../nodes/targets.ts";
import { placeOf } from "../places.ts";
import type { Backstage } from "./context.ts";
import { isSuppressed } from "./suppression.ts";

export interface FixEdits {
  /**
   * Groups the edits that `make` asks for into one fix, which a review takes or leaves on its own. They must lie within
   * `at`, imports aside. Of fixes that overlap, the first is made; then the codemod runs again on the files that
   * changed, until it has nothing left to fix. Nothing is done where the code suppresses the codemod.
   */
  fix(at: Target, message: string, make: () => void): void;
  /** Warns of something at a place, unless the code suppresses the codemod there. Changes nothing. */
  report(at: Node, message: string, remedy?: string): void;
  /** Stops the run as unsafe once the codemod returns, so that all its reasons are shown. Nothing is written. */
  refuse(at: Node, message: string, remedy: string): void;
}

export function fixEdits({ editor, entry }: Backstage): FixEdits {
  const code = entry.codemod.id;
  return {
    fix(at, message, make): void {
      const range = extentOf(at);
      if (!range || isSuppressed(editor.project, code, range)) return;
      editor.fix(range.unit.path, { start: range.start, end: range.end }, message, make);
    },
    report(at, message, remedy = "Check it by hand."): void {
      if (!isSuppressed(editor.project, code, rangeOf(at))) editor.warn({ code, message, place: placeOf(at), remedy });
    },
    refuse: (at, message, remedy) => editor.refuse({ code, message, place: placeOf(at), remedy }),
  };
}

function extentOf(target: Target): TextRange | undefined {
  if ("unit" in target) return target;
  const nodes = [target].flat();
  const [first, last] = [nodes[0], nodes.at(-1)];
  return first && last && { unit: unitOf(first), start: first.start, end: last.end };
}
