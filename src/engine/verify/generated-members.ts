import type { DerivedMember } from "../../java/model/derived.ts";
import { describeWithKind } from "../../java/model/describe.ts";
import { type ClassSymbol, declaredName, sourceName } from "../../java/model/symbols.ts";
import type { Identifier } from "../../java/syntax/index.ts";
import { placeOf, refuseIfAny } from "../places.ts";
import type { Problem } from "../problem.ts";
import type { Project } from "../project/project.ts";
import { anchorOf, identifierOf, keyOfAnchor, type Shift } from "./anchors.ts";

interface Versions {
  readonly before: Project;
  readonly after: Project;
  readonly shift: Shift;
}

const UNMOVED: Shift = (anchor) => anchor;

/**
 * Lombok leaves out a member where one of that name is written, so a changed declaration can take a generated member
 * away or bring one out. This compares what is generated around each changed name.
 */
export function checkGeneratedMembers({ before, after, shift }: Versions, names: readonly Identifier[]): void {
  const refusals: Problem[] = [];
  const checked = new Set<ClassSymbol>();
  for (const name of names.filter((each) => before.contextOf(each).lombok)) {
    const now = identifierOf(after, shift(anchorOf(name)));
    const successors = new Map((now ? classesAround(after, now) : []).map((each) => [keyOfClass(each, UNMOVED), each]));
    for (const type of classesAround(before, name)) {
      const successor = successors.get(keyOfClass(type, shift));
      if (!successor || checked.has(type)) continue;
      checked.add(type);
      const [old, fresh] = [generatedIn(type, shift), generatedIn(successor, UNMOVED)];
      const [lost] = missingFrom(fresh, old);
      const [gained] = missingFrom(old, fresh);
      if (lost) refusals.push(lossProblem(lost, name));
      else if (gained) refusals.push(gainProblem(gained, name));
      const clash = successor.memberTypes.find((each) => !each.declaration && isInside(successor, each.name));
      if (clash) refusals.push(clashProblem(clash, name));
    }
  }
  refuseIfAny(refusals);
}

/** A partly written builder is a member of the class whose annotation completes it. */
function classesAround(project: Project, name: Identifier): ClassSymbol[] {
  const declared = project.declaredBy(name.parent);
  const classes = [
    ...(declared?.kind === "class" ? [declared] : []),
    ...project.contextOf(name).enclosingClasses(name),
  ];
  return classes.flatMap((each) => [each, ...each.memberTypes]).filter((each) => each.declaration);
}

const keyOfClass = ({ declaration }: ClassSymbol, shift: Shift): string | undefined =>
  declaration && keyOfAnchor(shift(anchorOf(declaration)));

/** The generated members, under keys that a rename leaves as they are. */
function generatedIn(type: ClassSymbol, shift: Shift): Map<string, DerivedMember> {
  const members = [...type.memberTypes, ...type.fields, ...type.methods];
  const entries = members.flatMap((member): [string, DerivedMember][] => {
    if (member.declaration) return [];
    const source = member.kind === "method" && member.forwardsTo ? declaredName(member.forwardsTo) : sourceName(member);
    const key = `${member.kind} ${source ? `${member.role} ${keyOfAnchor(shift(anchorOf(source)))}` : member.name}`;
    const nested = member.kind === "class" ? [...generatedIn(member, shift)] : [];
    return [[key, member], ...nested.map(([inner, each]): [string, DerivedMember] => [`${key} ${inner}`, each])];
  });
  return new Map(entries);
}

function missingFrom(
  map: ReadonlyMap<string, DerivedMember>,
  other: ReadonlyMap<string, DerivedMember>,
): DerivedMember[] {
  return [...other].flatMap(([key, member]) => (map.has(key) ? [] : [member]));
}

function isInside(type: ClassSymbol | undefined, name: string): boolean {
  return !!type && (type.name === name || isInside(type.enclosing, name));
}

function clashProblem(member: ClassSymbol, cause: Identifier): Problem {
  return {
    code: "duplicate-declaration",
    message: `Lombok would generate ${describeWithKind(member)}. A type cannot have the name of a type around it.`,
    place: placeOf(cause),
    remedy: "Choose another name.",
  };
}

function lossProblem(member: DerivedMember, cause: Identifier): Problem {
  return {
    code: "generated-member",
    message: `After this change, Lombok would no longer generate ${describeWithKind(member)}.`,
    place: placeOf(cause),
    remedy:
      "Choose another name: Lombok gives way to a written member of the same name, in any case of letters. To rename a builder class, rename what it builds or set builderClassName.",
  };
}

function gainProblem(member: DerivedMember, cause: Identifier): Problem {
  return {
    code: "generated-member",
    message: `After this change, Lombok would start to generate ${describeWithKind(member)}, which could change what the class does.`,
    place: placeOf(cause),
    remedy: "Turn that member off with AccessLevel.NONE, or rename its field, which takes the accessors along.",
  };
}
