import { directSupertypes } from "../java/model/hierarchy.ts";
import { type ClassSymbol, Flag, has, isSameClass } from "../java/model/symbols.ts";
import { type Identifier, identifiersNamed, JavaSyntaxError } from "../java/syntax/index.ts";
import { orSyntaxError, supertypeNamesIn } from "./project/parsed-files.ts";
import type { Project } from "./project/project.ts";
import { isFileLocal, pathOf } from "./references.ts";
import { holderOf } from "./verify/uses.ts";

/** The named classes in source that extend or implement these, directly or not. Anonymous ones are left out. */
export function subtypesOf(project: Project, types: readonly ClassSymbol[]): ClassSymbol[] {
  const reached = new Set(types);
  for (let level = types; level.length > 0; ) {
    const open = level.filter((type) => type.name !== "" && type.form !== "enum" && !has(type, Flag.final));
    level = directSubtypes(project, open).filter((type) => !reached.has(type));
    for (const type of level) reached.add(type);
  }
  return [...reached].slice(new Set(types).size);
}

function directSubtypes(project: Project, types: readonly ClassSymbol[]): ClassSymbol[] {
  const { workspace } = project;
  const found = new Set<ClassSymbol>();
  for (const type of types) {
    const home = isFileLocal(type) ? pathOf(type) : undefined;
    for (const file of home ? [workspace.file(home)] : project.filesThatMayMention(type.name)) {
      if (!supertypeNamesIn(file).has(type.name)) continue;
      const names = orSyntaxError(() => identifiersNamed(project.unit(file.path), type.name));
      for (const name of names instanceof JavaSyntaxError ? [] : names) {
        const heir = classWithHeader(project, name);
        if (heir && directSupertypes(heir).some((each) => isSameClass(each.symbol, type))) found.add(heir);
      }
    }
  }
  return [...found];
}

function classWithHeader(project: Project, name: Identifier): ClassSymbol | undefined {
  const holder = name.parent.kind === "NamedType" ? holderOf(name) : undefined;
  return holder?.kind === "TypeDeclaration" ? project.contextOf(holder).classOf(holder.body) : undefined;
}
