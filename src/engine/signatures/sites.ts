import { CONSTRUCTOR, type MethodSymbol } from "../../java/model/symbols.ts";
import { type Binding, bindMethodReference, invocationOf, isCall } from "../../java/resolve/index.ts";
import { type Identifier, type Node, nodeAt } from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";
import { anchorOf } from "../verify/anchors.ts";
import type { Draft } from "../verify/draft.ts";
import { constructionsOf } from "../verify/needs.ts";

/** A place that chooses among overloads: a call, a method reference, or what holds an implicit `super()`. */
export interface CallSite {
  readonly at: Node;
  readonly binding: Binding;
  /** The same place once the change is made. */
  now(draft: Draft): Pick<CallSite, "at" | "binding"> | undefined;
}

function bindingAt(project: Project, at: Node, implicit?: MethodSymbol): Binding {
  if (isCall(at)) return invocationOf(project.contextOf(at), at).binding;
  if (at.kind === "MethodReference") return bindMethodReference(project.contextOf(at), at);
  return { status: implicit ? "resolved" : "unknown", symbols: implicit ? [implicit] : [], missing: [] };
}

/** A call, or a reference to a method, which may turn into a call. */
export function siteOf(project: Project, at: Node): CallSite {
  const inner = at.kind === "NewObject" ? at.type : at.kind === "MethodReference" ? (at.name ?? at.target) : undefined;
  const mark = inner ?? (at.kind === "MethodCall" || at.kind === "EnumConstant" ? at.name : undefined);
  return {
    at,
    binding: bindingAt(project, at),
    now(draft): ReturnType<CallSite["now"]> {
      const { path, offset } = draft.shift({ ...anchorOf(at), offset: mark?.start ?? at.end - 1 });
      const node = nodeAt(draft.project.unit(path), offset);
      const found = isCall(node) ? node : node.getParent((each) => isCall(each) || each.kind === "MethodReference");
      return found && { at: found, binding: bindingAt(draft.project, found) };
    },
  };
}

/** The places where one of the names chooses a method or constructor, and those that choose a constructor unnamed. */
export function sitesOf(project: Project, method: MethodSymbol, names: readonly Identifier[]): CallSite[] {
  if (method.name !== CONSTRUCTOR) {
    return names.flatMap((name) => {
      const { parent } = name;
      const isChosen = (parent.kind === "MethodCall" || parent.kind === "MethodReference") && parent.name === name;
      return isChosen ? [siteOf(project, parent)] : [];
    });
  }
  const unnamed = (method.owner.declaration?.members ?? []).flatMap((member): Node[] => {
    if (member.kind === "EnumConstant") return [member];
    const statements = member.kind === "MethodDeclaration" && member.form !== "method" ? member.body?.statements : [];
    return statements?.filter((each) => each.kind === "ConstructorCall" && each.callee === "this") ?? [];
  });
  return [...unnamed.map((at) => siteOf(project, at)), ...names.flatMap((name) => constructionSites(project, name))];
}

function constructionSites(project: Project, name: Identifier): CallSite[] {
  return constructionsOf(project, name).map(({ at, symbol }, index) => ({
    at,
    binding: bindingAt(project, at, symbol),
    now(draft): ReturnType<CallSite["now"]> {
      const later = draft.now(name);
      const found = later && constructionsOf(draft.project, later)[index];
      return found && { at: found.at, binding: bindingAt(draft.project, found.at, found.symbol) };
    },
  }));
}
