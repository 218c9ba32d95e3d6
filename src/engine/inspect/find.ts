import { lastPartOf } from "../../java/model/names.ts";
import { Editor } from "../editor.ts";
import { parsePattern } from "../patterns/pattern.ts";
import { search } from "../patterns/search.ts";
import { placeOf } from "../places.ts";
import type { Place, Problem } from "../problem.ts";
import type { Project } from "../project/project.ts";

export interface PatternMatch {
  readonly place: Place;
  readonly text: string;
  /** The code that each variable stands for, by its name without dollar signs. */
  readonly bindings: Readonly<Record<string, readonly string[]>>;
}

/** The matches of a pattern in every Java file but the generated ones. `types` constrains variables, by their names. */
export function findPattern(
  project: Project,
  pattern: string,
  types: Readonly<Record<string, string>>,
): { readonly matches: readonly PatternMatch[]; readonly warnings: readonly Problem[] } {
  const editor = new Editor(project, (path) => (project.workspace.isGenerated(path) ? "generated" : "editable"), {
    unresolved: "skip",
  });
  const where = Object.fromEntries(Object.entries(types).map(([name, type]) => [name, { type }]));
  const parsed = parsePattern(pattern, "find");
  const matches = search(editor, parsed, where).flatMap(({ nodes, bindings }) =>
    nodes.slice(0, 1).map((first) => ({
      place: placeOf(first),
      text: first.getCompilationUnit().text.slice(first.start, nodes.at(-1)?.end),
      bindings: Object.fromEntries([...bindings].map(([name, bound]) => [name, bound.map((node) => node.getText())])),
    })),
  );
  const code = parsed.roots.map((root) => root.getText());
  const slips = matches.length > 0 ? [] : unknownTypes(project, [...code, ...Object.values(types)].join(" "));
  return { matches, warnings: [...slips, ...editor.warnings] };
}

/** The qualified names in the text that no class path has and no file mentions. */
function unknownTypes(project: Project, text: string): Problem[] {
  const classPaths = [...project.indexes.keys()].map((set) => project.classPathOf(set));
  const names = new Set(text.match(/(?<![\w$.])(?:[a-z]\w*\.)+[A-Z]\w*/g));
  return [...names]
    .filter((name) => {
      const simple = lastPartOf(name);
      const packageName = name.slice(0, -simple.length - 1);
      return (
        !classPaths.some((each) => each.findClass(packageName, simple)) && project.pathsMentioning(simple).length === 0
      );
    })
    .map((name) => ({ code: "unknown-type", message: `There is no type ${name}.`, remedy: "Check its spelling." }));
}
