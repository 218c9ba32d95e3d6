import { describeSymbol } from "../../java/model/describe.ts";
import { isSubclass } from "../../java/model/hierarchy.ts";
import { thisType } from "../../java/model/substitution.ts";
import { type ClassSymbol, Flag, has, isInterface, type MethodSymbol } from "../../java/model/symbols.ts";
import { findMethods, invocationOf } from "../../java/resolve/index.ts";
import { type ClassBody, type Node, unitOf, walk } from "../../java/syntax/index.ts";
import { type Edit, NO_CHANGE } from "../change.ts";
import type { Editor } from "../editor.ts";
import { offsetMapper } from "../files/edits.ts";
import type { Project } from "../project/project.ts";
import { constructionsOf } from "../verify/needs.ts";

/** A project with edits that are only tried, to see what they would mean. */
export class Trial {
  readonly project: Project;
  readonly #edits: readonly Edit[];

  constructor(before: Project, edits: readonly Edit[]) {
    this.#edits = edits.map((edit) => ({ ...edit, text: before.workspace.encodable(edit.path, edit.text) }));
    this.project = before.after({ ...NO_CHANGE, edits: this.#edits });
  }

  /** What has become of a node whose first character the edits leave alone. */
  now<Kind extends Node>(node: Kind): Kind | undefined {
    const { path } = unitOf(node);
    const offset = offsetMapper(this.#edits.filter((edit) => edit.path === path))(node.start);
    const around = [...walk(this.project.unit(path), (start, end) => start <= offset && offset < end)];
    return around.findLast((each): each is Kind => each.kind === node.kind && each.start === offset);
  }

  classNow({ declaration }: ClassSymbol): ClassSymbol | undefined {
    const body = declaration && this.now(declaration);
    return body && this.project.contextOf(body).classOf(body);
  }
}

export interface ConstructorUse {
  readonly at: Node;
  readonly symbol: MethodSymbol | undefined;
}

/** The names and calls that may lead to a constructor of a class. */
export function constructorSites(editor: Editor, type: ClassSymbol, body: ClassBody): Node[] {
  const own = body.members.flatMap((member): Node[] => {
    if (member.kind === "EnumConstant") return [member];
    const statements = member.kind === "MethodDeclaration" && member.form !== "method" ? member.body?.statements : [];
    return statements?.filter((each) => each.kind === "ConstructorCall" && each.callee === "this") ?? [];
  });
  return [...own, ...editor.occurrences(type.name)];
}

export function constructorUsesAt(project: Project, site: Node): ConstructorUse[] {
  if (site.kind === "Identifier") return constructionsOf(project, site);
  if (site.kind !== "EnumConstant" && site.kind !== "ConstructorCall") return [];
  const { status, symbols } = invocationOf(project.contextOf(site), site).binding;
  return [{ at: site, symbol: status === "resolved" ? symbols.find((each) => each.kind === "method") : undefined }];
}

/** The abstract methods of that name which a class has to implement and does not. */
export function unimplemented(project: Project, type: ClassSymbol, name: string): string[] {
  const body = type.declaration;
  if (!body || isInterface(type) || has(type, Flag.abstract)) return [];
  const constants = body.members.filter((each) => each.kind === "EnumConstant");
  if (constants.length > 0 && constants.every((each) => each.body)) return [];
  const { members, gaps } = findMethods(thisType(type), name, project.contextOf(body).classPath.object);
  const open = members.filter((each) => has(each, Flag.abstract) && isSubclass(type, each.owner));
  return gaps.some((gap) => !isInterface(gap) && type.superclass?.symbol === gap) ? [] : open.map(describeSymbol);
}
