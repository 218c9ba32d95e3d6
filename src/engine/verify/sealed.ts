import { describeSymbol } from "../../java/model/describe.ts";
import { directSupertypes } from "../../java/model/hierarchy.ts";
import { type ClassSymbol, Flag, has } from "../../java/model/symbols.ts";
import { classOfBinding, isAccessible } from "../../java/resolve/index.ts";
import { descendants, type Identifier, type TypeDeclaration, unitOf } from "../../java/syntax/index.ts";
import type { Edit } from "../change.ts";
import { addImports } from "../editing/imports.ts";
import { spellType } from "../editing/spelling.ts";
import { placeOf, refuseIfAny } from "../places.ts";
import type { Problem } from "../problem.ts";
import type { Project } from "../project/project.ts";
import { pathOf } from "../references.ts";
import type { Draft } from "./draft.ts";
import { moduleOf } from "./modules.ts";
import { nodeEndingIn } from "./uses.ts";

interface Permission {
  readonly sealed: ClassSymbol;
  readonly heir: ClassSymbol;
}

/** JLS 8.1.6. Refuses a sealed hierarchy that a move splits, and writes out `permits` for one that leaves its file. */
export function keepSealed(draft: Draft): void {
  const { project } = draft;
  const refusals: Problem[] = [];
  const unlisted = new Map<ClassSymbol, Identifier>();
  for (const { identifier } of draft.uses) {
    const name = draft.now(identifier);
    const permission = name && permissionAt(project, name);
    const earlier = permission && permissionAt(draft.before, identifier);
    if (!permission || !earlier) continue;
    const fault = splitBy(project, permission);
    if (fault && !splitBy(draft.before, earlier)) refusals.push(splitProblem(earlier, identifier, fault));
    const { sealed, heir } = permission;
    if (headerOf(sealed)?.permits.length === 0 && pathOf(sealed) !== pathOf(heir))
      unlisted.set(earlier.sealed, identifier);
  }
  refuseIfAny(refusals);
  draft.edit([...unlisted].flatMap(([sealed, cause]) => permitsClause(draft, sealed, cause)));
}

function headerOf({ declaration }: ClassSymbol): TypeDeclaration | undefined {
  return declaration?.parent.kind === "TypeDeclaration" ? declaration.parent : undefined;
}

function permissionAt(project: Project, name: Identifier): Permission | undefined {
  const node = nodeEndingIn(name);
  const header = node.parent;
  if (node.kind !== "NamedType" || header?.kind !== "TypeDeclaration") return undefined;
  const [own, named] = [project.contextOf(name).classOf(header.body), classOfBinding(project.bind(name))];
  if (!named) return undefined;
  if (header.permits.includes(node)) return { sealed: own, heir: named };
  return has(named, Flag.sealed) ? { sealed: named, heir: own } : undefined;
}

/** What the two would no longer share. */
function splitBy(project: Project, { sealed, heir }: Permission): string | undefined {
  const [home, other] = [pathOf(sealed), pathOf(heir)];
  if (!home || !other) return undefined;
  const module = moduleOf(project, home);
  if (module !== moduleOf(project, other)) return "one module";
  return !module && sealed.packageName !== heir.packageName
    ? "one package, since they are in no named module"
    : undefined;
}

function splitProblem({ sealed, heir }: Permission, cause: Identifier, shared: string): Problem {
  return {
    code: "sealed-hierarchy",
    message: `${describeSymbol(sealed)} is sealed, so it and its subtype ${describeSymbol(heir)} must be in ${shared}.`,
    place: placeOf(cause),
    remedy: "Move the whole package with `rename-package`, or leave the hierarchy where it is.",
  };
}

function permitsClause(draft: Draft, original: ClassSymbol, cause: Identifier): Edit[] {
  const { before, project } = draft;
  const sealed = draft.symbolNow(original);
  const header = sealed?.kind === "class" ? headerOf(sealed) : undefined;
  if (!header) return [];
  const heirs = descendants(unitOf(cause))
    .flatMap((node) => (node.kind === "TypeDeclaration" ? [before.contextOf(node).classOf(node.body)] : []))
    .filter((type) => directSupertypes(type).some((each) => each.symbol === original));
  const context = project.contextOf(header);
  const site = {
    context,
    at: header.name,
    isInExpression: false,
    claimed: new Map(),
    unsettled: new Set<Identifier>(),
  };
  const spellings = heirs.flatMap((heir) => {
    const type = draft.symbolNow(heir);
    const spelling =
      type?.kind === "class" && isAccessible(context, header.name, type) ? spellType(site, type) : undefined;
    const shared = "one file, since a `permits` clause could not name the subtype";
    if (!spelling) refuseIfAny([splitProblem({ sealed: original, heir }, cause, shared)]);
    return spelling ?? [];
  });
  const unit = unitOf(header);
  const at = header.body.start;
  const clause = `${/\s/.test(unit.text.charAt(at - 1)) ? "" : " "}permits ${spellings.map((each) => each.text).join(", ")} `;
  const imports = spellings.flatMap((each) => each.imports);
  return [{ path: unit.path, start: at, end: at, text: clause }, ...addImports(project, unit, imports)];
}
