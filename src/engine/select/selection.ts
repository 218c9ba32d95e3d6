import { printSelector, type Selector } from "../../java/model/selector.ts";
import type { ClassSymbol } from "../../java/model/symbols.ts";
import { JavaSyntaxError, unitOf } from "../../java/syntax/index.ts";
import { selectorOf } from "../options.ts";
import { syntaxProblem } from "../places.ts";
import type { Entry } from "../plan.ts";
import { Failure, type Problem } from "../problem.ts";
import type { SourceSet } from "../project/layout.ts";
import { isWithin, packagesOf } from "../project/packages.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import type { Project } from "../project/project.ts";
import type { Reach } from "../reach.ts";
import { pathOf } from "../references.ts";
import { findMembers, findTypes, type MemberSymbol, simpleNamesOf } from "./find.ts";
import { follow, mayBeSameType, type Relocation, relocated } from "./follow.ts";
import { ambiguousType, memberNotFound, packageNotFound, typeNotFound } from "./not-found.ts";

/** Each entry of a long config looks at those of all later ones. */
const relocations = new WeakMap<Entry, readonly Relocation[]>();

function relocationOf(entry: Entry): readonly Relocation[] {
  const known = relocations.get(entry) ?? readRelocation(entry);
  relocations.set(entry, known);
  return known;
}

function readRelocation({ codemod, options }: Entry): Relocation[] {
  const relocation = codemod.relocation?.(options);
  return relocation && relocation.kind !== "variable"
    ? [
        {
          from: selectorOf(relocation.from),
          to: selectorOf(relocation.to),
          isReshaped: relocation.kind === "signature",
        },
      ]
    : [];
}

/** Finds what an entry's selectors name. Nothing is found, and there is no error, where its change is in place. */
export class Selection {
  readonly #project: Project;
  readonly #reach: Reach;
  readonly #entry: Entry;
  readonly #laterEntries: readonly Entry[];
  readonly #later: readonly Relocation[];

  constructor(project: Project, reach: Reach, entry: Entry, later: readonly Entry[]) {
    this.#project = project;
    this.#reach = reach;
    this.#entry = entry;
    this.#laterEntries = later;
    this.#later = later.flatMap(relocationOf);
  }

  /** One type, or one for each source set that declares the same qualified name. */
  types(selector: Selector, option: string): ClassSymbol[] {
    const types = this.#owners(selector, option);
    if (types.length > 0 || this.#isInPlace(selector, () => true)) return types;
    throw this.#typeFailure(selector, option);
  }

  members<Member extends MemberSymbol>(
    selector: Selector,
    option: string,
    what: string,
    isWanted: (member: MemberSymbol) => member is Member,
  ): Member[] {
    const owners = this.#owners(selector, option);
    const members = owners.flatMap((owner) => findMembers(owner, selector).filter(isWanted));
    if (members.length > 0 || this.#isInPlace(selector, isWanted)) return members;
    const [owner] = owners;
    throw owner
      ? this.failure(option, memberNotFound(owner, selector, what, isWanted))
      : this.#typeFailure(selector, option);
  }

  /** What a type has become, where nothing has the selector's name any more. */
  successorsOfType(selector: Selector): ClassSymbol[] {
    if (findTypes(this.#project, selector.owner).length > 0) return [];
    const found = this.finalReadings(selector).map(({ owner }) => findTypes(this.#project, owner));
    const types = found.find((each) => each.length > 0) ?? [];
    return new Set(types.map((type) => type.binaryName)).size === 1 ? types : [];
  }

  /** Likewise for a member, with the types that declared it, as they are called now. */
  successorsOfMember<Member extends MemberSymbol>(
    selector: Selector,
    isWanted: (member: MemberSymbol) => member is Member,
  ): { readonly members: Member[]; readonly formerOwners: ClassSymbol[] } {
    const membersOf = (reading: Selector): Member[] =>
      findTypes(this.#project, reading.owner).flatMap((type) => findMembers(type, reading).filter(isWanted));
    const found = membersOf(selector).length > 0 ? [] : this.finalReadings(selector).map(membersOf);
    const members = found.find((each) => each.length > 0) ?? [];
    const owners = members.length > 0 ? this.laterReadings({ owner: selector.owner }) : [];
    return { members, formerOwners: owners.flatMap(({ owner }) => findTypes(this.#project, owner)) };
  }

  /** What the selector may be called once the later entries alone have run. */
  laterReadings(selector: Selector): Selector[] {
    return follow(selector, this.#later);
  }

  /** The old and new simple names of what later entries rename. */
  namesChangedLater(): string[] {
    return this.#later
      .flatMap(({ from, to }) => [from, to])
      .flatMap(({ owner, member }) => member?.name ?? simpleNamesOf(owner));
  }

  /** The type that something is to join. Of several with one name, the one that `subject` sees first. */
  target(selector: Selector, option: string, subject: ClassSymbol): ClassSymbol {
    const setOf = (type: ClassSymbol): SourceSet => this.#project.sourceSetOf(pathOf(type) ?? "");
    const types = this.#owners(selector, option);
    const seen = this.#project
      .visibleFrom(setOf(subject))
      .flatMap((set) => types.filter((type) => setOf(type) === set));
    const [type] = [...seen, ...types];
    if (!type) throw this.#typeFailure(selector, option);
    return type;
  }

  /** Whether the sources have the package, or one below it if that counts. */
  hasPackage(name: string, option: string, subpackages: boolean): boolean {
    const packages = packagesOf(this.#project);
    if (packages.some((each) => (subpackages ? isWithin(each, name) : each === name))) return true;
    const readings = this.finalReadings({ owner: name });
    if (readings.some(({ owner }) => packages.some((each) => isWithin(each, owner)))) return false;
    throw this.failure(option, packageNotFound(packages, name));
  }

  /** What the selector may be called once this entry and the later ones have run. */
  finalReadings(selector: Selector): Selector[] {
    const own = relocationOf(this.#entry)
      .filter((relocation) => !relocation.isReshaped)
      .flatMap((relocation) => relocated(selector, relocation));
    return (own.length > 0 ? own : [selector]).flatMap((each) => follow(each, this.#later));
  }

  /** The renames of variables in this entry and the later ones. */
  variableRenames(): { readonly in: string; readonly from: string; readonly to: string }[] {
    return [this.#entry, ...this.#laterEntries]
      .map(({ codemod, options }) => codemod.relocation?.(options))
      .filter((relocation) => relocation?.kind === "variable");
  }

  /** A usage error about one of the entry's options. */
  failure(option: string, problem: Omit<Problem, "place">): Failure {
    return new Failure("usage", { ...problem, place: this.#entry.placeOf?.(option) });
  }

  /** A warning if a later entry gives this entry's old name to something else. */
  swapWarning(): Problem | undefined {
    const [own] = relocationOf(this.#entry);
    if (!own || printSelector(own.from) === printSelector(own.to)) return undefined;
    return this.isNameTakenLater(own.from) ? this.swapOf(printSelector(own.from)) : undefined;
  }

  isNameTakenLater({ owner, member }: Selector): boolean {
    const takesName = ({ from, to }: Relocation): boolean =>
      to.member?.name === member?.name &&
      mayBeSameType(to.owner, owner) &&
      printSelector(from) !== printSelector(to) &&
      (!to.member?.parameters || !member?.parameters || to.member.parameters.length === member.parameters.length);
    return this.#later.some(takesName);
  }

  swapOf(name: string): Problem {
    return {
      code: "name-swap",
      message: `A later entry gives the name ${name} to something else, so this config is for one run only.`,
      place: this.#entry.placeOf?.("from"),
      remedy: "Remove both entries once the change has landed: a second run would rename again.",
    };
  }

  #owners({ owner }: Selector, option: string): ClassSymbol[] {
    const all = findTypes(this.#project, owner);
    const editable = all.filter(
      (type) => type.declaration && this.#reach(unitOf(type.declaration).path) === "editable",
    );
    const types = editable.length > 0 ? editable : all;
    if (new Set(types.map((type) => type.binaryName)).size <= 1) return types;
    throw this.failure(option, ambiguousType(owner, types));
  }

  #isInPlace(selector: Selector, isWanted: (member: MemberSymbol) => boolean): boolean {
    if (this.#unreadable(selector)) return false;
    return this.finalReadings(selector).some((reading) =>
      findTypes(this.#project, reading.owner).some(
        (type) => !reading.member || findMembers(type, reading).some(isWanted),
      ),
    );
  }

  #typeFailure(selector: Selector, option: string): Failure {
    const error = this.#unreadable(selector);
    return error
      ? new Failure("refused", syntaxProblem(error))
      : this.failure(option, typeNotFound(this.#project, selector.owner));
  }

  /** A file that does not parse and may be the one that declares the type. */
  #unreadable({ owner }: Selector): JavaSyntaxError | undefined {
    const project = this.#project;
    return simpleNamesOf(owner)
      .flatMap((name) => project.pathsMentioning(name))
      .filter((path) => this.#reach(path) === "editable")
      .map((path) => orSyntaxError(() => project.unit(path)))
      .find((unit) => unit instanceof JavaSyntaxError);
  }
}
