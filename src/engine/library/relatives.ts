import type * as model from "../../java/model/symbols.ts";
import { identifiersNamed, isInDocComment, type Node } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { referencesTo, relativesOf } from "../inspect/refs.ts";
import type { Subject } from "../inspect/subjects.ts";
import type { Project } from "../project/project.ts";
import { subtypesOf } from "../subtypes.ts";
import { symbolBehind } from "./behind.ts";
import { isSameMember } from "./member-views.ts";
import type { JavaSymbol, Method, Type } from "./symbols.ts";
import { classesNamed } from "./type-lookup.ts";
import { viewOf } from "./views.ts";

/** A place in the sources that means a symbol, or may. */
export interface Reference {
  /** An "undecidable" one may mean the symbol, for all that can be told without a missing library. */
  readonly kind: "use" | "import" | "javadoc" | "undecidable";
  /** The name; where none is written, as in `super(…)`, the whole node. */
  readonly node: Node;
}

export function referencesOf(editor: Editor, view: JavaSymbol): Reference[] {
  const { project } = editor;
  const symbol = symbolBehind(view);
  if (symbol.kind === "package") return [];
  if (symbol.kind === "local" || symbol.kind === "variable") {
    const own = symbol.declaration?.name;
    return (own ? identifiersNamed(own.getCompilationUnit(), symbol.name) : [])
      .filter((node) => node !== own && project.bind(node).symbols.includes(symbol))
      .map((node) => ({ kind: isInDocComment(node) ? "javadoc" : "use", node }));
  }
  const { references, warnings } = referencesTo(project, inEachSourceSet(project, symbol));
  for (const warning of warnings) editor.warn(warning);
  return references.flatMap(({ kind, node }) =>
    kind === "declaration" || kind === "overrider" || kind === "overridden" ? [] : { kind, node },
  );
}

export function overridersOf(project: Project, view: Method): Method[] {
  const symbol = symbolBehind(view);
  if (symbol.kind !== "method") return [];
  return [...relativesOf(project, inEachSourceSet(project, symbol))].flatMap(([each, relation]) =>
    relation === "overrider" && each.kind === "method" && each.owner.origin === "source" ? viewOf(project, each) : [],
  );
}

export function subtypesBelow(project: Project, view: Type): Type[] {
  const symbol = view.kind === "class" ? symbolBehind(view) : undefined;
  return symbol?.kind === "class" ? subtypesOf(project, [symbol]).map((each) => viewOf(project, each)) : [];
}

function inEachSourceSet(project: Project, symbol: Subject): Subject[] {
  const owner: model.ClassSymbol = symbol.kind === "class" ? symbol : symbol.owner;
  if (owner.origin !== "binary") return [symbol];
  const owners = [...new Set([owner, ...classesNamed(project, owner.binaryName)])];
  if (symbol.kind === "class") return owners;
  return owners
    .flatMap((each) => [...each.fields, ...each.methods, ...each.constructors])
    .filter((each) => isSameMember(symbol, each));
}
