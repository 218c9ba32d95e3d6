import { describeSymbol } from "../../java/model/describe.ts";
import type { ModuleDescriptor } from "../../java/model/provider.ts";
import { type ClassSymbol, outermostClass } from "../../java/model/symbols.ts";
import { type Identifier, isInDocComment, type ModuleDeclaration, nameText, unitOf } from "../../java/syntax/index.ts";
import type { Edit } from "../change.ts";
import { addDirective } from "../editing/directives.ts";
import { placeOf, refuseIfAny } from "../places.ts";
import { Failure, type Problem } from "../problem.ts";
import type { Project } from "../project/project.ts";
import { pathOf } from "../references.ts";
import { isAccessed } from "./breaches.ts";
import type { Draft } from "./draft.ts";
import { isDeclaration } from "./uses.ts";

export function moduleOf(project: Project, path: string): ModuleDeclaration | undefined {
  return project.indexes.get(project.sourceSetOf(path))?.moduleDeclarations()[0];
}

/** Why code in a file cannot use a class, however public. */
type Wall =
  | { readonly kind: "build" | "requires"; readonly from: string; readonly to: string }
  | { readonly kind: "exports"; readonly owner: ModuleDeclaration; readonly user: string };

/** An `exports` directive that the draft lacks. */
export interface NeededExport {
  readonly key: string;
  readonly edit: Edit;
  readonly problem: Omit<Problem, "remedy">;
}

/** Refuses where a use would be in a module that does not depend on what it uses, and lists the exports it lacks. */
export function exportsNeeded(draft: Draft): NeededExport[] {
  const refusals = new Map<string, Problem>();
  const needed = new Map<
    string,
    { owner: ModuleDeclaration; type: ClassSymbol; users: Set<string>; cause: Identifier }
  >();
  for (const { identifier, expected } of draft.uses) {
    const meant = expected[0]?.symbol;
    const name =
      isAccessed(meant) && !isInDocComment(identifier) && !isDeclaration(identifier) && draft.now(identifier);
    if (!name || !isAccessed(meant) || (meant.kind !== "class" && pathOf(meant) === undefined)) continue;
    const symbol = draft.symbolNow(meant);
    if (!isAccessed(symbol)) continue;
    const [was, type] = [meant, symbol].map((each) => outermostClass(each.kind === "class" ? each : each.owner));
    const wall = type && wallBetween(draft.project, unitOf(name).path, type);
    if (!was || !type || !wall || wallBetween(draft.before, unitOf(identifier).path, was)) continue;
    if (wall.kind === "exports") {
      const key = `${nameText(wall.owner.name)} ${type.packageName}`;
      const known = needed.get(key) ?? { owner: wall.owner, type, users: new Set<string>(), cause: identifier };
      needed.set(key, known);
      known.users.add(wall.user);
      continue;
    }
    const [verb, remedy] =
      wall.kind === "build"
        ? ["does not depend on", "Add the dependency to the build first, or choose another target."]
        : ["does not require", "Add it to module-info.java first, or choose another target."];
    refusals.set(`${unitOf(name).path} ${type.binaryName}`, {
      code: "module-not-visible",
      message: `After the move, this use of ${describeSymbol(meant)} would be in ${wall.from}, which ${verb} ${wall.to}.`,
      place: placeOf(identifier),
      remedy,
    });
  }
  refuseIfAny([...refusals.values()]);
  return [...needed].map(([key, { owner, type, users, cause }]) => ({
    key,
    edit: exportTo(draft.project, owner, type.packageName, [...users].sort()),
    problem: {
      code: "access-would-break",
      message: `The module ${nameText(owner.name)} would have to export ${type.packageName} to ${[...users].join(" and ")}. This code needs it.`,
      place: placeOf(cause),
    },
  }));
}

/** For a name in new code. Refuses where its type is declared only in modules that the file's own does not see. */
export function refuseUnseenModule(project: Project, name: Identifier, type: ClassSymbol): void {
  if (type.enclosing || (type.origin !== "source" && type.origin !== "missing")) return;
  const { path } = unitOf(name);
  const set = project.sourceSetOf(path);
  const homes = project.topLevelTypes(type.packageName, type.name).flatMap((each) => pathOf(each) ?? []);
  const [home, ...others] = homes.map((each) => project.sourceSetOf(each));
  if (!home || [home, ...others].some((each) => project.visibleFrom(set).includes(each))) return;
  throw new Failure("refused", {
    code: "module-not-visible",
    message: `The new code in ${path} would use ${type.qualifiedName}, but ${set.name} does not depend on ${home.name}.`,
    remedy: "Add the dependency to the build first, or leave that module out with `exclude`.",
  });
}

function wallBetween(project: Project, path: string, type: ClassSymbol): Wall | undefined {
  const home = pathOf(type);
  const [set, other] = [project.sourceSetOf(path), home === undefined ? undefined : project.sourceSetOf(home)];
  if (set === other || type.origin === "missing") return undefined;
  if (other && !project.visibleFrom(set).includes(other)) return { kind: "build", from: set.name, to: other.name };
  const own = moduleOf(project, path);
  const owner = home === undefined ? undefined : moduleOf(project, home);
  if (!own || (home !== undefined && !owner)) return undefined;
  const user = nameText(own.name);
  const read = modulesReadBy(project, path, user);
  const exports = ({ exports }: ModuleDescriptor): boolean => {
    const targets = exports.get(type.packageName);
    return !!targets && (targets.length === 0 || targets.includes(user));
  };
  if (!owner)
    return read.some(exports) ? undefined : { kind: "requires", from: user, to: `the module of ${type.packageName}` };
  const module = read.find((each) => each.name === nameText(owner.name));
  if (!module) return { kind: "requires", from: user, to: nameText(owner.name) };
  return exports(module) ? undefined : { kind: "exports", owner, user };
}

const readBy = new WeakMap<Project, Map<string, ModuleDescriptor[]>>();

/** JLS 7.7.1. */
function modulesReadBy(project: Project, path: string, user: string): ModuleDescriptor[] {
  const known = readBy.get(project) ?? new Map<string, ModuleDescriptor[]>();
  readBy.set(project, known);
  const cached = known.get(user);
  if (cached) return cached;
  const classPath = project.classPathOf(project.sourceSetOf(path));
  const names = new Set([user, "java.base"]);
  for (const name of names) {
    for (const each of classPath.findModule(name)?.requires ?? [])
      if (name === user || each.transitive) names.add(each.name);
  }
  const read = [...names].flatMap((name) => classPath.findModule(name) ?? []);
  known.set(user, read);
  return read;
}

function exportTo(project: Project, owner: ModuleDeclaration, packageName: string, users: readonly string[]): Edit {
  const directives = owner.directives.filter((each) => each.form === "exports");
  const last = directives.find((each) => nameText(each.name) === packageName)?.targets.at(-1);
  if (last) return { path: unitOf(owner).path, start: last.end, end: last.end, text: `, ${users.join(", ")}` };
  return addDirective(project, owner, directives.at(-1), `exports ${packageName} to ${users.join(", ")};`);
}
