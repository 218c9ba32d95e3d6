/**
 * How the parser chooses where one token does not settle it. java-parser's own strategy simulates the grammar, which
 * costs most of a short run and misreads `when x -> …`; these look ahead directly.
 */

import { PRIMITIVES } from "../text/words.ts";
import {
  type Ahead,
  type Declaration,
  declarationAhead,
  isAnnotation,
  isCast,
  isDimension,
  isLambda,
  isName,
  isPattern,
  isPrimitiveCast,
  isVariable,
  isYield,
  kindAt,
  skipAngles,
  skipAnnotations,
  skipModifiers,
  skipRestOfType,
  skipType,
  skipVariableType,
  typeDeclarationAt,
} from "./lookahead.ts";

/** The index of the alternative to take, or nothing to go by the next token. */
export type Choice = (ahead: Ahead) => number | undefined;

const firstIf =
  (test: (ahead: Ahead) => boolean): Choice =>
  (ahead) =>
    test(ahead) ? 0 : 1;

/** Chooses among declarations that the grammar lists in this order. */
const declarations =
  (...order: (Declaration | ";")[]): Choice =>
  (ahead) =>
    Math.max(0, order.indexOf(kindAt(ahead, 1) === ";" ? ";" : declarationAhead(ahead)));

const afterAnnotations = (ahead: Ahead, from = 1): string => kindAt(ahead, skipAnnotations(ahead, from));
const fixedArity = firstIf((ahead) => afterAnnotations(ahead, skipVariableType(ahead)) !== "...");
const primitiveFirst = firstIf((ahead) => PRIMITIVES.has(afterAnnotations(ahead)));
const receiverFirst = firstIf((ahead) => {
  const at = skipVariableType(ahead);
  return kindAt(ahead, at) === "this" || (isName(ahead, at) && kindAt(ahead, at + 1) === ".");
});

/** By rule, for its `OR` with no number, or by rule and `OR`. */
export const CHOICES: Readonly<Record<string, Choice>> = {
  compilationUnit: firstIf((ahead) => !isModule(ahead)),
  importDeclaration: firstIf((ahead) => kindAt(ahead, 1) === "import"),
  typeDeclaration: declarations(";", "class", "interface", "field", "method"),
  classMemberDeclaration: declarations("field", "method", "class", "interface", ";"),
  interfaceMemberDeclaration: declarations("field", "method", "class", "interface", ";"),
  annotationInterfaceMemberDeclaration: declarations("method", "field", "class", "interface", ";"),
  recordBodyDeclaration: firstIf((ahead) => declarationAhead(ahead) === "compact-constructor"),
  classBodyDeclaration(ahead: Ahead): number {
    if (kindAt(ahead, 1) === "{") return 1;
    if (kindAt(ahead, 1) === "static" && kindAt(ahead, 2) === "{") return 2;
    return declarationAhead(ahead) === "constructor" ? 3 : 0;
  },
  classDeclaration: (ahead) => (kindAt(ahead, 1) === "class" ? 0 : kindAt(ahead, 1) === "enum" ? 1 : 2),
  methodDeclarator: receiverFirst,
  constructorDeclarator: receiverFirst,
  formalParameter: fixedArity,
  normalLambdaParameter: fixedArity,
  annotation: (ahead) => (kindAt(ahead, 1) === ")" ? 2 : kindAt(ahead, 2) === "=" ? 0 : 1),
  elementValue: (ahead) => (kindAt(ahead, 1) === "@" ? 2 : undefined),

  referenceType: primitiveFirst,
  typeArgument: firstIf((ahead) => afterAnnotations(ahead) !== "?"),
  typeArgumentsOrDiamond: firstIf((ahead) => kindAt(ahead, 2) === ">"),

  blockStatement(ahead: Ahead): number {
    if (kindAt(ahead, 1) === "<") return 4;
    const at = skipModifiers(ahead, 1);
    const type = typeDeclarationAt(ahead, at);
    if (type) return type === "class" ? 1 : 2;
    return at > 1 || (isName(ahead, skipType(ahead, 1)) && !isYield(ahead)) ? 0 : 3;
  },
  statement: (ahead) => (kindAt(ahead, 1) === "identifier" && kindAt(ahead, 2) === ":" ? 1 : undefined),
  statementWithoutTrailingSubstatement(ahead: Ahead): number | undefined {
    if (kindAt(ahead, 1) === "identifier") return isYield(ahead) ? 1 : 3;
    return kindAt(ahead, 1) === "switch" ? 5 : undefined;
  },
  "switchLabel OR2": (ahead) => (kindAt(ahead, 1) === "null" ? 0 : isPattern(ahead) ? 1 : 2),
  forStatement(ahead: Ahead): number {
    let at = skipType(ahead, skipModifiers(ahead, 3));
    if (!isName(ahead, at++)) return 0;
    while (isDimension(ahead, at)) at = skipAnnotations(ahead, at) + 2;
    return kindAt(ahead, at) === ":" ? 1 : 0;
  },
  forInit: firstIf(isVariable),
  resource: firstIf(isVariable),
  tryStatement: firstIf((ahead) => kindAt(ahead, 2) !== "("),

  expression: firstIf(isLambda),
  lambdaParameterList: firstIf((ahead) => kindAt(ahead, 2) === "," || kindAt(ahead, 2) === ")"),
  "binaryExpression OR1": firstIf(isPattern),
  pattern: firstIf(isVariable),
  componentPattern: firstIf((ahead) => kindAt(ahead, 1) !== "_"),
  primaryPrefix(ahead: Ahead): number | undefined {
    const kind = afterAnnotations(ahead);
    if (kind === "identifier") return 4;
    if (kind === "(") return isCast(ahead) ? 5 : 6;
    return undefined;
  },
  primarySuffix(ahead: Ahead): number | undefined {
    if (kindAt(ahead, 1) === ".") return kindAt(ahead, 2) === "class" ? 2 : 0;
    if (kindAt(ahead, 1) === "[") return kindAt(ahead, 2) === "]" ? 2 : 3;
    return undefined;
  },
  castExpression: firstIf(isPrimitiveCast),
  referenceTypeCastExpression: firstIf(isLambda),
  newExpression(ahead: Ahead): number {
    let at = 1;
    do at = skipAngles(ahead, skipAnnotations(ahead, at + 1) + 1);
    while (kindAt(ahead, at) === ".");
    return kindAt(ahead, 2) !== "<" && afterAnnotations(ahead, at) === "[" ? 0 : 1;
  },
  arrayCreationExpression: primitiveFirst,
  "arrayCreationExpression OR2": firstIf((ahead) => !isDimension(ahead, 1)),
};

/** What must hold, besides a fitting next token, to enter an `OPTION` or to go round a `MANY`. */
export const CONDITIONS: Readonly<Record<string, (ahead: Ahead) => boolean>> = {
  "ordinaryCompilationUnit OPTION": (ahead) => afterAnnotations(ahead) === "package",
  "importDeclaration OPTION1": (ahead) => kindAt(ahead, 1) === "static" || kindAt(ahead, 2) === "identifier",
  "interfaceDeclaration MANY": (ahead) => kindAt(ahead, 1) !== "@" || isAnnotation(ahead, 1),
  "dimExprs MANY": (ahead) => !isDimension(ahead, 1),
  // In `f(a instanceof A b, c)` the comma is the call's.
  "variableDeclaratorList MANY": (ahead) => ahead.enclosingRule(2) !== "typePattern",
  "fqnOrRefTypePartCommon OPTION": (ahead) => kindAt(ahead, skipRestOfType(ahead, 1)) === "::",
  "ifStatement MANY": (ahead) => kindAt(ahead, 2) === "if",
};

function isModule(ahead: Ahead): boolean {
  let at = 1;
  while (kindAt(ahead, at) === "import") {
    while (kindAt(ahead, at) !== ";" && kindAt(ahead, at) !== "end") at++;
    while (kindAt(ahead, at) === ";") at++;
  }
  at = skipAnnotations(ahead, at);
  if (ahead.LA(at).image === "open") at++;
  return ahead.LA(at).image === "module" && kindAt(ahead, at + 1) === "identifier";
}
