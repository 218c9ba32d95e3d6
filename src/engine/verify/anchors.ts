import { type Identifier, identifierAt, type Node, unitOf } from "../../java/syntax/index.ts";
import type { Change, Edit } from "../change.ts";
import type { Arrival } from "../editing/passages.ts";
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
export function shiftOf(change: Change, arrivals: readonly Arrival[] = []): Shift {
  const edits = new Map<string, Edit[]>();
  for (const edit of change.edits) {
    if (!edits.has(edit.path)) edits.set(edit.path, []);
    edits.get(edit.path)?.push(edit);
  }
  const mappers = new Map([...edits].map(([path, ofFile]) => [path, offsetMapper(ofFile)]));
  const moves = new Map(change.moves.map(({ from, to }) => [from, to]));
  return ({ path, offset }) => {
    const arrival = arrivals.find(
      ({ passage }) => passage.path === path && passage.start <= offset && offset < passage.end,
    );
    if (arrival) return { path: arrival.path, offset: arrival.offsetOf(offset) };
    return { path: moves.get(path) ?? path, offset: mappers.get(path)?.(offset) ?? offset };
  };
}
