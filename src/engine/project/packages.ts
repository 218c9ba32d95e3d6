import type { Project } from "./project.ts";

export const isWithin = (name: string, outer: string): boolean => name === outer || name.startsWith(`${outer}.`);

export interface PackageRename {
  readonly from: string;
  readonly to: string;
  readonly subpackages: boolean;
}

/** Whether a package is one of those meant. What is in `a.core` already stays where `a` becomes `a.core`. */
export function covers({ from, to, subpackages }: PackageRename, name: string): boolean {
  const isDone = isWithin(to, from) && isWithin(name, to);
  return !isDone && (subpackages ? isWithin(name, from) : name === from);
}

export function packagesOf(project: Project): string[] {
  return [...new Set([...project.indexes.values()].flatMap((index) => [...index.packageNames()]))].sort();
}
