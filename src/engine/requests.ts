import { type CompilationUnit, type ImportDeclaration, type Span, unitOf } from "../java/syntax/index.ts";
import type { Change, Edit, NewFile } from "./change.ts";
import { addImports, type NewImport } from "./editing/imports.ts";
import { removalsOf } from "./editing/lines.ts";
import { type Arrival, type Transfer, withTransfers } from "./editing/passages.ts";
import type { Project } from "./project/project.ts";

/** What a codemod, or one of its fixes, has asked for. */
export interface Requests {
  readonly edits: Edit[];
  readonly moves: { readonly from: string; readonly to: string }[];
  readonly created: NewFile[];
  readonly deleted: string[];
  readonly imports: { readonly unit: CompilationUnit; readonly wanted: NewImport }[];
  readonly transfers: Transfer[];
  /** Removals that belong to no passage. */
  readonly cuts: Edit[];
  /** Spans that go with the lines that they have to themselves. */
  readonly removals: { readonly unit: CompilationUnit; readonly span: Span }[];
  readonly obsoleteImports: ImportDeclaration[];
}

export function joinedRequests(all: readonly Requests[] = []): Requests {
  return {
    edits: all.flatMap((each) => each.edits),
    moves: all.flatMap((each) => each.moves),
    created: all.flatMap((each) => each.created),
    deleted: all.flatMap((each) => each.deleted),
    imports: all.flatMap((each) => each.imports),
    transfers: all.flatMap((each) => each.transfers),
    cuts: all.flatMap((each) => each.cuts),
    removals: all.flatMap((each) => each.removals),
    obsoleteImports: all.flatMap((each) => each.obsoleteImports),
  };
}

export const isEmpty = (requests: Requests): boolean => Object.values(requests).every((list) => list.length === 0);

/** All but the removal of imports, which verification does afterwards. */
export function changeOf(
  project: Project,
  requests: Requests,
): { readonly change: Change; readonly arrivals: readonly Arrival[] } {
  const { edits, moves, created, deleted, transfers, cuts } = requests;
  const imports = byUnit(requests.imports).flatMap(([unit, own]) =>
    addImports(
      project,
      unit,
      own.map((each) => each.wanted),
    ),
  );
  const removals = byUnit(requests.removals).flatMap(([{ path, text }, own]) =>
    removalsOf(
      text,
      own.map((each) => each.span),
    ).map(({ start, end }) => ({ path, start, end, text: "" })),
  );
  return withTransfers(project.workspace, { edits, moves, created, deleted }, transfers, [
    ...cuts,
    ...removals,
    ...imports,
  ]);
}

/** For a change too simple to need verifying, in which imports are removed like anything else. */
export function withImportsRemoved(requests: Requests): Requests {
  const removals = requests.obsoleteImports.map((span) => ({ unit: unitOf(span), span }));
  return { ...requests, removals: [...requests.removals, ...removals], obsoleteImports: [] };
}

function byUnit<Item extends { readonly unit: CompilationUnit }>(items: readonly Item[]): [CompilationUnit, Item[]][] {
  const groups = new Map<CompilationUnit, Item[]>();
  for (const item of items) {
    if (!groups.has(item.unit)) groups.set(item.unit, []);
    groups.get(item.unit)?.push(item);
  }
  return [...groups];
}
