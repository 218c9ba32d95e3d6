import { declaredName, Flag, has } from "../../java/model/symbols.ts";
import { type Binding, classOfBinding, isQualifier } from "../../java/resolve/index.ts";
import { type Identifier, isInDocComment, type Node, unitOf } from "../../java/syntax/index.ts";
import type { Edit } from "../change.ts";
import { addImports, importedName, isSimpleName, type NewImport } from "../editing/imports.ts";
import type { Site } from "../editing/spelling.ts";
import { anchorOf, keyOfAnchor } from "./anchors.ts";
import type { Draft } from "./draft.ts";
import type { Proposal } from "./proposal.ts";
import { meansTheSame, symbolIn } from "./referents.ts";
import type { Drift, Repair } from "./repair.ts";
import { repairMember } from "./repair-members.ts";
import { repairType } from "./repair-types.ts";
import { holderOf, isDeclaration, isMemberImport, nodeEndingIn, qualifierOf, type Use } from "./uses.ts";

/** In this order, since a name of a later kind may have drifted only because of an earlier one. */
export const TYPE_STAGES = ["import", "supertype", "type"] as const;
export const MEMBER_STAGES = ["field", "method"] as const;
type Stage = (typeof TYPE_STAGES | typeof MEMBER_STAGES)[number];

/** A name gets this many tries: a qualifier may itself need one. */
const TRIES = 2;

/** The watched names that do not mean in the draft what they should. */
export function driftsIn(draft: Draft): Drift[] {
  const { project, shift } = draft;
  return draft.uses.flatMap((use) => {
    if (isDeclaration(use.identifier) || isMemberImport(use.identifier)) return [];
    // A package that no type follows is declared, exported or imported, and there nothing can capture its name.
    if (use.expected[0]?.symbol.kind === "package") return [];
    const identifier = draft.now(use.identifier);
    if (!identifier) throw new Error(`The name at ${keyOfAnchor(use.anchor)} was lost in the change.`);
    const now = project.bind(identifier);
    const { before, expected } = use;
    const isSettled = now.status === before.status || before.status !== "resolved" || use.isRedirected;
    if (!use.isRedirected && wasDangling(use, now)) return [];
    if (isSettled && meansTheSame(now, expected, shift) && !lostItsSupplier(use, now)) return [];
    const [referent] = expected;
    const isDefinite =
      referent && (use.isRedirected || before.status === "resolved" || referent.symbol.kind === "class");
    return [{ use, identifier, now, wanted: isDefinite ? symbolIn(project, referent, shift) : undefined }];
  });
}

/** Code that already uses the new name, and so does not compile yet, is free to start meaning something. */
function wasDangling({ before }: Use, now: Binding): boolean {
  if (before.status !== "unknown") return false;
  const missing = classOfBinding(before);
  if (missing) return has(missing, Flag.unbuilt) && classOfBinding(now)?.qualifiedName === missing.qualifiedName;
  return before.symbols.length === 0 && before.missing.length === 0 && !before.receiver && !before.via?.length;
}

/** A member of a missing class stays unknown when it is moved away from the import or the subclass that supplied it. */
function lostItsSupplier({ identifier, before, isRedirected }: Use, now: Binding): boolean {
  if (isRedirected || before.status !== "unknown" || before.symbols.length > 0 || !isSimpleName(identifier))
    return false;
  if (identifier.parent.kind === "SwitchCase" || isInDocComment(identifier)) return false;
  const imports = new Set(now.via?.map(importedName));
  if (before.via?.length) return !before.via.some((each) => imports.has(importedName(each)));
  return before.missing.length > 0 && now.missing.length === 0;
}

/** Leaves out the names that may have drifted only because one in their qualifier has. */
export function causesAmong(drifts: readonly Drift[]): Drift[] {
  const around = new Set<Node>();
  for (const { identifier } of drifts) {
    for (let node: Node | undefined = identifier; node && !around.has(node); node = node.parent) around.add(node);
  }
  return drifts.filter(({ identifier }) => {
    const qualifier = qualifierOf(identifier);
    return !qualifier || !around.has(qualifier);
  });
}

/** Gives drifted names qualifiers and imports. */
export class Repairs {
  readonly #draft: Draft;
  readonly #proposal: Proposal;
  readonly #tries = new Map<Use, number>();

  constructor(draft: Draft, proposal: Proposal) {
    this.#draft = draft;
    this.#proposal = proposal;
  }

  /** Repairs the first of the stages that has anything to repair, and says whether one had. */
  make(drifts: readonly Drift[], stages: readonly Stage[]): boolean {
    const { project } = this.#draft;
    const unsettled = new Set(drifts.map((drift) => drift.identifier));
    const causes = causesAmong(drifts);
    for (const stage of stages) {
      const claims = new Map<string, Map<string, string>>();
      const edits: Edit[] = [];
      const imports = new Map<string, NewImport[]>();
      const barred = new Set<Use>();
      for (const drift of causes.filter((each) => stageOf(each) === stage)) {
        const { use, identifier } = drift;
        const { path } = unitOf(identifier);
        if ((this.#tries.get(use) ?? 0) >= TRIES) continue;
        const claimed = claims.get(path) ?? new Map<string, string>();
        claims.set(path, claimed);
        const repair = this.#repairOf(drift, claimed, unsettled);
        if (!repair) continue;
        if (!this.#proposal.mayEdit(use.identifier)) {
          barred.add(use);
          continue;
        }
        this.#tries.set(use, (this.#tries.get(use) ?? 0) + 1);
        edits.push(...repair.edits.map((edit) => ({ ...edit, path })));
        imports.set(path, [...(imports.get(path) ?? []), ...repair.imports]);
      }
      for (const [path, wanted] of imports) edits.push(...addImports(project, project.unit(path), wanted));
      if (edits.length + barred.size === 0) continue;
      const barredUnits = new Set([...barred].map((use) => unitOf(use.identifier)));
      this.#draft.forget((use) => barredUnits.has(unitOf(use.identifier)) && !isInDocComment(use.identifier));
      this.#draft.forget((use) => barred.has(use));
      this.#draft.edit(edits);
      return true;
    }
    return false;
  }

  #repairOf(drift: Drift, claimed: Map<string, string>, unsettled: ReadonlySet<Identifier>): Repair | undefined {
    const { identifier, wanted, use } = drift;
    const site: Site = {
      context: this.#draft.project.contextOf(identifier),
      at: identifier,
      isInExpression: wanted?.kind !== "class" || isQualifier(nodeEndingIn(identifier)),
      claimed,
      unsettled,
      ignoresAccess: !!this.#proposal.move && !isInDocComment(identifier),
    };
    if (wanted?.kind === "class") return repairType(site, drift, wanted);
    if (wanted?.kind !== "field" && wanted?.kind !== "method") return undefined;
    const { scopeClass } = use.before;
    const named = scopeClass && declaredName(scopeClass) ? this.#draft.symbolNow(scopeClass) : undefined;
    const start = scopeClass?.declaration && this.#draft.shift(anchorOf(scopeClass.declaration)).offset;
    const unnamed = site.context.enclosingClasses(identifier).find((each) => each.declaration?.start === start);
    return repairMember(site, drift, wanted, named?.kind === "class" ? named : unnamed);
  }
}

function stageOf({ identifier, wanted }: Drift): Stage {
  if (wanted?.kind !== "class") return wanted?.kind === "field" ? "field" : "method";
  const { kind } = holderOf(identifier);
  return kind === "ImportDeclaration" ? "import" : kind === "TypeDeclaration" ? "supertype" : "type";
}
