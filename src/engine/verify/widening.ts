import { describeSymbol, describeWithKind } from "../../java/model/describe.ts";
import { capitalized } from "../../java/model/names.ts";
import { CONSTRUCTOR, declaredName, Flag, has, isInterface, type JavaSymbol } from "../../java/model/symbols.ts";
import type { Accessed } from "../../java/resolve/index.ts";
import { type Identifier, JavaSyntaxError, type ModifierKeyword, unitOf } from "../../java/syntax/index.ts";
import type { Edit } from "../change.ts";
import { ACCESS, changeModifiers, type Modifiable } from "../editing/modifiers.ts";
import { placeOf, refuseIfAny } from "../places.ts";
import type { Problem } from "../problem.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import type { Project } from "../project/project.ts";
import { stemOf } from "../project/source-index.ts";
import { ownerOf, pathOf } from "../references.ts";
import { type Breach, breachesIn } from "./breaches.ts";
import type { Draft } from "./draft.ts";
import { accessRank } from "./inherited-conflicts.ts";
import { exportsNeeded } from "./modules.ts";
import type { Proposal } from "./proposal.ts";

const KEYWORDS: readonly (ModifierKeyword | undefined)[] = ["private", undefined, "protected", "public"];
const ADJECTIVES = ["private", "package-private", "protected", "public"];
const REMEDY = "Set `widen: true` to have that done, or move what uses it along.";

/**
 * Raises access where the draft lacks it. That is done even where it is not allowed, since one breach can hide the
 * next, and the refusal is to name them all.
 */
export class Widening {
  readonly #draft: Draft;
  readonly #proposal: Proposal;
  /** By declaration, in the user's files. */
  readonly #made = new Map<Identifier | string, Problem>();

  constructor(draft: Draft, proposal: Proposal) {
    this.#draft = draft;
    this.#proposal = proposal;
  }

  /** Says whether there was anything to raise. */
  raise(): boolean {
    const draft = this.#draft;
    const exported = exportsNeeded(draft);
    const breaches = breachesIn(draft);
    if (this.#callAccessors(breaches)) return true;
    const obstacles = breaches.flatMap((breach) => this.#obstacleTo(breach) ?? []);
    refuseIfAny(obstacles.filter((each) => each === obstacles.find(({ message }) => message === each.message)));
    const highest = new Map<Modifiable, Breach>();
    for (const breach of breaches) {
      const declaration = modifiable(breach.symbol);
      if (declaration && breach.rank > (highest.get(declaration)?.rank ?? -1)) highest.set(declaration, breach);
      this.#record(breach);
    }
    const edits: Edit[] = [...highest].flatMap(([declaration, breach]) => widened(declaration, breach));
    for (const { edit, key, problem } of exported) {
      this.#made.set(key, { ...problem, remedy: REMEDY });
      edits.push(edit);
    }
    if (edits.length === 0) return false;
    for (const breach of highest.values()) this.#watchNamesakes(breach);
    draft.edit(edits);
    return true;
  }

  /** A record's fields stay private, but an accessor that the compiler writes gives the same value. */
  #callAccessors(breaches: readonly Breach[]): boolean {
    const draft = this.#draft;
    const reads = breaches.flatMap(({ symbol, cause }) => {
      const isComponent =
        symbol.kind === "field" && symbol.owner.components.includes(symbol) && cause.text === symbol.name;
      const isPlain = isComponent && symbol.owner.methodsNamed(symbol.name).every((each) => !each.declaration);
      return isPlain && this.#proposal.mayEdit(cause) ? [cause] : [];
    });
    const names = reads.flatMap((cause) => draft.now(cause) ?? []);
    draft.forget((use) => reads.includes(use.identifier));
    draft.edit(names.map((name) => ({ path: unitOf(name).path, start: name.end, end: name.end, text: "()" })));
    return names.length > 0;
  }

  refuseUnlessAllowed(): void {
    if (!this.#proposal.move?.widen) refuseIfAny([...this.#made.values()]);
  }

  #record(breach: Breach): void {
    const original = this.#draft.original(carrierOf(breach.symbol));
    const key = declaredName(original) ?? describeSymbol(original);
    const was = "flags" in original ? ADJECTIVES[accessRank(original)] : "";
    const message = `${capitalized(describeWithKind(original))} is ${was}, and would have to be ${ADJECTIVES[breach.rank]}.`;
    this.#made.set(key, { ...this.#problemOf(breach, message), remedy: REMEDY });
  }

  #problemOf({ symbol, cause, because }: Breach, message: string): Omit<Problem, "remedy"> {
    const declared = this.#draft.placeOfSymbol(symbol);
    return {
      code: "access-would-break",
      message: `${message} ${because}`,
      place: placeOf(cause),
      related: declared ? [{ message: "Its declaration.", place: declared }] : [],
    };
  }

  #obstacleTo(breach: Breach): Problem | undefined {
    const carrier = carrierOf(breach.symbol);
    const name = declaredName(carrier);
    const origin = name && this.#draft.originOf(name);
    const refusal = (reason: string, remedy: string): Problem => {
      const subject = capitalized(describeWithKind(this.#draft.original(breach.symbol)));
      return {
        ...this.#problemOf(breach, `${subject} would have to be ${ADJECTIVES[breach.rank]}, but ${reason}.`),
        remedy,
      };
    };
    if (!name && ownerOf(carrier)?.origin !== "source")
      return refusal("it belongs to a library", "Leave the code that uses it where it is.");
    if (!name || !origin || !modifiable(carrier))
      return refusal(
        "the compiler or Lombok decides its access",
        "Use it through a method, or leave that code where it is.",
      );
    if (!this.#proposal.mayEdit(origin))
      return refusal("its file may not be edited", "Include the file, or raise it by hand.");
    const isGuest = carrier.kind === "class" && !carrier.enclosing && stemOf(unitOf(name).path) !== carrier.name;
    return isGuest
      ? refusal(
          "a public type needs a file of its name",
          "Give it one first: `move-type` to its own package does that.",
        )
      : undefined;
  }

  /** What becomes visible can hide an inherited name, or win over another overload. */
  #watchNamesakes({ symbol, rank }: Breach): void {
    const { before } = this.#draft;
    const owner = symbol.kind === "class" ? symbol : symbol.owner;
    const name = symbol.name === CONSTRUCTOR ? owner.name : symbol.name;
    // Only an import on demand brings a top-level type into a new scope. Its own file has what must be as visible.
    const isTopLevel = symbol.kind === "class" && !symbol.enclosing;
    const home = pathOf(this.#draft.original(symbol));
    const mayMeet = (path: string): boolean =>
      isTopLevel
        ? path === home || importsOnDemand(before, path)
        : rank > 1 || before.packageOf(path) === owner.packageName;
    const paths = before.pathsMentioning(name).filter(mayMeet);
    for (const identifier of this.#proposal.occurrences(name, paths)) this.#draft.watch(identifier);
  }
}

function importsOnDemand(project: Project, path: string): boolean {
  const unit = orSyntaxError(() => project.unit(path));
  return unit instanceof JavaSyntaxError || unit.imports.some((each) => each.onDemand || each.form === "module");
}

/** A constructor that the compiler adds has the access of its class. */
function carrierOf(symbol: Accessed): Accessed {
  const isImplicit = symbol.kind === "method" && symbol.name === CONSTRUCTOR && !symbol.declaration && !symbol.role;
  return isImplicit && accessRank(symbol) === accessRank(symbol.owner) ? symbol.owner : symbol;
}

function modifiable(symbol: JavaSymbol): Modifiable | undefined {
  const carrier = symbol.kind === "method" ? carrierOf(symbol) : symbol;
  const node = "declaration" in carrier ? carrier.declaration : undefined;
  const declaration = node?.kind === "MethodDeclaration" ? node : node?.kind === "Parameter" ? undefined : node?.parent;
  const kind = declaration?.kind;
  return kind === "MethodDeclaration" || kind === "FieldDeclaration" || kind === "TypeDeclaration"
    ? declaration
    : undefined;
}

function widened(declaration: Modifiable, { symbol, rank }: Breach): Edit[] {
  const carrier = carrierOf(symbol);
  const owner = ownerOf(carrier);
  // What an interface does not keep private is public, and a top-level type cannot be protected.
  if (owner && isInterface(owner))
    return changeModifiers(declaration, { remove: ACCESS, add: has(carrier, Flag.static) ? [] : ["default"] });
  const keyword = KEYWORDS[!owner && rank === 2 ? 3 : rank];
  return changeModifiers(declaration, { remove: ACCESS, add: keyword ? [keyword] : [] });
}
