import { classOfBinding, isQualifier } from "../../java/resolve/index.ts";
import { descendants, docCommentsOf, type Identifier, isInDocComment, type Span } from "../../java/syntax/index.ts";
import type { Change, Edit } from "../change.ts";
import { addImports, type NewImport } from "../editing/imports.ts";
import { identifiersWithin } from "../editing/new-code.ts";
import { spellType } from "../editing/spelling.ts";
import { inOrder } from "../files/edits.ts";
import type { Project } from "../project/project.ts";
import type { Draft } from "./draft.ts";
import { refuseUnseenModule } from "./modules.ts";
import { holderOf, nodeEndingIn, qualifierOf } from "./uses.ts";

const QUALIFIED_TYPE = /[\p{L}\p{N}_$]\s*\.\s*[\p{Lu}@]/u;

export function hasNewTypeNames({ edits, created }: Pick<Change, "edits" | "created">): boolean {
  return [...edits, ...created].some(({ text, fresh }) =>
    fresh?.some(({ start, end }) => QUALIFIED_TYPE.test(text.slice(start, end))),
  );
}

/** New code names its types in full. Each gets its simple name, with an import if need be, where that means the same. */
export function shortenNewNames(draft: Draft, change: Change): void {
  const spans = new Map(change.created.map(({ path, fresh = [] }) => [path, fresh]));
  const moves = new Map(change.moves.map(({ from, to }) => [from, to]));
  const edited = new Map<string, Edit[]>();
  for (const edit of change.edits) edited.set(edit.path, [...(edited.get(edit.path) ?? []), edit]);
  for (const [path, edits] of edited) {
    if (hasNewTypeNames({ edits, created: [] })) spans.set(moves.get(path) ?? path, freshSpansOf(edits));
  }
  draft.edit([...spans].flatMap(([path, own]) => (own.length > 0 ? shortenedIn(draft.project, path, own) : [])));
}

function freshSpansOf(edits: readonly Edit[]): Span[] {
  let growth = 0;
  return inOrder(edits).flatMap(({ start, end, text, fresh = [] }) => {
    const at = start + growth;
    growth += text.length - (end - start);
    return fresh.map((span) => ({ start: at + span.start, end: at + span.end }));
  });
}

function shortenedIn(project: Project, path: string, spans: readonly Span[]): Edit[] {
  const unit = project.unit(path);
  const context = project.contextOf(unit);
  const shared = { context, claimed: new Map<string, string>(), unsettled: new Set<Identifier>() };
  const imports: NewImport[] = [];
  const edits = spans.flatMap((span) => {
    const comments = docCommentsOf(unit).filter((each) => each.start >= span.start && each.end <= span.end);
    const documented = comments.flatMap((each) => descendants(each)).filter((node) => node.kind === "Identifier");
    return [...identifiersWithin(unit, span), ...documented].flatMap((name): Edit[] => {
      const [qualifier, node] = [qualifierOf(name), nodeEndingIn(name)];
      if (!qualifier || qualifier.start < span.start || holderOf(name).kind === "ImportDeclaration") return [];
      const type = classOfBinding(project.bind(name));
      if (type && !isInDocComment(name)) refuseUnseenModule(project, name, type);
      const spelling =
        type && !type.enclosing
          ? spellType({ ...shared, at: name, isInExpression: isQualifier(node) }, type)
          : undefined;
      if (spelling?.text !== name.text) return [];
      imports.push(...spelling.imports);
      const end = (node.kind === "NamedType" ? node.annotations[0]?.start : undefined) ?? name.start;
      return [{ path, start: qualifier.start, end, text: "" }];
    });
  });
  return [...edits, ...addImports(project, unit, imports)];
}
