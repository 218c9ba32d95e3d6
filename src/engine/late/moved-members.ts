import { classTypesOf, isSubclass } from "../../java/model/hierarchy.ts";
import { signatureIn } from "../../java/model/signature.ts";
import { thisType } from "../../java/model/substitution.ts";
import type { ClassSymbol } from "../../java/model/symbols.ts";
import { chooseOverload, classOfBinding, typeOf } from "../../java/resolve/index.ts";
import { type Identifier, unitOf } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { watchQualifier } from "../moving/watch.ts";
import type { Project } from "../project/project.ts";
import { mayBe } from "../renaming/symbols.ts";
import type { MemberSymbol } from "../select/find.ts";
import { isMemberImport, isValueOrName, qualifierOf } from "../verify/uses.ts";
import { isDangling } from "./dangling.ts";

/** Makes the names that look for static members in their former class lead to where they are now. */
export function catchUpWithMove(
  edit: Editor,
  members: readonly MemberSymbol[],
  former: { readonly name: string; readonly owners: readonly ClassSymbol[] },
): void {
  const { project } = edit;
  for (const name of edit.occurrences(former.name)) {
    if (!isDangling(project, name)) continue;
    const isFormer = (type: ClassSymbol): boolean => former.owners.some((owner) => isSubclass(type, owner));
    const member = classesSearched(project, name).some(isFormer) ? meantAmong(project, name, members) : undefined;
    if (!member) continue;
    const qualifier = qualifierOf(name);
    if (qualifier && isMemberImport(name)) edit.replaceText(unitOf(name).path, qualifier, member.owner.qualifiedName);
    else watchQualifier(edit, name);
    edit.respell(name, member.name, member);
  }
}

function classesSearched(project: Project, name: Identifier): ClassSymbol[] {
  const context = project.contextOf(name);
  const qualifier = qualifierOf(name);
  const classAt = (last: Identifier | undefined): ClassSymbol[] =>
    [(last && classOfBinding(project.bind(last))) ?? []].flat();
  if (qualifier?.kind === "QualifiedName" || qualifier?.kind === "NamedType") return classAt(qualifier.name);
  if (qualifier)
    return isValueOrName(qualifier) ? classTypesOf(typeOf(context, qualifier)).map((type) => type.symbol) : [];
  const imported = context.unit.imports
    .filter((each) => each.form === "static" && (each.onDemand || each.name.name.text === name.text))
    .flatMap((each) => classAt(each.onDemand ? each.name.name : each.name.qualifier?.name));
  const documented = name.parent.kind === "DocReference" ? name.parent.parent.parent : undefined;
  const own = documented?.kind === "TypeDeclaration" ? [context.classOf(documented.body)] : [];
  return [...own, ...context.enclosingClasses(name), ...imported];
}

function meantAmong(project: Project, name: Identifier, members: readonly MemberSymbol[]): MemberSymbol | undefined {
  const { parent } = name;
  const fitting = members.filter((member) => parent.kind === "DocReference" || mayBe(name, member));
  if (parent.kind !== "MethodCall" || parent.name !== name) return fitting[0];
  const signatures = fitting.flatMap((each) =>
    each.kind === "method" ? [signatureIn(thisType(each.owner), each)] : [],
  );
  const [chosen] = chooseOverload(project.contextOf(name), signatures, parent.arguments, []).binding.symbols;
  return fitting.find((each) => each === chosen);
}
