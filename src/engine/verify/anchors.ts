import { type Identifier, identifierAt, type Node, unitOf } from "../../java/syntax/index.ts";
import type { Change, Edit } from "../change.ts";
import { offsetMapper } from "../files/index.ts";
import type { Project } from "../project/project.ts";

/** Where something starts. Unlike a node, it can be carried from one version of a project to the next. */
export interface Anchor {
  readonly path: string;
  readonly offset: number;
}

export type Shift = (anchor: Anchor) => Anchor;

export const anchorOf = (node: Node): Anchor => ({ path: unitOf(node).path, offset: node.start });

export const keyOfAnchor = ({ path, offset }: Anchor): string => `${path}:${offset}`;

export function identifierOf(project: Project, { path, offset }: Anchor): Identifier | undefined {
  return project.workspace.has(path) ? identifierAt(project.unit(path), offset) : undefined;
}

/** Where a change puts what was at an anchor. */
export function shiftOf(change: Change): Shift {
  const edits = new Map<string, Edit[]>();
  for (const edit of change.edits) {
    if (!edits.has(edit.path)) edits.set(edit.path, []);
    edits.get(edit.path)?.push(edit);
  }
  const mappers = new Map([...edits].map(([path, ofFile]) => [path, offsetMapper(ofFile)]));
  const moves = new Map(change.moves.map(({ from, to }) => [from, to]));
  return ({ path, offset }) => ({ path: moves.get(path) ?? path, offset: mappers.get(path)?.(offset) ?? offset });
}
