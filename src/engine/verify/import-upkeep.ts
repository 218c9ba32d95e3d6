import type { Identifier } from "../../java/syntax/index.ts";
import { type ImportDeclaration, unitOf } from "../../java/syntax/index.ts";
import { isImportUsed, removeImports } from "../editing/imports.ts";
import { anchorOf } from "./anchors.ts";
import type { Draft } from "./draft.ts";
import { clashingImports } from "./import-clashes.ts";
import { holderOf, type Use } from "./uses.ts";

/** An import of the original code as it stands in the draft, if it still does. */
function importNow({ project, shift }: Draft, original: ImportDeclaration): ImportDeclaration | undefined {
  const { path, offset } = shift({ ...anchorOf(original), offset: original.end - 1 });
  return project.workspace.has(path) ? project.unit(path).imports.find((each) => each.end - 1 === offset) : undefined;
}

function remove(draft: Draft, imports: readonly ImportDeclaration[]): void {
  const ofUnit = (unit: ImportDeclaration["parent"]): ImportDeclaration[] =>
    imports.filter((each) => each.parent === unit);
  draft.edit([...new Set(imports.map(unitOf))].flatMap((unit) => removeImports(unit, ofUnit(unit))));
}

export function dropImports(draft: Draft, originals: readonly ImportDeclaration[]): void {
  remove(draft, [...new Set(originals.flatMap((each) => importNow(draft, each) ?? []))]);
}

export function dropClashingImports(draft: Draft, original: ReadonlySet<Identifier>): void {
  const touched = [...original].flatMap((name) => draft.now(name) ?? []);
  const changed = new Set(touched.map(holderOf));
  const units = [...new Set(touched.map(unitOf))];
  remove(
    draft,
    units.flatMap((unit) => clashingImports(draft.project, unit, (each) => changed.has(each))),
  );
}

/** Only an import that a watched name came through can have lost its last use. */
export function dropUnusedImports(draft: Draft, uses: readonly Use[]): void {
  const { project } = draft;
  const suspects = new Set<ImportDeclaration>();
  const inUse = new Set<ImportDeclaration>();
  const watched = new Set(draft.uses);
  for (const use of uses) {
    for (const current of (use.before.via ?? []).flatMap((each) => importNow(draft, each) ?? [])) {
      const name = watched.has(use) && !inUse.has(current) ? draft.now(use.identifier) : undefined;
      (name && project.bind(name).via?.includes(current) ? inUse : suspects).add(current);
    }
  }
  const isDroppable = (each: ImportDeclaration): boolean =>
    !inUse.has(each) && !project.workspace.isGenerated(unitOf(each).path) && !isImportUsed(project, unitOf(each), each);
  remove(draft, [...suspects].filter(isDroppable));
}
