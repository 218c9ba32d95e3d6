import { declaredName, Flag, has } from "../../java/model/symbols.ts";
import { classOfBinding, isQualifier } from "../../java/resolve/index.ts";
import { type Identifier, type ImportDeclaration, nodeAt, unitOf } from "../../java/syntax/index.ts";
import { type Change, type Edit, NO_CHANGE } from "../change.ts";
import { addImports, isImportUsed, type NewImport, removeImports } from "../editing/imports.ts";
import type { Site } from "../editing/spelling.ts";
import { isJava } from "../file-kinds.ts";
import { placeOf, refuseIfAny } from "../places.ts";
import type { Place, Problem } from "../problem.ts";
import type { Project } from "../project/project.ts";
import { anchorOf, identifierOf, keyOfAnchor, type Shift, shiftOf } from "./anchors.ts";
import { conflictProblem, conflictsOf } from "./conflicts.ts";
import { driftProblem } from "./drift-problem.ts";
import { checkGeneratedMembers } from "./generated-members.ts";
import { clashingImports } from "./import-clashes.ts";
import { meansTheSame, referentOf, symbolIn } from "./referents.ts";
import type { Drift, Repair } from "./repair.ts";
import { repairMember } from "./repair-members.ts";
import { repairType } from "./repair-types.ts";
import { holderOf, isDeclaration, isInDocComment, nodeEndingIn, qualifierOf, type Use } from "./uses.ts";

/** A change together with what must hold after it. */
export interface Proposal {
  readonly change: Change;
  readonly uses: readonly Use[];
  /** The names that the change rewrites or moves. */
  readonly touched: ReadonlySet<Identifier>;
  /** Whether a file may be edited to repair a name; if not, it says why. */
  mayEdit(identifier: Identifier): boolean;
  warn(problem: Problem): void;
}

/** A name gets this many tries: a qualifier may itself need one. */
const TRIES = 2;

/**
 * Applies a change in memory and makes sure that each watched name means what it should. One that drifted is
 * qualified and checked again; if that does not help, the change is refused.
 */
export function verify(before: Project, proposal: Proposal): Project {
  const state = new Verification(before, proposal);
  state.checkDeclarations();
  state.checkGeneratedMembers(before);
  state.dropClashingImports();
  let drifts = state.drifts();
  while (state.repair(drifts)) drifts = state.drifts();
  state.report(drifts);
  state.dropUnusedImports();
  return state.project;
}

class Verification {
  project: Project;
  readonly #proposal: Proposal;
  #shift: Shift = (anchor) => anchor;
  #uses: readonly Use[];
  readonly #tries = new Map<Use, number>();

  constructor(before: Project, proposal: Proposal) {
    this.project = before;
    this.#proposal = proposal;
    this.#uses = proposal.uses;
    this.#apply(proposal.change);
  }

  #apply(written: Change): void {
    const { workspace } = this.project;
    const edits = written.edits.map((edit) => ({ ...edit, text: workspace.encodable(edit.path, edit.text) }));
    const change = { ...written, edits };
    const [earlier, next] = [this.#shift, shiftOf(change)];
    this.#shift = (anchor) => next(earlier(anchor));
    this.project = this.project.after(change);
    // Every edited region must parse.
    for (const { path, start } of edits) {
      const edited = next({ path, offset: start });
      if (isJava(edited.path) && this.project.workspace.has(edited.path))
        nodeAt(this.project.unit(edited.path), edited.offset);
    }
  }

  #now(use: Use): Identifier | undefined {
    return identifierOf(this.project, this.#shift(use.anchor));
  }

  /** The place that a name in the changed code has in the user's files. */
  #places(): (name: Identifier) => Place | undefined {
    const origins = new Map(this.#uses.map((use) => [keyOfAnchor(this.#shift(use.anchor)), use.identifier]));
    return (name) => {
      const origin = origins.get(keyOfAnchor(anchorOf(name)));
      return origin && placeOf(origin);
    };
  }

  #touchedNow(): ReadonlySet<Identifier | undefined> {
    return new Set(this.#uses.filter((use) => this.#proposal.touched.has(use.identifier)).map((use) => this.#now(use)));
  }

  checkDeclarations(): void {
    const touched = this.#touchedNow();
    const places = this.#places();
    const conflicts = this.#uses
      .filter((use) => isDeclaration(use.identifier))
      .flatMap((use) => {
        const name = this.#now(use);
        return name ? conflictsOf(this.project, name) : [];
      })
      .flatMap((conflict) => {
        if (touched.has(declaredName(conflict.symbol))) return [conflict];
        return touched.has(declaredName(conflict.rival))
          ? [{ ...conflict, symbol: conflict.rival, rival: conflict.symbol }]
          : [];
      });
    refuseIfAny(conflicts.map((conflict) => conflictProblem(conflict, places)));
  }

  checkGeneratedMembers(before: Project): void {
    const names = [...this.#proposal.touched].filter(isDeclaration);
    checkGeneratedMembers({ before, after: this.project, shift: this.#shift }, names);
  }

  dropClashingImports(): void {
    const touched = this.#touchedNow();
    const units = new Set([...touched].flatMap((name) => (name ? [unitOf(name)] : [])));
    const isChanged = (declaration: ImportDeclaration): boolean => {
      for (let part: typeof declaration.name | undefined = declaration.name; part; part = part.qualifier) {
        if (touched.has(part.name)) return true;
      }
      return false;
    };
    this.#removeImports([...units].flatMap((unit) => clashingImports(this.project, unit, isChanged)));
  }

  #removeImports(imports: readonly ImportDeclaration[]): void {
    if (imports.length === 0) return;
    const units = [...new Set(imports.map(unitOf))];
    this.#uses = this.#uses.filter((use) => {
      const name = holderOf(use.identifier).kind === "ImportDeclaration" ? this.#now(use) : undefined;
      return !name || !imports.some((each) => each === holderOf(name));
    });
    const edits = units.flatMap((unit) =>
      removeImports(
        unit,
        imports.filter((each) => each.parent === unit),
      ),
    );
    this.#apply({ ...NO_CHANGE, edits });
  }

  drifts(): Drift[] {
    return this.#uses.flatMap((use) => {
      const holder = holderOf(use.identifier);
      const isMemberImport =
        holder.kind === "ImportDeclaration" &&
        holder.form === "static" &&
        !holder.onDemand &&
        holder.name.name === use.identifier;
      if (isDeclaration(use.identifier) || isMemberImport) return [];
      const identifier = this.#now(use);
      if (!identifier) throw new Error(`The name at ${keyOfAnchor(use.anchor)} was lost in the change.`);
      const now = this.project.bind(identifier);
      const isSettled =
        now.status === use.before.status ||
        use.before.status !== "resolved" ||
        use.expected[0]?.symbol !== use.before.symbols[0];
      if ((isSettled && meansTheSame(now, use.expected, this.#shift)) || wasDangling(use, now)) return [];
      const [referent] = use.expected;
      const isDefinite = referent && (use.before.status === "resolved" || referent.symbol.kind === "class");
      return [{ use, identifier, now, wanted: isDefinite ? symbolIn(this.project, referent, this.#shift) : undefined }];
    });
  }

  /** Repairs the names that others may depend on first, and says whether there was anything to repair. */
  repair(drifts: readonly Drift[]): boolean {
    const unsettled = new Set(drifts.map((drift) => drift.identifier));
    for (const stage of STAGES) {
      const claims = new Map<string, Map<string, string>>();
      const edits: Edit[] = [];
      const imports = new Map<string, NewImport[]>();
      for (const drift of drifts.filter((each) => stageOf(each) === stage)) {
        const { use, identifier } = drift;
        const { path } = unitOf(identifier);
        if ((this.#tries.get(use) ?? 0) >= TRIES || waitsFor(identifier, drifts)) continue;
        const claimed = claims.get(path) ?? new Map<string, string>();
        claims.set(path, claimed);
        const repair = this.#repairOf(drift, claimed, unsettled);
        if (!repair) continue;
        if (!this.#proposal.mayEdit(use.identifier)) {
          this.#uses = this.#uses.filter((each) => each !== use);
          return true;
        }
        this.#tries.set(use, (this.#tries.get(use) ?? 0) + 1);
        edits.push(...repair.edits.map((edit) => ({ ...edit, path })));
        imports.set(path, [...(imports.get(path) ?? []), ...repair.imports]);
      }
      for (const [path, wanted] of imports) edits.push(...addImports(this.project, this.project.unit(path), wanted));
      if (edits.length === 0) continue;
      this.#forgetOverwritten(edits);
      this.#apply({ ...NO_CHANGE, edits });
      return true;
    }
    return false;
  }

  /** A qualifier that is replaced takes the names in it along. */
  #forgetOverwritten(edits: readonly Edit[]): void {
    const replacements = edits.filter((edit) => edit.end > edit.start);
    this.#uses = this.#uses.filter((use) => {
      const { path, offset } = this.#shift(use.anchor);
      return !replacements.some((edit) => edit.path === path && edit.start <= offset && offset < edit.end);
    });
  }

  #repairOf(drift: Drift, claimed: Map<string, string>, unsettled: ReadonlySet<Identifier>): Repair | undefined {
    const { identifier, wanted, use } = drift;
    const isInExpression = wanted?.kind !== "class" || isQualifier(nodeEndingIn(identifier));
    const site: Site = {
      context: this.project.contextOf(identifier),
      at: identifier,
      isInExpression,
      claimed,
      unsettled,
    };
    if (wanted?.kind === "class") return repairType(site, drift, wanted);
    if (wanted?.kind !== "field" && wanted?.kind !== "method") return undefined;
    const { scopeClass } = use.before;
    const named =
      scopeClass && declaredName(scopeClass) ? symbolIn(this.project, referentOf(scopeClass), this.#shift) : undefined;
    const start = scopeClass?.declaration && this.#shift(anchorOf(scopeClass.declaration)).offset;
    const unnamed = site.context.enclosingClasses(identifier).find((each) => each.declaration?.start === start);
    return repairMember(site, drift, wanted, named?.kind === "class" ? named : unnamed);
  }

  report(drifts: readonly Drift[]): void {
    const places = this.#places();
    const inCode = drifts.filter((drift) => !isInDocComment(drift.identifier));
    const causes = inCode.filter((drift) => !waitsFor(drift.identifier, inCode));
    refuseIfAny(causes.map((drift) => driftProblem(drift, places)));
    for (const { use } of drifts.filter((drift) => drift.use.before.status === "resolved")) {
      this.#proposal.warn({
        code: "javadoc-reference",
        message: "This Javadoc reference may lead elsewhere after the change.",
        place: placeOf(use.identifier),
        remedy: "Check it, and write out its class and parameter types.",
      });
    }
  }

  /** Only an import that a watched name came through can have lost its last use. */
  dropUnusedImports(): void {
    const suspects = new Set<ImportDeclaration>();
    for (const use of this.#proposal.uses) {
      for (const declaration of use.before.via ?? []) {
        const { path, offset } = this.#shift(anchorOf(declaration.name));
        const unit = this.project.workspace.has(path) ? this.project.unit(path) : undefined;
        const current = unit?.imports.find((each) => each.name.start === offset);
        const name = current && !suspects.has(current) ? this.#now(use) : undefined;
        if (current && !(name && this.project.bind(name).via?.includes(current))) suspects.add(current);
      }
    }
    const isEditable = (each: ImportDeclaration): boolean => !this.project.workspace.isGenerated(unitOf(each).path);
    this.#removeImports(
      [...suspects].filter((each) => isEditable(each) && !isImportUsed(this.project, unitOf(each), each)),
    );
  }
}

const STAGES = ["import", "supertype", "type", "field", "method"] as const;

function stageOf({ identifier, wanted }: Drift): (typeof STAGES)[number] {
  if (wanted?.kind !== "class") return wanted?.kind === "field" ? "field" : "method";
  const { kind } = holderOf(identifier);
  return kind === "ImportDeclaration" ? "import" : kind === "TypeDeclaration" ? "supertype" : "type";
}

/** A name may have drifted only because one in its qualifier has. */
function waitsFor(identifier: Identifier, drifts: readonly Drift[]): boolean {
  const qualifier = qualifierOf(identifier);
  if (!qualifier) return false;
  const unit = unitOf(identifier);
  return drifts.some(
    ({ identifier: other }) => other.start >= qualifier.start && other.end <= qualifier.end && unitOf(other) === unit,
  );
}

/** Code that already uses the new name, and so does not compile yet, is free to start meaning something. */
function wasDangling({ before }: Use, now: Drift["now"]): boolean {
  if (before.status !== "unknown") return false;
  const missing = classOfBinding(before);
  if (missing) return has(missing, Flag.unbuilt) && classOfBinding(now)?.qualifiedName === missing.qualifiedName;
  return before.symbols.length === 0 && before.missing.length === 0 && !before.receiver && !before.via?.length;
}
