import type { Node } from "../../java/syntax/index.ts";
import { titleOf } from "../codemod.ts";
import type { Editor } from "../editor.ts";
import { parsePattern } from "../patterns/pattern.ts";
import { rewrite } from "../patterns/rewrite.ts";
import { type Constraint, search } from "../patterns/search.ts";
import type { Backstage } from "./context.ts";
import type { JavaProject } from "./project.ts";
import { optionHolding } from "./select.ts";

/** For each variable, without its dollar signs: a type that its value must have, or a test of its node. */
export type Where = Readonly<
  Record<string, { readonly type: string } | ((node: Node, project: JavaProject) => boolean)>
>;

export interface Match {
  /** The expression, or the first of the statements. */
  readonly node: Node;
  readonly nodes: readonly Node[];
  /** The node that `$name` stands for. */
  get(name: string): Node | undefined;
  /** The nodes that `$$name` stands for. */
  getAll(name: string): readonly Node[];
}

export interface PatternEdits {
  /** Makes a fix of each match of a pattern, as the `rewrite` codemod does. */
  rewrite(match: string, replace: string, where?: Where): void;
}

function constraintsOf(where: Where, project: JavaProject): Record<string, Constraint> {
  const entries = Object.entries(where).map(([name, each]): [string, Constraint] => [
    name.replace(/^\$+/, ""),
    typeof each === "function" ? (node): boolean => each(node, project) : each,
  ]);
  return Object.fromEntries(entries);
}

export function findMatches(editor: Editor, project: JavaProject, pattern: string, where: Where = {}): Match[] {
  return search(editor, parsePattern(pattern, "find"), constraintsOf(where, project)).flatMap(({ nodes, bindings }) =>
    nodes.slice(0, 1).map((node) => ({
      node,
      nodes,
      get: (name: string) => bindings.get(name)?.[0],
      getAll: (name: string) => bindings.get(name) ?? [],
    })),
  );
}

export function patternEdits(backstage: Backstage, project: JavaProject): PatternEdits {
  const { editor, entry } = backstage;
  const pattern = (text: string, name: string): ReturnType<typeof parsePattern> =>
    parsePattern(text, name, entry.placeOf?.(optionHolding(backstage, text)));
  return {
    rewrite: (match, replace, where = {}) =>
      rewrite(
        editor,
        pattern(match, "match"),
        pattern(replace, "replace"),
        constraintsOf(where, project),
        titleOf(entry),
      ),
  };
}
