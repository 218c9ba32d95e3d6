import { descendants, type Identifier, JavaSyntaxError } from "../../java/syntax/index.ts";
import { inReadingOrder, placeOf, syntaxProblem } from "../places.ts";
import type { Place, Problem } from "../problem.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import type { Project } from "../project/project.ts";
import { isDeclaration } from "../verify/uses.ts";

export interface MissingType {
  readonly name: string;
  /** How many names are unknown for want of it, and maybe of others too. */
  readonly names: number;
  readonly first: Place;
}

/** How well the names in some files resolve. Declarations and comments are not counted. */
export interface Resolution {
  readonly files: number;
  readonly names: number;
  readonly resolved: number;
  /** The most needed first. */
  readonly missingTypes: readonly MissingType[];
  /** Names that are unresolved with no type to blame: the code there may not compile. */
  readonly unexplained: readonly Place[];
  readonly warnings: readonly Problem[];
}

/** A few seconds of work. */
const SAMPLE_BYTES = 1_500_000;

/** Files at even steps through the sorted paths, so that each module has its share and two runs agree. */
export function sampleOf({ javaPaths, workspace }: Project): readonly string[] {
  const bytes = javaPaths.reduce((sum, path) => sum + workspace.file(path).bytes.length, 0);
  const share = Math.min(1, SAMPLE_BYTES / bytes);
  return javaPaths.filter((_, index) => Math.ceil((index + 1) * share) > Math.ceil(index * share));
}

export function resolutionOf(project: Project, paths: readonly string[]): Resolution {
  const missing = new Map<string, MissingType>();
  const unexplained: Place[] = [];
  const warnings: Problem[] = [];
  let [names, resolved] = [0, 0];
  for (const path of paths) {
    const bound = orSyntaxError(() => namesIn(project, path).map((node) => ({ node, binding: project.bind(node) })));
    if (bound instanceof JavaSyntaxError) {
      warnings.push({ ...syntaxProblem(bound), remedy: "Its names are not counted. Mend the file." });
      continue;
    }
    names += bound.length;
    for (const { node, binding } of bound) {
      if (binding.status === "resolved") resolved++;
      else if (binding.missing.length === 0) unexplained.push(placeOf(node));
      for (const name of new Set(binding.status === "resolved" ? [] : binding.missing)) {
        const known = missing.get(name);
        missing.set(name, { name, names: (known?.names ?? 0) + 1, first: known?.first ?? placeOf(node) });
      }
    }
  }
  const missingTypes = [...missing.values()].sort((a, b) => b.names - a.names || (a.name < b.name ? -1 : 1));
  return { files: paths.length, names, resolved, missingTypes, unexplained, warnings: inReadingOrder(warnings) };
}

function namesIn(project: Project, path: string): Identifier[] {
  return descendants(project.unit(path)).flatMap((node) =>
    node.kind === "Identifier" && !isDeclaration(node) ? [node] : [],
  );
}
