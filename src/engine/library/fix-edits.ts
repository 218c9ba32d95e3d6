import { type Node, unitOf } from "../../java/syntax/index.ts";
import { placeOf } from "../places.ts";
import type { Backstage } from "./context.ts";

export interface FixEdits {
  /**
   * Groups the edits that `make` asks for into one fix, which a review takes or leaves on its own. They must lie within
   * `at`, a node or a run of siblings, imports aside. Of fixes that overlap, the first is made; then the codemod runs
   * again on the files that changed, until it has nothing left to fix.
   */
  fix(at: Node | readonly Node[], message: string, make: () => void): void;
  /** Warns of something at a place, and changes nothing. */
  report(at: Node, message: string, remedy?: string): void;
  /** Stops the run as unsafe once the codemod returns, so that all its reasons are shown. Nothing is written. */
  refuse(at: Node, message: string, remedy: string): void;
}

export function fixEdits({ editor, entry }: Backstage): FixEdits {
  const code = entry.codemod.id;
  return {
    fix(at, message, make): void {
      const nodes = [at].flat();
      const [first, last] = [nodes[0], nodes.at(-1)];
      if (first && last) editor.fix(unitOf(first).path, { start: first.start, end: last.end }, message, make);
    },
    report: (at, message, remedy = "Check it by hand.") => editor.warn({ code, message, place: placeOf(at), remedy }),
    refuse: (at, message, remedy) => editor.refuse({ code, message, place: placeOf(at), remedy }),
  };
}
