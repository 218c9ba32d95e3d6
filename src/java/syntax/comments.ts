import { referencesIn } from "./doc/tags.ts";
import { adopt, LazyNode } from "./lower/build.ts";
import { sourceOf } from "./lower/unit.ts";
import { nodeAt, unitOf } from "./navigate.ts";
import { forEachCommentAndLiteral, tokenStart } from "./text/scan.ts";
import { countLeading } from "./text/sorted.ts";
import { offsetOf, type Source } from "./text/source.ts";
import type { CompilationUnit, DocComment, Node, Span } from "./tree.ts";

/** A run of `///` lines is one doc comment. A line comment's span leaves out the line end. */
export interface Comment extends Span {
  readonly form: "line" | "block" | "doc";
}

/** A comment or a quoted literal: text in which a word is no identifier, unless a doc reference makes it one. */
interface Region extends Span {
  readonly form: Comment["form"] | "literal";
  readonly from: number;
  readonly to: number;
  parsed?: DocComment;
}

interface Skimmed {
  readonly source: Source;
  readonly regions: readonly Region[];
  readonly docs: readonly Region[];
  comments?: readonly Comment[];
}

const skimmedUnits = new WeakMap<CompilationUnit, Skimmed>();
const ONE_LINE_BREAK = /^(?:\r\n?|\n)[ \t\f]*$/;
const DOCUMENTABLE: ReadonlySet<Node["kind"]> = new Set<Node["kind"]>([
  "PackageDeclaration",
  "ModuleDeclaration",
  "TypeDeclaration",
  "FieldDeclaration",
  "MethodDeclaration",
  "EnumConstant",
]);

export function skimmed(unit: CompilationUnit): Skimmed {
  const known = skimmedUnits.get(unit);
  if (known) return known;
  const source = sourceOf(unit);
  const { code } = source;
  const regions: Region[] = [];
  forEachCommentAndLiteral(code, (first, to) => {
    const previous = regions.at(-1);
    const continues =
      previous !== undefined &&
      code.startsWith("///", first) &&
      code.startsWith("///", previous.from) &&
      ONE_LINE_BREAK.test(code.slice(previous.to, first));
    if (continues) regions.pop();
    const from = continues ? previous.from : first;
    regions.push({ form: formAt(code, from), start: offsetOf(source, from), end: offsetOf(source, to), from, to });
  });
  const result = { source, regions, docs: regions.filter(({ form }) => form === "doc") };
  skimmedUnits.set(unit, result);
  return result;
}

function formAt(code: string, from: number): Region["form"] {
  if (code[from] !== "/") return "literal";
  if (code[from + 1] === "/") return code[from + 2] === "/" ? "doc" : "line";
  return code[from + 2] === "*" && code[from + 3] !== "/" ? "doc" : "block";
}

export function commentsOf(unit: CompilationUnit): readonly Comment[] {
  const known = skimmed(unit);
  known.comments ??= known.regions.flatMap(({ form, start, end }) => (form === "literal" ? [] : { form, start, end }));
  return known.comments;
}

export function docCommentsOf(unit: CompilationUnit): DocComment[] {
  return skimmed(unit).docs.map((region) => docComment(unit, region));
}

export function docCommentOf(declaration: Node): DocComment | undefined {
  const unit = unitOf(declaration);
  const { source, docs } = skimmed(unit);
  const region = docs[countLeading(docs, ({ end }) => end <= declaration.start) - 1];
  if (!region || offsetOf(source, tokenStart(source.code, region.to)) !== declaration.start) return undefined;
  const comment = docComment(unit, region);
  return comment.documents && comment.parent === declaration ? comment : undefined;
}

/** The doc comment around the offset, "other" within any other comment or a literal, and nothing in code. */
export function commentAt(unit: CompilationUnit, offset: number): DocComment | "other" | undefined {
  const region = regionAt(unit, offset);
  return region && (region.form === "doc" ? docComment(unit, region) : "other");
}

export const isInCode = (unit: CompilationUnit, offset: number): boolean => regionAt(unit, offset) === undefined;

function regionAt(unit: CompilationUnit, offset: number): Region | undefined {
  const { regions } = skimmed(unit);
  const region = regions[countLeading(regions, ({ end }) => end <= offset)];
  return region && region.start <= offset ? region : undefined;
}

function docComment(unit: CompilationUnit, region: Region): DocComment {
  if (region.parsed) return region.parsed;
  const declaration = documentedBy(unit, region);
  const comment = new LazyDocComment(region, skimmed(unit).source, declaration !== undefined);
  region.parsed = adopt(declaration ?? nodeAt(unit, region.start), comment);
  return region.parsed;
}

class LazyDocComment extends LazyNode implements DocComment {
  readonly kind = "DocComment";
  readonly documents: boolean;
  readonly #region: Region;
  readonly #source: Source;
  #references: DocComment["references"] | undefined;

  constructor(region: Region, source: Source, documents: boolean) {
    super(region);
    this.documents = documents;
    this.#region = region;
    this.#source = source;
  }

  get references(): DocComment["references"] {
    const [source, { from, to }] = [this.#source, this.#region];
    this.#references ??= adopt(
      this,
      referencesIn(source.code.slice(from, to), (index) => offsetOf(source, from + index)),
    );
    return this.#references;
  }
}

/** Of several doc comments before a declaration, only the last documents it. */
function documentedBy(unit: CompilationUnit, region: Region): Node | undefined {
  const { source, docs } = skimmed(unit);
  const next = offsetOf(source, tokenStart(source.code, region.to));
  if (docs[countLeading(docs, ({ end }) => end <= next) - 1] !== region) return undefined;
  let node: Node | undefined = nodeAt(unit, next);
  while (node?.start === next && !DOCUMENTABLE.has(node.kind)) node = node.parent;
  return node?.start === next ? node : undefined;
}
