import { distance } from "fastest-levenshtein";
import { describeSymbol } from "../../java/model/describe.ts";
import { ancestry } from "../../java/model/hierarchy.ts";
import { lastPartOf } from "../../java/model/names.ts";
import { dotted, printSelector, type Selector } from "../../java/model/selector.ts";
import { type ClassSymbol, qualify } from "../../java/model/symbols.ts";
import { placeOfSymbol } from "../places.ts";
import type { Problem } from "../problem.ts";
import type { Project } from "../project/project.ts";
import { stemOf } from "../project/source-index.ts";
import { findMembers, findTypes, type MemberSymbol, simpleNamesOf, typesIn } from "./find.ts";

type Explanation = Omit<Problem, "place">;

export function typeNotFound(project: Project, written: string): Explanation {
  if (isInLibrary(project, written)) {
    return {
      code: "not-in-source",
      message: `${written} is declared in a library, and not in this repository.`,
      remedy: "Select a type that has its source here.",
    };
  }
  const [simple = written] = simpleNamesOf(written).slice(-1);
  const outer = dotted(written).split(".").slice(0, -1).join(".");
  const nested = [
    ...(outer === "" ? [] : findTypes(project, outer).flatMap((type) => type.memberTypes)),
    ...project.pathsMentioning(simple).flatMap((path) => typesIn(project, path).filter((type) => type.name === simple)),
  ];
  const names = [
    ...project.javaPaths.map((path) => qualify(project.packageOf(path), stemOf(path))),
    ...nested.map(describeSymbol),
  ];
  const last = (name: string): string => lastPartOf(name).toLowerCase();
  const near = names
    .map((name) => ({ name, own: distance(last(name), simple.toLowerCase()) }))
    .filter(({ own }) => own <= Math.max(2, simple.length / 3))
    .sort((a, b) => a.own - b.own || distance(a.name, written) - distance(b.name, written));
  return {
    code: "selector-not-found",
    message: `No type is called ${written}.`,
    remedy:
      didYouMean(near.map(({ name }) => name)) ??
      "Check the spelling, and that its file is in this repository and not ignored by git.",
  };
}

export function ambiguousType(written: string, types: readonly ClassSymbol[]): Explanation {
  return {
    code: "ambiguous-selector",
    message: `More than one type is called ${written}.`,
    related: types.map((type) => ({ message: describeSymbol(type), place: placeOfSymbol(type) })),
    remedy: "Write the qualified name of the one that you mean.",
  };
}

function isInLibrary(project: Project, written: string): boolean {
  const parts = dotted(written).split(".");
  const at = parts.length - 1;
  const classPaths = [...project.indexes.keys()].map((set) => project.classPathOf(set));
  return classPaths.some((each) => each.findClass(parts.slice(0, at).join("."), parts[at] ?? "")?.origin === "binary");
}

export function memberNotFound(
  owner: ClassSymbol,
  selector: Selector,
  what: string,
  isWanted: (member: MemberSymbol) => boolean,
): Explanation {
  const name = selector.member?.name ?? "";
  const inherited = ancestry(owner).classes.flatMap((each) => findMembers(each, selector).filter(isWanted));
  const near = [...owner.fields, ...owner.methods]
    .filter(isWanted)
    .map((member) => ({ member, own: distance(member.name.toLowerCase(), name.toLowerCase()) }))
    .filter(({ own }) => own <= Math.max(2, name.length / 3))
    .sort((a, b) => a.own - b.own)
    .map(({ member }) => member);
  return {
    code: "selector-not-found",
    message: `${describeSymbol(owner)} declares no ${what} ${printSelector(selector).split("#")[1]}.`,
    remedy: didYouMean([...inherited, ...near].map(describeSymbol)) ?? "Check the spelling and the parameter types.",
  };
}

export function packageNotFound(packages: readonly string[], name: string): Explanation {
  const near = packages
    .filter(
      (each) =>
        each.startsWith(`${name}.`) ||
        each.endsWith(`.${name}`) ||
        distance(each, name) <= Math.max(2, name.length / 3),
    )
    .sort((a, b) => distance(a, name) - distance(b, name));
  return {
    code: "selector-not-found",
    message: `No source file is in the package ${name}.`,
    remedy: didYouMean(near) ?? "Check the spelling. For a library's package, use `replace-package`.",
  };
}

export function didYouMean(names: readonly string[]): string | undefined {
  const best = [...new Set(names)].slice(0, 3);
  return best.length > 0 ? `Did you mean ${best.join(" or ")}?` : undefined;
}
