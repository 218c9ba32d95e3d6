import { derivedMembers } from "../../java/model/derived.ts";
import { describeSymbol } from "../../java/model/describe.ts";
import { CONSTRUCTOR, type JavaSymbol, type MethodSymbol } from "../../java/model/symbols.ts";
import {
  type Binding,
  bindAnnotationElement,
  bindMethodReference,
  invocationOf,
  tiesIn,
} from "../../java/resolve/index.ts";
import {
  descendants,
  type Identifier,
  identifiersNamed,
  isInDocComment,
  JavaSyntaxError,
  type Node,
} from "../../java/syntax/index.ts";
import { familyOf } from "../families.ts";
import { inReadingOrder, placeOf, syntaxProblem } from "../places.ts";
import type { Place, Problem } from "../problem.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import type { Project } from "../project/project.ts";
import { mightMean, pathsThatMayUse } from "../references.ts";
import { mayBe } from "../renaming/symbols.ts";
import { subtypesOf } from "../subtypes.ts";
import { holderOf, isDeclaration, nodeEndingIn } from "../verify/uses.ts";
import { type Subject, subjectsOf } from "./subjects.ts";

/** How a symbol stands to the one that was asked about. */
type Relation = "declaration" | "overrider" | "overridden" | "generated";

export interface Reference {
  readonly kind: Exclude<Relation, "generated"> | "use" | "import" | "javadoc" | "undecidable";
  readonly place: Place;
  /** Set where a use means a relative of the symbol: a method above or below it, or a generated accessor. */
  readonly through: string | undefined;
  /** The types whose absence leaves it undecidable. */
  readonly missing: readonly string[];
}

export interface References {
  /** What the selector names, spelt in full. */
  readonly symbols: readonly string[];
  readonly references: readonly Reference[];
  readonly warnings: readonly Problem[];
}

interface Found extends Reference {
  readonly node: Node;
}

interface Mention {
  readonly node: Node;
  readonly binding: Binding;
}

/** Every place in the Java files that means what the selector names, or may. */
export function findReferences(project: Project, selector: string): References {
  const subjects = subjectsOf(project, selector);
  const { references, warnings } = referencesTo(project, subjects);
  return {
    symbols: [...new Set(subjects.map(describeSymbol))],
    references: references.map(({ node: _node, ...reference }) => reference),
    warnings,
  };
}

export function referencesTo(
  project: Project,
  subjects: readonly Subject[],
): { references: Found[]; warnings: readonly Problem[] } {
  const relations = relativesOf(project, subjects);
  const warnings: Problem[] = [];
  const search = (name: string, paths = project.pathsMentioning(name)): Identifier[] =>
    paths.flatMap((path) => {
      const found = orSyntaxError(() => identifiersNamed(project.unit(path), name));
      if (!(found instanceof JavaSyntaxError)) return found;
      warnings.push({ ...syntaxProblem(found), remedy: "It was not searched. Mend the file." });
      return [];
    });
  const symbols = [...relations.keys()];
  const mentions = [...new Set(symbols.map((symbol) => symbol.name))].flatMap((name): Mention[] => {
    const named = symbols.filter((symbol) => symbol.name === name);
    const methods = named.filter((symbol) => symbol.kind === "method");
    if (name === CONSTRUCTOR) return constructorMentions(project, methods, search);
    const paths = [...new Set(named.flatMap((symbol) => pathsThatMayUse(project, symbol)))];
    const written = search(name, paths).map((node) => ({ node, binding: project.bind(node) }));
    return [...written, ...unwrittenValues(project, methods, search)];
  });
  const references = mentions.flatMap((mention) => referenceAt(project, mention, relations) ?? []);
  return {
    references: references.sort(({ place: a }, { place: b }) =>
      a.path === b.path ? a.line - b.line || a.column - b.column : a.path < b.path ? -1 : 1,
    ),
    warnings: inReadingOrder(warnings),
  };
}

/** Unlike a rename, this leaves out the siblings: other implementations of a method that the subject implements. */
export function relativesOf(project: Project, subjects: readonly Subject[]): Map<JavaSymbol, Relation> {
  const relations = new Map<JavaSymbol, Relation>(subjects.map((each) => [each, "declaration"]));
  for (const field of subjects) {
    if (field.kind !== "field" || !field.declaration) continue;
    const isComponent = field.owner.components.includes(field);
    const accessors = isComponent ? field.owner.methodsNamed(field.name) : [];
    for (const each of accessors) if (each.parameterTypes.length === 0) relations.set(each, "generated");
    for (const each of derivedMembers(field.owner, field.declaration)) relations.set(each, "generated");
  }
  const methods = subjects.filter((each): each is MethodSymbol => each.kind === "method" && each.name !== CONSTRUCTOR);
  const { ties } = familyOf(project, methods);
  const [below, above] = [new Set(methods), new Set(methods)];
  for (const each of below) for (const { method, other } of ties) if (other === each) below.add(method);
  for (const each of above) for (const { method, other } of ties) if (method === each) above.add(other);
  for (const each of below) if (!relations.has(each)) relations.set(each, "overrider");
  // Every call of `toString()` in the project would count otherwise.
  for (const each of above)
    if (!relations.has(each) && each.owner.origin === "source") relations.set(each, "overridden");
  return relations;
}

function referenceAt(
  project: Project,
  { node, binding }: Mention,
  relations: ReadonlyMap<JavaSymbol, Relation>,
): Found | undefined {
  const isRelated = (symbol: JavaSymbol): boolean =>
    relations.has(symbol) || overridesInLibrary(project, node, symbol, relations);
  const at = (kind: Reference["kind"], through?: JavaSymbol): Found => ({
    kind,
    node,
    place: placeOf(node),
    through: through && describeSymbol(through),
    missing: kind === "undecidable" ? binding.missing : [],
  });
  const isCertain = binding.status === "resolved" || (binding.isExhaustive && binding.symbols.every(isRelated));
  if (!isCertain) {
    const isPossible = (symbol: JavaSymbol): boolean =>
      node.kind === "Identifier" && symbol.name !== CONSTRUCTOR
        ? symbol.name === node.text && mayBe(node, symbol) && mightMean(binding, symbol)
        : binding.symbols.includes(symbol);
    return [...relations.keys()].some(isPossible) ? at("undecidable") : undefined;
  }
  const symbol = binding.symbols.find(isRelated);
  if (!symbol) return undefined;
  const relation = relations.get(symbol);
  const through = relation === "declaration" ? undefined : symbol;
  if (node.kind !== "Identifier") return at("use", through);
  // The name of a constructor is a use of its class.
  const isOwnName = isDeclaration(node) && (symbol.kind !== "class" || node.parent.kind === "TypeDeclaration");
  if (isOwnName) return at(relation === "overrider" || relation === "overridden" ? relation : "declaration");
  if (isInDocComment(node)) return at("javadoc", through);
  return at(holderOf(node).kind === "ImportDeclaration" ? "import" : "use", through);
}

/** A family is found in the sources, so it lacks the `ArrayList#add` below a `List#add`. */
function overridesInLibrary(
  project: Project,
  at: Node,
  symbol: JavaSymbol,
  relations: ReadonlyMap<JavaSymbol, Relation>,
): boolean {
  if (symbol.kind !== "method" || symbol.owner.origin !== "binary") return false;
  const ties = tiesIn(symbol.owner, symbol.name, project.contextOf(at).classPath.object.symbol);
  return ties.some(({ method, other }) => method === symbol && relations.has(other));
}

/** `new`, `::new`, `this(…)`, `super(…)` and enum constants. An unwritten `super()` has no place. */
function constructorMentions(
  project: Project,
  constructors: readonly MethodSymbol[],
  search: (name: string) => Identifier[],
): Mention[] {
  const owners = [...new Set(constructors.map((each) => each.owner))];
  const byClassName = [...new Set(owners.map((owner) => owner.name))].flatMap((name) => search(name));
  const written = byClassName.flatMap((node): Mention[] => {
    const context = project.contextOf(node);
    const whole = nodeEndingIn(node);
    const { parent } = whole;
    if (parent?.kind === "NewObject" && parent.type === whole)
      return [{ node, binding: invocationOf(context, parent).binding }];
    if (parent?.kind === "MethodReference" && !parent.name && parent.target === whole)
      return [{ node, binding: bindMethodReference(context, parent) }];
    const symbols = constructors.filter((each) => each.declaration?.name === node);
    return [{ node, binding: symbols.length > 0 ? { status: "resolved", symbols, missing: [] } : project.bind(node) }];
  });
  const unnamed = [...owners, ...subtypesOf(project, owners)].flatMap((type) => [
    ...type.fields.flatMap(({ declaration }) => (declaration?.kind === "EnumConstant" ? [declaration] : [])),
    ...type.constructors
      .flatMap(({ declaration }) => (declaration ? descendants(declaration) : []))
      .filter((node) => node.kind === "ConstructorCall"),
  ]);
  return [
    ...written,
    ...unnamed.map((node) => ({ node, binding: invocationOf(project.contextOf(node), node).binding })),
  ];
}

/** `@A(x)` is short for `@A(value = x)`. */
function unwrittenValues(
  project: Project,
  methods: readonly MethodSymbol[],
  search: (name: string) => Identifier[],
): Mention[] {
  const element = methods.find((each) => each.name === "value" && each.owner.form === "annotation");
  return (element ? search(element.owner.name) : []).flatMap((name) => {
    const holder = holderOf(name);
    const short = holder.kind === "Annotation" && holder.type.name === name ? holder.arguments : [];
    return short
      .filter((node) => !node.name)
      .map((node) => ({ node, binding: bindAnnotationElement(project.contextOf(node), node) }));
  });
}
