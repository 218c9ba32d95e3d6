import { isQualifier } from "../../java/resolve/index.ts";
import {
  type CompilationUnit,
  commentsOf,
  descendants,
  docCommentsOf,
  type Identifier,
  type ImportDeclaration,
  identifiersNamed,
  type Node,
  nameText,
} from "../../java/syntax/index.ts";
import type { Edit } from "../change.ts";
import type { Project } from "../project/project.ts";
import {
  endOfTrailingComment,
  indentationAt,
  isBlank,
  lineStart,
  nextLineStart,
  removalsOf,
  startsLine,
} from "./lines.ts";

export interface NewImport {
  readonly isStatic: boolean;
  /** With the `.*` of a wildcard. */
  readonly name: string;
}

export const importedName = ({ name, onDemand }: ImportDeclaration): string => nameText(name) + (onDemand ? ".*" : "");

const spelt = ({ isStatic, name }: NewImport): string => `import ${isStatic ? "static " : ""}${name};`;

/** Adds imports where the file's own order puts them, and leaves the others where they are. */
export function addImports(project: Project, unit: CompilationUnit, wanted: readonly NewImport[]): Edit[] {
  const { path, text, imports } = unit;
  const has = ({ isStatic, name }: NewImport): boolean =>
    imports.some((each) => (each.form === "static") === isStatic && importedName(each) === name);
  const added = [...new Map(wanted.map((each) => [spelt(each), each])).values()]
    .filter((each) => !has(each))
    .sort((a, b) => Number(b.isStatic) - Number(a.isStatic) || (a.name < b.name ? -1 : 1));
  const eol = project.workspace.file(path).lineEndAt(imports[0]?.start ?? unit.package?.start ?? 0);
  const insert = (at: number, inserted: string): Edit => ({ path, start: at, end: at, text: inserted });
  const after = (node: Node, inserted: string): Edit =>
    insert(endOfTrailingComment(text, node.end) ?? node.end, inserted);
  const edits: Edit[] = [];
  const blocks: string[] = [];
  for (const isStatic of [true, false]) {
    const own = added.filter((each) => each.isStatic === isStatic);
    const peers = imports.filter((each) => each.form === (isStatic ? "static" : "type"));
    if (peers.length === 0 && own.length > 0) blocks.push(own.map(spelt).join(eol));
    for (const each of peers.length > 0 ? own : []) {
      const block = nearestBlock(text, peers, each.name);
      const previous = block.findLast(
        (peer) =>
          importedName(peer) < each.name &&
          block.every((other) => other.start > peer.start || importedName(other) < each.name),
      );
      const neighbour = previous ?? block[0];
      if (!neighbour) continue;
      const gap = startsLine(text, neighbour.start) ? eol + indentationAt(text, neighbour.start) : " ";
      edits.push(
        previous
          ? after(previous, (gap === " " ? eol : gap) + spelt(each))
          : insert(neighbour.start, spelt(each) + gap),
      );
    }
  }
  if (blocks.length === 0) return edits;
  const block = blocks.join(eol + eol);
  const [first] = imports;
  if (first && first.form !== "static" && added.some((each) => each.isStatic) && blocks.length === 1) {
    return [insert(first.start, block + eol + eol), ...edits];
  }
  const last = imports.at(-1) ?? unit.package;
  if (!last) return [insert(startOfDeclarations(unit), block + eol + eol)];
  const next = nextLineStart(text, last.end);
  const isTight =
    endOfTrailingComment(text, last.end) !== undefined && !isBlank(text.slice(next, nextLineStart(text, next)));
  return [...edits, after(last, eol + eol + block + (isTight ? eol : ""))];
}

/** Of the runs of imports between blank lines, the one with the most similar name; else where it sorts. */
function nearestBlock(text: string, peers: readonly ImportDeclaration[], name: string): readonly ImportDeclaration[] {
  const blocks: ImportDeclaration[][] = [];
  for (const peer of peers) {
    const previous = blocks.at(-1)?.at(-1);
    const isApart = !previous || /(?:\r\n|\n|\r(?!\n))[ \t]*[\r\n]/.test(text.slice(previous.end, peer.start));
    if (isApart) blocks.push([peer]);
    else blocks.at(-1)?.push(peer);
  }
  const isPlatform = (each: string): boolean => /^javax?\./.test(each);
  const likeness = (peer: ImportDeclaration): number => {
    const parts = importedName(peer).split(".");
    const shared = name.split(".").findIndex((part, index) => part !== parts[index]);
    return (
      4 * shared + 2 * Number(isPlatform(name) === isPlatform(importedName(peer))) + Number(importedName(peer) < name)
    );
  };
  const best = Math.max(...peers.map(likeness));
  const holds = (block: readonly ImportDeclaration[]): boolean => block.some((peer) => likeness(peer) === best);
  return (best % 2 === 1 ? blocks.findLast(holds) : blocks.find(holds)) ?? [];
}

/** In a file with no package and no imports: above the first declaration and the doc comment that it has. */
export function startOfDeclarations(unit: CompilationUnit): number {
  const start = (unit.types[0] ?? unit.module ?? unit.implicitClass?.members[0])?.start ?? unit.text.length;
  const comment = commentsOf(unit).findLast((each) => each.end <= start);
  const first = comment?.form === "doc" ? comment.start : start;
  return startsLine(unit.text, first) ? lineStart(unit.text, first) : first;
}

export function removeImports({ path, text }: CompilationUnit, imports: readonly ImportDeclaration[]): Edit[] {
  return removalsOf(text, imports).map(({ start, end }) => ({ path, start, end, text: "" }));
}

/** Whether some name in the file, Javadoc included, comes or may come through the import. */
export function isImportUsed(project: Project, unit: CompilationUnit, declaration: ImportDeclaration): boolean {
  const isWide = declaration.onDemand || declaration.form === "module";
  const names = isWide ? identifiersIn(unit) : identifiersNamed(unit, declaration.name.name.text);
  return names.some((name) => isSimpleName(name) && project.bind(name).via?.includes(declaration));
}

/** Every identifier under a node, and in the doc comments within `span`. */
export function identifiersIn(
  node: Node,
  unit?: CompilationUnit,
  span: { start: number; end: number } = node,
): Identifier[] {
  const home = node.kind === "CompilationUnit" ? node : unit;
  const comments = home ? docCommentsOf(home).filter((each) => each.start >= span.start && each.end <= span.end) : [];
  return [node, ...comments].flatMap((root) => descendants(root).filter((each) => each.kind === "Identifier"));
}

/** Whether the name is looked up in the scope around it, rather than in what stands in front of it. */
export function isSimpleName(identifier: Identifier): boolean {
  const { parent } = identifier;
  if (isQualifier(identifier) || !("name" in parent) || parent.name !== identifier)
    return parent.kind !== "DocReference";
  if (parent.kind === "MethodCall") return !parent.target;
  return (parent.kind === "NamedType" || parent.kind === "QualifiedName") && !parent.qualifier;
}
