import {
  type CompilationUnit,
  type Identifier,
  JavaSyntaxError,
  type Node,
  parseExpression,
  parseStatements,
  skimLiterals,
} from "../../java/syntax/index.ts";
import { Failure, type Place, placeIn } from "../problem.ts";

/** Java code with `$x` for one node and `$$xs` for a list. */
export interface Pattern {
  /** What messages call it, such as "match". */
  readonly name: string;
  readonly form: "expression" | "statements";
  readonly roots: readonly Node[];
  readonly unit: CompilationUnit;
  /** Where the code stands in the unit's text. */
  readonly start: number;
  readonly end: number;
  /** Each use of a variable, in the order of the text. */
  readonly holes: readonly Hole[];
  /** Where the config has it. */
  readonly origin: Place | undefined;
}

export interface Hole {
  /** Without its dollar signs. */
  readonly name: string;
  readonly isList: boolean;
  readonly identifier: Identifier;
  /** The largest node that is nothing but the variable: a type, a parameter, or the statement `$s;`. */
  readonly node: Node;
}

export function parsePattern(text: string, name: string, origin?: Place): Pattern {
  const code = text.trim();
  const { roots, unit, offset, form, length } = parsed(code, name, origin);
  const holes = roots
    .flatMap((root) => [root, ...root.getDescendants()])
    .filter((node) => node.kind === "Identifier")
    .flatMap((identifier) => holeAt(identifier) ?? []);
  return { name, form, roots, unit, start: offset, end: offset + length, holes, origin };
}

interface Parsed extends Pick<Pattern, "roots" | "unit" | "form"> {
  readonly offset: number;
  readonly length: number;
}

function parsed(code: string, name: string, origin: Place | undefined): Parsed {
  const asExpression = (text: string): Parsed => {
    const { root, unit, offset } = parseExpression(text);
    return { roots: [root], unit, offset, form: "expression", length: text.length };
  };
  const asStatements = (text: string): Parsed => {
    const { root, unit, offset } = parseStatements(text);
    return { roots: root, unit, offset, form: "statements", length: text.length };
  };
  // `new int[] { 1 }` and `x -> {}` end like statements, and are none.
  const readings = code.endsWith("}")
    ? [asStatements, asExpression]
    : [code === "" || code.endsWith(";") ? asStatements : asExpression];
  let fault: JavaSyntaxError | undefined;
  for (const read of readings) {
    for (const text of new Set([code, withSemicolons(code)])) {
      try {
        return read(text);
      } catch (error) {
        if (!(error instanceof JavaSyntaxError)) throw error;
        fault = text === code && (!fault || error.offset > fault.offset) ? error : fault;
      }
    }
  }
  const remedy = "Write a Java expression, or statements that end in `;` or `}`.";
  throw patternFailure(
    { name, origin },
    placeIn(name, code, fault?.offset ?? 0),
    `does not parse. ${fault?.message}`,
    remedy,
  );
}

const LETTER = String.raw`[\w$\x80-\uffff]`;
// Looking for the `$` first keeps the look behind from crossing a run of white space once for each space in it.
const STARTS_STATEMENT = String.raw`(?=\$)(?<=(?:^|[;}]|\{(?<![\]=]\s*\{))\s*)`;
const BARE_LIST = String.raw`\$\$${LETTER}+(?=\s*(?:$|\})|\s+${LETTER})`;
const BARE_STATEMENT = String.raw`\$${LETTER}+(?=\s*\})`;
const BARE_VARIABLE = new RegExp(`${STARTS_STATEMENT}(?:${BARE_LIST}|${BARE_STATEMENT})`, "g");

/** A variable that stands for statements needs no semicolon: `{ $$body }`. */
function withSemicolons(code: string): string {
  const literals = skimLiterals(code).values();
  let literal = literals.next().value;
  return code.replace(BARE_VARIABLE, (variable: string, at: number): string => {
    while (literal && literal.end <= at) literal = literals.next().value;
    return literal && literal.start <= at ? variable : `${variable};`;
  });
}

function holeAt(identifier: Identifier): Hole | undefined {
  const [, signs, name] = /^(\$\$?)([^$].*)$/.exec(identifier.text) ?? [];
  if (name === undefined) return undefined;
  const { parent } = identifier;
  const isWrapper =
    parent.kind === "ExpressionStatement" ||
    ((parent.kind === "NamedType" || parent.kind === "Parameter") &&
      parent.start === identifier.start &&
      parent.end === identifier.end);
  const isList = signs === "$$";
  return { name, isList, identifier, node: isWrapper && (isList || parent.kind !== "Parameter") ? parent : identifier };
}

export function failureAt(
  pattern: Pattern,
  node: Node | undefined,
  fault: string,
  remedy: string,
  code = "invalid-pattern",
): Failure {
  const { name, unit, start, end } = pattern;
  const place = placeIn(name, unit.text.slice(start, end), (node?.start ?? start) - start, (node?.end ?? end) - start);
  return patternFailure(pattern, place, fault, remedy, code);
}

function patternFailure(
  { name, origin }: Pick<Pattern, "name" | "origin">,
  place: Place,
  fault: string,
  remedy: string,
  code = "invalid-pattern",
): Failure {
  const related = origin ? [{ message: "The config has it here.", place: origin }] : [];
  return new Failure("usage", { code, message: `The pattern of "${name}" ${fault}`, place, related, remedy });
}
