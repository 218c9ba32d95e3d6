import { LIMITS, TOO_DEEP } from "../errors.ts";
import { type Cst, each, find, get, has, last, Misplaced, NONE, nth, optional } from "../parser/cst.ts";
import { read } from "../parser/parser.ts";
import type {
  ArrayInitializer,
  Assignment,
  BinaryOperator,
  Expression,
  Initializer,
  Lambda,
  Literal,
  Parameter,
  Pattern,
  Unary,
} from "../tree.ts";
import { make } from "./build.ts";
import { creation, primary } from "./primaries.ts";
import { block, casesOf } from "./statements.ts";
import { annotation, namedType, type } from "./types.ts";
import { localVariable, parameter } from "./variables.ts";

export function expression(rule: Cst): Expression {
  let cst = rule;
  // Most expressions are wrapped in several rules that add nothing.
  while (cst.children.length === 1 && cst.name !== "primary") cst = nth(cst, 0);
  if (cst.deferred) return read(cst.deferred, expression);
  switch (cst.name) {
    case "primary":
      return primary(cst);
    case "binaryExpression":
      return operatorChain(cst);
    case "unaryExpression":
    case "unaryExpressionNotPlusMinus":
      return unary(cst);
    case "conditionalExpression":
      return make({
        kind: "Conditional",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        condition: expression(nth(cst, 0)),
        consequence: expression(nth(cst, 2)),
        alternative: expression(nth(cst, 4)),
      });
    case "lambdaExpression":
      return lambda(cst);
    case "parenthesisExpression":
      return make({
        kind: "Parenthesized",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        expression: expression(nth(cst, 1)),
      });
    case "primitiveCastExpression":
    case "referenceTypeCastExpression":
      return cast(cst);
    case "switchStatement":
      return make({
        kind: "SwitchExpression",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        selector: expression(get(cst, "expression")),
        cases: casesOf(cst),
      });
    case "arrayCreationExpression":
    case "unqualifiedClassInstanceCreationExpression":
      return creation(cst, undefined);
    case "expressionStatement":
      return expression(nth(cst, 0));
    case "This":
      return make({ kind: "This", parent: undefined, start: cst.start, end: cst.end, qualifier: undefined });
    default:
      return make({
        kind: "Literal",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        form: literalForm(cst),
        text: cst.image,
      });
  }
}

const ESCAPE = String.raw`\\(?:[btnfrs"'\\]|[0-3][0-7]{2}|[0-7]{1,2})`;
const CHARACTER = new RegExp(String.raw`^'(?:[^\\']|${ESCAPE})'$`);

function literalForm(token: Cst): Literal["form"] {
  const { image } = token;
  if (image[0] === '"') return image.startsWith('"""') ? "text-block" : "string";
  if (image[0] === "'") {
    if (!CHARACTER.test(image)) throw new Misplaced(token, "A character literal must hold exactly one character.");
    return "char";
  }
  if (image === "null") return "null";
  if (image === "true" || image === "false") return "boolean";
  if (!(/^0x/i.test(image) ? /p/i : /[.edf]/i).test(image)) return /l$/i.test(image) ? "long" : "int";
  return /f$/i.test(image) ? "float" : "double";
}

/** Loosest first (JLS 15.17 to 15.24). */
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >= instanceof", "<< >> >>>", "+ -", "* / %"].flatMap((level, index) =>
    level.split(" ").map((operator): [string, number] => [operator, index + 1]),
  ),
);

/** The grammar leaves `a + b * c` flat: operands and operators take turns, and an assignment can only come last. */
function operatorChain(cst: Cst): Expression {
  const waiting: { left: Expression; operator: BinaryOperator; precedence: number }[] = [];
  let right = expression(nth(cst, 0));
  const reduce = (tightness: number): void => {
    for (let top = waiting.at(-1); top && top.precedence >= tightness; top = waiting.at(-1)) {
      const { left, operator } = top;
      right = make({ kind: "Binary", parent: undefined, start: left.start, end: right.end, left, operator, right });
      waiting.pop();
    }
  };
  for (let at = 1; at < cst.children.length; at += 2) {
    const sign = nth(cst, at);
    const operand = nth(cst, at + 1);
    const operator = sign.image || sign.children.map((token) => token.image).join("");
    const precedence = PRECEDENCE.get(operator) ?? 0;
    reduce(precedence);
    if (operator === "instanceof") {
      right = make({
        kind: "InstanceOf",
        parent: undefined,
        start: right.start,
        end: operand.end,
        expression: right,
        test: operand.name === "pattern" ? pattern(operand) : type(operand),
      });
    } else if (precedence === 0) {
      right = make({
        kind: "Assignment",
        parent: undefined,
        start: right.start,
        end: operand.end,
        target: right,
        operator: operator as Assignment["operator"],
        value: expression(operand),
      });
    } else {
      waiting.push({ left: right, operator: operator as BinaryOperator, precedence });
      right = expression(operand);
    }
  }
  reduce(0);
  return right;
}

function unary(cst: Cst): Expression {
  const core = cst.children.findIndex((child) => child.name === "primary");
  if (cst.children.length > LIMITS.nesting + 1) throw new RangeError(TOO_DEEP);
  let operand = primary(nth(cst, core));
  for (const sign of cst.children.slice(core + 1)) {
    operand = make({
      kind: "Unary",
      parent: undefined,
      start: operand.start,
      end: sign.end,
      operator: sign.image as Unary["operator"],
      postfix: true,
      operand,
    });
  }
  for (const sign of cst.children.slice(0, core).reverse()) {
    operand = make({
      kind: "Unary",
      parent: undefined,
      start: sign.start,
      end: operand.end,
      operator: sign.image as Unary["operator"],
      postfix: false,
      operand,
    });
  }
  return operand;
}

function cast(cst: Cst): Expression {
  const first = type(nth(cst, 1));
  const more = each(cst, "additionalBound", namedType);
  const final = more.at(-1);
  return make({
    kind: "Cast",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    type: final
      ? make({
          kind: "IntersectionType",
          parent: undefined,
          start: first.start,
          end: final.end,
          types: [first, ...more],
        })
      : first,
    expression: expression(last(cst)),
  });
}

function lambda(cst: Cst): Lambda {
  const body = nth(last(cst), 0);
  return make({
    kind: "Lambda",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    parameters: lambdaParameters(nth(cst, 0)),
    body: body.name === "block" ? block(body) : expression(body),
  });
}

function lambdaParameters(cst: Cst): readonly Parameter[] {
  const parenthesized = find(cst, "lambdaParametersWithBraces");
  if (!parenthesized) return [parameter(cst)];
  const list = find(parenthesized, "lambdaParameterList");
  return list
    ? nth(list, 0)
        .children.filter((child) => child.name !== "Comma")
        .map(parameter)
    : NONE;
}

export function argumentsOf(owner: Cst): readonly Expression[] {
  return optional(owner, "argumentList", argumentList) ?? NONE;
}

export function argumentList(cst: Cst): readonly Expression[] {
  return cst.deferred ? read(cst.deferred, argumentList) : each(cst, "expression", expression);
}

/** A `variableInitializer` or an `elementValue`. */
export function initializer(rule: Cst): Initializer {
  const cst = rule.name === "variableInitializer" || rule.name === "elementValue" ? nth(rule, 0) : rule;
  if (cst.name === "annotation") return annotation(cst);
  return has(cst, "LCurly") ? arrayInitializer(cst) : expression(cst);
}

export function arrayInitializer(cst: Cst): ArrayInitializer {
  const values = find(cst, "elementValueList");
  const elements = values
    ? each(values, "elementValue", initializer)
    : each(find(cst, "variableInitializerList"), "variableInitializer", initializer);
  return make({ kind: "ArrayInitializer", parent: undefined, start: cst.start, end: cst.end, elements });
}

export function pattern(cst: Cst): Pattern {
  switch (cst.name) {
    case "typePattern":
      return make({
        kind: "TypePattern",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        variable: localVariable(nth(cst, 0)),
      });
    case "recordPattern":
      return make({
        kind: "RecordPattern",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        type: type(nth(cst, 0)),
        components: each(find(cst, "componentPatternList"), "componentPattern", pattern),
      });
    case "matchAllPattern":
      return make({ kind: "MatchAllPattern", parent: undefined, start: cst.start, end: cst.end });
    default:
      return pattern(nth(cst, 0));
  }
}
