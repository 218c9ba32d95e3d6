import type { Project } from "../src/engine/project/project.ts";
import { erasure } from "../src/java/model/substitution.ts";
import { declaredName, type JavaSymbol, OBJECT } from "../src/java/model/symbols.ts";
import type { Type } from "../src/java/model/types.ts";
import { mayCarry } from "../src/java/model/unknown.ts";
import { type Binding, invocationOf, symbolOf } from "../src/java/resolve/index.ts";
import { descendants, type Identifier, identifierAt, type NewObject, unitOf } from "../src/java/syntax/index.ts";
import { type BoundName, placeOf, type Target } from "./bindings.ts";

export type Verdict = "same" | "unknown" | "different";

export interface Comparison {
  readonly verdict: Verdict;
  /** jsnipe's answer, in words. */
  readonly answer: string;
}

const SAME: Comparison = { verdict: "same", answer: "" };

/** The nodes of a file that javac may list, by offset. */
export function namesIn(project: Project, path: string): ReadonlyMap<number, Identifier | NewObject> {
  const unit = project.unit(path);
  const nodes = new Map<number, Identifier | NewObject>();
  for (const node of descendants(unit)) {
    if (node.kind === "Identifier") nodes.set(node.start, node);
    else if (node.kind === "NewObject") nodes.set(unit.text.indexOf("new", node.outer?.end ?? node.start), node);
  }
  return nodes;
}

/** An unknown name counts as different where it rules out the source declaration that it means, as a rename would miss it. */
export function compare(project: Project, node: Identifier | NewObject | undefined, expected: BoundName): Comparison {
  if (!node) return { verdict: "different", answer: "no name here" };
  const binding = node.kind === "Identifier" ? project.bind(node) : invocationOf(project.contextOf(node), node).binding;
  const targets = binding.symbols.map(targetOf);
  if (binding.status === "resolved") {
    const isSame =
      targets.map(unnumbered).includes(unnumbered(expected.target)) || isArrayMember(expected.target, binding);
    return isSame ? SAME : { verdict: "different", answer: targets.join(", ") };
  }
  const isOpen = targets.includes(expected.target) || mayMean(project, binding, expected.target);
  const answer = `${binding.status} [${targets.join(", ")}], missing [${binding.missing.join(", ")}]`;
  return { verdict: isOpen ? "unknown" : "different", answer };
}

/** jsnipe numbers local and anonymous classes by their offsets, and javac by counting them. */
export const unnumbered = (target: Target): Target => (placeOf(target) ? target : target.replace(/\$\d+/g, "$"));

function isArrayMember(expected: Target, { symbols: [symbol] }: Binding): boolean {
  if (expected === "array#length") return !symbol;
  return expected === "array#clone" && symbol?.kind === "method" && symbol.owner.binaryName === OBJECT;
}

function mayMean(project: Project, { receiver }: Binding, target: Target): boolean {
  const place = placeOf(target);
  if (!place) return true;
  const name = identifierAt(project.unit(place.path), place.offset);
  const symbol = name && symbolOf(project.bind(name));
  const owner = symbol?.kind === "class" ? symbol.enclosing : symbol && "owner" in symbol ? symbol.owner : undefined;
  return !!receiver && !!owner && mayCarry(receiver, owner);
}

/** A symbol as `javacBindings` spells it. */
export function targetOf(symbol: JavaSymbol): Target {
  const name = declaredName(symbol);
  if (name) return `${unitOf(name).path}:${name.start}`;
  switch (symbol.kind) {
    case "package":
      return `package ${symbol.name}`;
    case "class":
      return symbol.binaryName;
    case "field":
      return `${symbol.owner.binaryName}#${symbol.name}`;
    case "method":
      return `${symbol.owner.binaryName}#${symbol.name}(${symbol.parameterTypes.map(erasedName).join(",")})`;
    default:
      return symbol.name;
  }
}

function erasedName(type: Type): string {
  const erased = erasure(type);
  if (erased.kind === "array") return `${erasedName(erased.component)}[]`;
  return erased.kind === "declared" ? erased.symbol.binaryName : erased.kind === "primitive" ? erased.name : "?";
}
