import { dotted, parseSelector } from "../../java/model/selector.ts";
import type { ClassSymbol } from "../../java/model/symbols.ts";
import { JavaSyntaxError, nameText } from "../../java/syntax/index.ts";
import { Failure } from "../problem.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import type { Project } from "../project/project.ts";
import { findMembers, findTypes, type MemberSymbol, simpleNamesOf } from "../select/find.ts";
import { ambiguousType, memberNotFound, typeNotFound } from "../select/not-found.ts";

export type Subject = ClassSymbol | MemberSymbol;

/** What a selector names, in source or in a library. Each source set has its own symbols for a library's. */
export function subjectsOf(project: Project, written: string): Subject[] {
  const selector = parseSelector(written);
  if (!selector) {
    throw new Failure("usage", {
      code: "invalid-usage",
      message: `${JSON.stringify(written)} is not a selector.`,
      remedy: "Write a type as shop.Cart, a field as 'shop.Cart#total', and a method as 'shop.Cart#add(int)'.",
    });
  }
  const inSource = findTypes(project, selector.owner);
  const owners = inSource.length > 0 ? inSource : libraryTypes(project, selector.owner);
  const [owner] = owners;
  if (!owner) {
    // If the file that would declare it does not parse, that is the error to show.
    for (const name of simpleNamesOf(selector.owner))
      for (const path of project.pathsMentioning(name)) if (`/${path}`.endsWith(`/${name}.java`)) project.unit(path);
    throw new Failure("usage", typeNotFound(project, selector.owner));
  }
  if (owners.some((each) => each.binaryName !== owner.binaryName))
    throw new Failure(
      "usage",
      ambiguousType(selector.owner, [...new Map(owners.map((each) => [each.binaryName, each])).values()]),
    );
  if (!selector.member) return owners;
  const members = owners.flatMap((each) => findMembers(each, selector));
  if (members.length > 0) return members;
  throw new Failure(
    "usage",
    memberNotFound(owner, selector, "member", () => true),
  );
}

/** By its qualified name, or else by the simple name that the project's code knows it by. */
function libraryTypes(project: Project, written: string): ClassSymbol[] {
  const exact = qualifiedTypes(project, dotted(written));
  if (exact.length > 0) return exact;
  const [first = ""] = dotted(written).split(".");
  const containers = project.pathsMentioning(first).flatMap((path) => {
    const unit = orSyntaxError(() => project.unit(path));
    return (unit instanceof JavaSyntaxError ? [] : unit.imports).flatMap(({ name, onDemand }) => {
      const container = onDemand ? name : name.name.text === first ? name.qualifier : undefined;
      return container ? [nameText(container)] : [];
    });
  });
  return [...new Set(["java.lang", ...containers])].flatMap((each) =>
    qualifiedTypes(project, `${each}.${dotted(written)}`),
  );
}

function qualifiedTypes(project: Project, qualifiedName: string): ClassSymbol[] {
  const parts = qualifiedName.split(".");
  return [...project.indexes.keys()].flatMap((set) =>
    parts.flatMap((name, at) => {
      const topLevel = project.classPathOf(set).findClass(parts.slice(0, at).join("."), name);
      if (topLevel?.origin !== "binary") return [];
      return (
        parts.slice(at + 1).reduce<ClassSymbol | undefined>((type, member) => type?.memberType(member), topLevel) ?? []
      );
    }),
  );
}
