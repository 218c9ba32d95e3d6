import {
  type Cst,
  each,
  type Fragment,
  find,
  get,
  has,
  incomplete,
  last,
  Misplaced,
  nth,
  optional,
} from "../parser/cst.ts";
import { read } from "../parser/parser.ts";
import type { Block, Catch, Expression, For, Statement, SwitchCase, Throw, Try } from "../tree.ts";
import { adopt, identifier, LazyNode, make } from "./build.ts";
import { typeDeclaration } from "./declarations.ts";
import { argumentsOf, expression, pattern } from "./expressions.ts";
import { constructorCall } from "./primaries.ts";
import { typeArgumentsOf } from "./types.ts";
import { localVariable, parameter } from "./variables.ts";

class LazyBlock extends LazyNode implements Block {
  readonly kind = "Block";
  readonly #fragment: Fragment;
  #statements: readonly Statement[] | undefined;

  constructor(cst: Cst) {
    super(cst);
    this.#fragment = cst.deferred ?? incomplete(cst);
  }

  get statements(): readonly Statement[] {
    this.#statements ??= adopt(this, read(this.#fragment, statementsOf));
    return this.#statements;
  }
}

export function block(cst: Cst): Block {
  return new LazyBlock(cst);
}

function statementsOf(owner: Cst): readonly Statement[] {
  return each(find(owner, "blockStatements"), "blockStatement", statement);
}

const expressionOf = (owner: Cst): Expression => expression(get(owner, "expression"));
const bodyOf = (owner: Cst): Statement => statement(get(owner, "statement"));

function statement(cst: Cst): Statement {
  switch (cst.name) {
    case "block":
      return block(cst);
    case "localVariableDeclarationStatement":
      return localVariable(nth(cst, 0), cst);
    case "classDeclaration":
    case "interfaceDeclaration":
      return typeDeclaration(cst);
    case "expressionStatement":
      return (
        constructorCall(cst) ??
        make({
          kind: "ExpressionStatement",
          parent: undefined,
          start: cst.start,
          end: cst.end,
          expression: expression(nth(cst, 0)),
        })
      );
    case "unqualifiedExplicitConstructorInvocation":
      return make({
        kind: "ConstructorCall",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        callee: has(cst, "This") ? "this" : "super",
        outer: undefined,
        typeArguments: typeArgumentsOf(find(cst, "typeArguments")),
        arguments: argumentsOf(cst),
      });
    case "emptyStatement":
      return make({ kind: "Empty", parent: undefined, start: cst.start, end: cst.end });
    case "labeledStatement":
      return make({
        kind: "Labeled",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        label: identifier(nth(cst, 0)),
        body: bodyOf(cst),
      });
    case "ifStatement":
      return ifChain(cst);
    case "whileStatement":
      return make({
        kind: "While",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        condition: expressionOf(cst),
        body: bodyOf(cst),
      });
    case "doStatement":
      return make({
        kind: "Do",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        condition: expressionOf(cst),
        body: bodyOf(cst),
      });
    case "basicForStatement":
      return basicFor(cst);
    case "enhancedForStatement":
      return make({
        kind: "ForEach",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        variable: localVariable(get(cst, "localVariableDeclaration")),
        iterable: expressionOf(cst),
        body: bodyOf(cst),
      });
    case "breakStatement":
      return make({
        kind: "Break",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        label: optional(cst, "Identifier", identifier),
      });
    case "continueStatement":
      return make({
        kind: "Continue",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        label: optional(cst, "Identifier", identifier),
      });
    case "returnStatement":
      return make({
        kind: "Return",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        expression: optional(cst, "expression", expression),
      });
    case "throwStatement":
      return throwStatement(cst);
    case "yieldStatement":
      return make({ kind: "Yield", parent: undefined, start: cst.start, end: cst.end, expression: expressionOf(cst) });
    case "assertStatement":
      return make({
        kind: "Assert",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        condition: expressionOf(cst),
        detail: has(cst, "Colon") ? expression(nth(cst, 3)) : undefined,
      });
    case "synchronizedStatement":
      return make({
        kind: "Synchronized",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        lock: expressionOf(cst),
        body: block(last(cst)),
      });
    case "switchStatement":
      return make({
        kind: "SwitchStatement",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        selector: expressionOf(cst),
        cases: casesOf(cst),
      });
    case "tryStatement":
      return tryStatement(find(cst, "tryWithResourcesStatement") ?? cst);
    default:
      return statement(nth(cst, 0));
  }
}

function throwStatement(cst: Cst): Throw {
  return make({ kind: "Throw", parent: undefined, start: cst.start, end: cst.end, expression: expressionOf(cst) });
}

/** The children run `if ( condition ) statement else` for each link, and may end in a last statement. */
function ifChain(cst: Cst): Statement {
  const LINK = 6;
  const hasElse = cst.children.length % LINK === 1;
  let alternative = hasElse ? statement(last(cst)) : undefined;
  for (let at = cst.children.length - (hasElse ? LINK + 1 : LINK - 1); at >= 0; at -= LINK) {
    const keyword = nth(cst, at);
    alternative = make({
      kind: "If",
      parent: undefined,
      start: keyword.start,
      end: cst.end,
      condition: expression(nth(cst, at + 2)),
      consequence: statement(nth(cst, at + 4)),
      alternative,
    });
  }
  return alternative ?? incomplete(cst);
}

function basicFor(cst: Cst): For {
  const expressionsOf = (owner: Cst | undefined): For["updates"] =>
    each(find(owner, "statementExpressionList"), "statementExpression", (child) =>
      make({
        kind: "ExpressionStatement",
        parent: undefined,
        start: child.start,
        end: child.end,
        expression: expression(child),
      }),
    );
  const head = find(cst, "forInit");
  const variable = optional(head, "localVariableDeclaration", localVariable);
  return make({
    kind: "For",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    initializers: variable ? [variable] : expressionsOf(head),
    condition: optional(cst, "expression", expression),
    updates: expressionsOf(find(cst, "forUpdate")),
    body: bodyOf(cst),
  });
}

function tryStatement(cst: Cst): Try {
  return make({
    kind: "Try",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    resources: each(
      find(find(cst, "resourceSpecification"), "resourceList"),
      "resource",
      (resource) => optional(resource, "localVariableDeclaration", localVariable) ?? expression(resource),
    ),
    body: block(get(cst, "block")),
    catches: each(find(cst, "catches"), "catchClause", catchClause),
    finalizer: optional(find(cst, "finally"), "block", block),
  });
}

function catchClause(cst: Cst): Catch {
  return make({
    kind: "Catch",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    parameter: parameter(get(cst, "catchFormalParameter")),
    body: block(last(cst)),
  });
}

export function casesOf(owner: Cst): readonly SwitchCase[] {
  const cases = each(last(owner), "switchRule", switchCase);
  const odd = cases.find(({ rule }) => !rule !== !cases[0]?.rule);
  if (odd) throw new Misplaced(odd, "A switch cannot mix `->` cases with `:` cases.");
  return cases;
}

function switchCase(cst: Cst): SwitchCase {
  const label = nth(cst, 0);
  return make({
    kind: "SwitchCase",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    labels: has(label, "casePattern")
      ? each(label, "casePattern", pattern)
      : each(label, has(label, "Null") ? "Null" : "caseConstant", expression),
    isDefault: has(label, "Default"),
    guard: optional(label, "guard", expressionOf),
    rule:
      optional(cst, "block", block) ??
      optional(cst, "throwStatement", throwStatement) ??
      optional(cst, "expressionStatement", expression),
    statements: statementsOf(cst),
  });
}
