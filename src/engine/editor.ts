import type { JavaSymbol } from "../java/model/symbols.ts";
import {
  type CompilationUnit,
  docCommentsOf,
  type Identifier,
  type ImportDeclaration,
  identifiersNamed,
  isInDocComment,
  JavaSyntaxError,
  type Node,
  type Span,
  unitOf,
} from "../java/syntax/index.ts";
import type { Edit } from "./change.ts";
import { isSimpleName, type NewImport } from "./editing/imports.ts";
import { editsWriting, identifiersWithin, type Part } from "./editing/new-code.ts";
import type { Transfer } from "./editing/passages.ts";
import type { Site } from "./editing/spelling.ts";
import { isJava } from "./file-kinds.ts";
import { MARK } from "./files/charsets.ts";
import { type Fix, Fixes, keyOfFix } from "./fixes.ts";
import { inReadingOrder, placeOf, refuseIfAny, syntaxProblem } from "./places.ts";
import type { Settings } from "./plan.ts";
import type { Problem } from "./problem.ts";
import { orSyntaxError } from "./project/parsed-files.ts";
import type { Project } from "./project/project.ts";
import type { Reach } from "./reach.ts";
import { changeOf, isEmpty, joinedRequests, type Requests, withImportsRemoved } from "./requests.ts";
import { hasNewTypeNames } from "./verify/new-names.ts";
import type { Proposal } from "./verify/proposal.ts";
import { isDeclaration, type Use, useOf } from "./verify/uses.ts";
import { verify } from "./verify/verify.ts";

interface Manner extends Pick<Settings, "unresolved"> {
  /** Whether each file's edits stand alone, so that files out of reach are of no concern. */
  readonly isFileWise?: boolean;
  /** Where given, no other file is within reach. It spares asking of each. */
  readonly only?: ReadonlySet<string> | undefined;
  /** The keys of the fixes that the user has turned down. */
  readonly declined?: ReadonlySet<string>;
}

/** Collects what one codemod wants changed and what must stay true, and has it verified. */
export class Editor {
  readonly project: Project;
  readonly reach: Reach;
  readonly isFileWise: boolean;
  readonly #unresolved: Settings["unresolved"];
  readonly #only: ReadonlySet<string> | undefined;
  readonly #declined: ReadonlySet<string>;
  readonly #fixes = new Fixes();
  #asked = joinedRequests();
  readonly #claims = new Map<CompilationUnit, Map<string, string>>();
  readonly #uses = new Map<Identifier, Use>();
  readonly #touched = new Set<Identifier>();
  readonly #refusals: Problem[] = [];
  readonly #warnings: Problem[] = [];
  readonly #outOfReach = new Set<string>();
  readonly #deferred: (() => void)[] = [];
  readonly #requirements: Proposal["requirements"][number][] = [];
  #javaPaths: readonly string[] | undefined;
  #move: Proposal["move"];

  constructor(project: Project, reach: Reach, { unresolved, isFileWise = false, only, declined = new Set() }: Manner) {
    this.project = project;
    this.reach = reach;
    this.#unresolved = unresolved;
    this.isFileWise = isFileWise;
    this.#only = only;
    this.#declined = declined;
  }

  get warnings(): Problem[] {
    return inReadingOrder(this.#warnings);
  }

  get hasChanges(): boolean {
    return this.#asked.edits.length + this.#asked.moves.length + this.#asked.transfers.length > 0;
  }

  get editedPaths(): string[] {
    return this.#asked.edits.map((edit) => edit.path);
  }

  /** The Java files that the change has to mind. */
  get javaPaths(): readonly string[] {
    const { workspace } = this.project;
    if (!this.isFileWise) return this.project.javaPaths;
    if (!this.#javaPaths) {
      const paths = this.#only ? [...this.#only].filter((path) => workspace.has(path)).sort() : workspace.paths();
      this.#javaPaths = paths.filter((path) => isJava(path) && this.reach(path) === "editable");
      workspace.prefetch(this.#javaPaths);
    }
    return this.#javaPaths;
  }

  get isRefused(): boolean {
    return this.#refusals.length > 0;
  }

  /** The fixes, where they are all that was asked for. */
  get fixes(): readonly Fix[] {
    return isEmpty(this.#asked) ? this.#fixes.all : [];
  }

  checkIsWhole(operation: string): void {
    if (this.isFileWise)
      throw new Error(`edit.${operation} reaches other files, so its codemod cannot have the scope "file".`);
  }

  /** Keeps what `make` asks for apart from the rest, unless the fix is declined or overlaps an earlier one. */
  fix(path: string, span: Span, message: string, make: () => void): void {
    const key = keyOfFix(path, span);
    if (this.reach(path) !== "editable" || this.#declined.has(key) || !this.#fixes.admits(path, span)) return;
    const [outer, requests] = [this.#asked, joinedRequests()];
    this.#asked = requests;
    try {
      const earlier = this.#deferred.length;
      make();
      for (const work of this.#deferred.splice(earlier)) work();
    } finally {
      this.#asked = outer;
    }
    if (!isEmpty(requests)) this.#fixes.add({ key, path, span, message, requests });
  }

  /** For edits that depend on what else is asked for. The work is done at the end of the fix, or of the codemod. */
  defer(work: () => void): void {
    this.#deferred.push(work);
  }

  warn(problem: Problem): void {
    this.#warnings.push(problem);
  }

  /** The run stops once the codemod has said all that it has against it. */
  refuse(problem: Problem): void {
    this.#refusals.push(problem);
  }

  /** For a place that cannot be judged or edited: a refusal, or a warning under `unresolved: "skip"`. */
  doubt(problem: Problem): void {
    if (this.#unresolved === "skip") this.warn({ ...problem, remedy: "It was left as it is: check it by hand." });
    else this.refuse(problem);
  }

  /** Every identifier with that name in the files. A file that does not parse may hide some, which is reported. */
  occurrences(name: string, paths: readonly string[] = this.#pathsMentioning(name)): Identifier[] {
    return paths.flatMap((path) => {
      const found = orSyntaxError(() => identifiersNamed(this.project.unit(path), name));
      if (!(found instanceof JavaSyntaxError)) return found;
      if (this.reach(path) === "editable") this.doubt(syntaxProblem(found));
      return [];
    });
  }

  #pathsMentioning(name: string): readonly string[] {
    const { project } = this;
    return this.isFileWise
      ? this.javaPaths.filter((path) => project.mentions(path, name))
      : project.pathsMentioning(name);
  }

  /** Whether the node's file may be edited. Where code has to change in one that may not, that is reported. */
  mayEdit(node: Node): boolean {
    const { path } = unitOf(node);
    const standing = this.reach(path);
    if (standing === "editable") return true;
    if (isInDocComment(node) || this.#outOfReach.has(path)) return false;
    this.#outOfReach.add(path);
    const place = placeOf(node);
    if (standing === "generated") {
      const message = `${path} is out of date after this change. Git ignores it, so it counts as generated and stays.`;
      this.warn({ code: "stale-generated-file", message, place, remedy: "Generate it again." });
    } else {
      const message = `${path} has to change too, but \`include\` or \`exclude\` leaves it out.`;
      this.doubt({ code: "excluded-file", message, place, remedy: 'Include the file, or set `unresolved: "skip"`.' });
    }
    return false;
  }

  replaceText(path: string, { start, end }: Span, text: string): void {
    this.#asked.edits.push({ path, start, end, text });
  }

  /** Puts new code in the place of a span. An import that only the old code used goes. */
  write(unit: CompilationUnit, span: Span, parts: readonly Part[]): void {
    const edits = editsWriting(this.project.workspace, unit.path, span, parts);
    for (const edit of edits) this.#watchImportsOf(unit, edit);
    this.add(edits);
  }

  /** Removes code with the lines that it has to itself, and the imports that only it used. */
  remove(unit: CompilationUnit, span: Span): void {
    this.#watchImportsOf(unit, span);
    this.#asked.removals.push({ unit, span });
  }

  #watchImportsOf(unit: CompilationUnit, span: Span): void {
    const mayBeImported = ({ text }: Identifier): boolean =>
      unit.imports.some((each) => each.onDemand || each.name.name.text === text);
    const comments =
      span.end > span.start ? docCommentsOf(unit).filter((each) => each.start < span.end && each.end > span.start) : [];
    const documented = comments
      .flatMap((each) => each.getDescendants("Identifier"))
      .filter((each) => each.start >= span.start && each.end <= span.end);
    for (const name of [...identifiersWithin(unit, span), ...documented])
      if (name.start >= span.start && isSimpleName(name) && !isDeclaration(name) && mayBeImported(name))
        this.keep(name);
  }

  /** The file's text is new code. It takes the encoding of the file `like`. */
  createFile(path: string, code: string, like?: string): void {
    const text = this.project.workspace.encodable(like ?? path, code);
    const start =
      like !== undefined && this.project.workspace.file(like).text.startsWith(MARK) && !text.startsWith(MARK) ? 1 : 0;
    this.#asked.created.push({ path, text, like, fresh: [{ start, end: start + text.length }] });
  }

  /** A place at which to spell a type, mindful of the imports that this change has already asked for. */
  siteAt(at: Node, isInExpression: boolean): Site {
    const claimed = this.#claims.get(unitOf(at)) ?? new Map<string, string>();
    this.#claims.set(unitOf(at), claimed);
    return { context: this.project.contextOf(at), at, isInExpression, claimed, unsettled: this.#touched };
  }

  addImports(unit: CompilationUnit, imports: readonly NewImport[]): void {
    for (const wanted of imports) this.#asked.imports.push({ unit, wanted });
  }

  removeImport(declaration: ImportDeclaration): void {
    if (this.mayEdit(declaration)) this.#asked.obsoleteImports.push(declaration);
  }

  add(edits: readonly Edit[]): void {
    for (const edit of edits) this.#asked.edits.push(edit);
  }

  /** Rewrites a name, which must mean the same afterwards unless `meaning` says otherwise. */
  respell(identifier: Identifier, text: string, meaning?: JavaSymbol): void {
    if (!this.mayEdit(identifier)) return;
    this.replaceText(unitOf(identifier).path, identifier, text);
    this.touch(identifier, meaning);
  }

  /** For a name that is written anew or declared in another place, so that it may clash with another. */
  touch(identifier: Identifier, meaning?: JavaSymbol): void {
    this.#touched.add(identifier);
    this.#uses.set(identifier, useOf(this.project, identifier, meaning));
  }

  /** Has verification see to it that the name keeps its meaning, or comes to have this one. */
  keep(identifier: Identifier, meaning?: JavaSymbol): void {
    const use = useOf(this.project, identifier, meaning);
    if (!this.#uses.has(use.identifier)) this.#uses.set(use.identifier, use);
  }

  moveFile(from: string, to: string): void {
    this.#asked.moves.push({ from, to });
  }

  deleteFile(path: string): void {
    this.#asked.deleted.push(path);
  }

  /** Writes code in another place. Edits within a passage go with it, and so do the names that are watched there. */
  transfer(transfer: Transfer): void {
    this.#asked.transfers.push(transfer);
  }

  /** Removes code from its old place. */
  cut(path: string, spans: readonly Span[]): void {
    for (const { start, end } of spans) this.#asked.cuts.push({ path, start, end, text: "" });
  }

  /** Has verification see to access, overrides, sealed types and modules too, and raise access if `widen` allows. */
  verifyAsMove(widen: boolean): void {
    this.#move = { widen };
  }

  /** Has verification refuse the change for whatever problems this finds in its result. */
  require(problemsIn: Proposal["requirements"][number]): void {
    this.#requirements.push(problemsIn);
  }

  /** The project with the change in it. Throws where the change is not safe. */
  finish(): Project {
    for (const work of this.#deferred.splice(0)) work();
    refuseIfAny(this.#refusals);
    const requests = joinedRequests([this.#asked, ...this.#fixes.all.map((fix) => fix.requests)]);
    const after = isEmpty(requests) ? this.project : this.#verified(requests, [...this.#uses.values()]);
    refuseIfAny(this.#refusals);
    return after;
  }

  /** The project with one fix alone in it. An import that this leaves unused stays, since that depends on the others. */
  preview({ requests }: Fix): Project {
    if (hasNewTypeNames(requests) || requests.imports.length > 0) return this.#verified(requests, []);
    return this.project.after(changeOf(this.project, withImportsRemoved(requests)).change);
  }

  #verified(requests: Requests, uses: readonly Use[]): Project {
    return verify(this.project, {
      ...changeOf(this.project, requests),
      obsoleteImports: requests.obsoleteImports,
      move: this.#move,
      requirements: this.#requirements,
      occurrences: (name, paths) => this.occurrences(name, paths),
      uses,
      touched: this.#touched,
      mayEdit: (identifier) => this.mayEdit(identifier),
      warn: (problem) => this.warn(problem),
    });
  }
}
