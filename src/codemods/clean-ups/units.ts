import type { CompilationUnit, JavaProject } from "../../engine/api.ts";

/** The files with all the words, save generated ones: their generator would undo the change. */
export function unitsToClean(project: JavaProject, ...words: readonly string[]): CompilationUnit[] {
  return project.compilationUnits(...words).filter((unit) => !project.isGenerated(unit));
}
