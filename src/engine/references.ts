import { type ClassSymbol, declaredName, Flag, has, type JavaSymbol, outermostClass } from "../java/model/symbols.ts";
import { mayCarry } from "../java/model/unknown.ts";
import type { Binding } from "../java/resolve/index.ts";
import { unitOf } from "../java/syntax/index.ts";
import type { Project } from "./project/project.ts";

export function ownerOf(symbol: JavaSymbol): ClassSymbol | undefined {
  if (symbol.kind === "class") return symbol.enclosing;
  return symbol.kind === "field" || symbol.kind === "method" ? symbol.owner : undefined;
}

export function pathOf(symbol: JavaSymbol): string | undefined {
  const owner = ownerOf(symbol);
  const node = declaredName(symbol) ?? (symbol.kind === "class" ? symbol.declaration : owner?.declaration);
  return node && unitOf(node).path;
}

/** Whether no code outside the symbol's own file can name it. */
export function isFileLocal(symbol: JavaSymbol): boolean {
  if (symbol.kind === "package") return false;
  if (symbol.kind === "local" || symbol.kind === "variable") return true;
  return has(symbol, Flag.private) || (symbol.kind === "class" && symbol.nesting === "local");
}

/** The files that mention a symbol's name and can see the symbol, if only from Javadoc. */
export function pathsThatMayUse(project: Project, symbol: JavaSymbol): readonly string[] {
  const home = pathOf(symbol);
  if (!home || !isFileLocal(symbol)) return project.pathsMentioning(symbol.name);
  const owner = ownerOf(symbol);
  if (!owner || (symbol.kind === "class" && symbol.nesting === "local")) return [home];
  // A subclass links to a member as `#name`, with no word of its owner.
  const mayLink = (path: string): boolean =>
    symbol.kind === "class"
      ? project.workspace.file(path).mayContain(`.${symbol.name}`) && project.mentions(path, outermostClass(owner).name)
      : project.workspace.file(path).mayContain(`#${symbol.name}`);
  return project.pathsMentioning(symbol.name).filter((path) => path === home || mayLink(path));
}

/** Whether a name that is not resolved might mean the symbol. */
export function mightMean(binding: Binding, symbol: JavaSymbol): boolean {
  if (binding.status === "resolved") return false;
  if (binding.symbols.includes(symbol)) return true;
  const owner = ownerOf(symbol);
  return !!binding.receiver && !!owner && mayCarry(binding.receiver, owner);
}
