import { lastPartOf } from "../../java/model/names.ts";
import { dotted, namesClass, type Selector, selectsMember } from "../../java/model/selector.ts";
import { type ClassSymbol, CONSTRUCTOR, type FieldSymbol, type MethodSymbol } from "../../java/model/symbols.ts";
import { JavaSyntaxError } from "../../java/syntax/index.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import type { Project } from "../project/project.ts";

/** The source types that a name selects: by their whole name, or failing that by an end of it. */
export function findTypes(project: Project, written: string): ClassSymbol[] {
  const exact = typesNamed(project, written);
  if (exact.length > 0) return exact;
  const paths = new Set(simpleNamesOf(written).flatMap((name) => project.pathsMentioning(name)));
  const [outermost = ""] = dotted(written).split(".");
  return [...paths]
    .filter((path) => project.packageOf(path).includes(outermost) || project.workspace.file(path).mayContain(outermost))
    .flatMap((path) => typesIn(project, path))
    .filter((type) => namesClass(written, type));
}

/** The source types with exactly this qualified or binary name; a file that does not parse gives a missing class. */
export function typesNamed(project: Project, written: string): ClassSymbol[] {
  const parts = written.split(".");
  return parts.flatMap((part, index) => {
    const packageName = parts.slice(0, index).join(".");
    const pieces = part.split("$");
    const names = pieces.map((_, count) => pieces.slice(0, count + 1).join("$"));
    return names
      .flatMap((name) => (name === "" ? [] : project.topLevelTypes(packageName, name)))
      .flatMap(withMemberTypes)
      .filter((type) => type.origin === "source" && dotted(type.qualifiedName) === dotted(written));
  });
}

/** A `$` may be a letter or a separator. */
export function simpleNamesOf(written: string): string[] {
  const pieces = lastPartOf(written).split("$");
  return pieces.map((_, index) => pieces.slice(index).join("$")).filter((name) => name !== "");
}

export function withMemberTypes(type: ClassSymbol): ClassSymbol[] {
  return [type, ...type.memberTypes.flatMap(withMemberTypes)];
}

/** The top-level and member types of a file; none where it does not parse. */
export function typesIn(project: Project, path: string): ClassSymbol[] {
  const unit = orSyntaxError(() => project.unit(path));
  if (unit instanceof JavaSyntaxError) return [];
  const bodies = unit.implicitClass ? [unit.implicitClass] : unit.types.map((type) => type.body);
  return bodies.flatMap((body) => withMemberTypes(project.contextOf(unit).classOf(body)));
}

export type MemberSymbol = FieldSymbol | MethodSymbol;

export const isField = (member: MemberSymbol): member is FieldSymbol => member.kind === "field";
/** A method or a constructor. */
export const isExecutable = (member: MemberSymbol): member is MethodSymbol => member.kind === "method";
export const isMethod = (member: MemberSymbol): member is MethodSymbol =>
  isExecutable(member) && member.name !== CONSTRUCTOR;

/** The members that a type itself declares. A constructor goes by its class's name. */
export function findMembers(owner: ClassSymbol, { member }: Selector): MemberSymbol[] {
  if (!member) return [];
  const constructors = member.name === owner.name ? owner.constructors : [];
  return [
    ...[...owner.fields, ...owner.methodsNamed(member.name)].filter((each) => selectsMember(member, each)),
    ...constructors.filter((each) => selectsMember({ ...member, name: each.name }, each)),
  ];
}

export const isFieldOrMethod = (member: MemberSymbol): member is MemberSymbol => isField(member) || isMethod(member);
