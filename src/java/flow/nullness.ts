import { Flag, has, type MethodSymbol } from "../model/symbols.ts";
import { bind, type Context, invocationOf, symbolOf, typeOf, withoutParentheses } from "../resolve/index.ts";
import { type Expression, isExpression, type MethodCall, type Node, unlessUnparsable } from "../syntax/index.ts";
import { isCertainTarget } from "./effects.ts";
import { type Event, GraphTooLarge, graphOf } from "./graph.ts";
import { type Analysis, solve } from "./solver.ts";
import { namesOfInterest } from "./variables-of-interest.ts";

/** What is certain of a value. There is no "maybe null": what is not certain is not known. */
export type Fact = "null" | "not-null" | boolean;

/** By the declaration of a local, or by a choice whose value has just been settled. */
type State = ReadonlyMap<Node, Fact>;

/** A body with more steps than this is not analysed. A step is about one node. */
export const MOST_STEPS = 20_000;
/** How many methods deep a call is followed. */
const DEPTH = 3;

export interface Facts {
  readonly isTooLarge: boolean;
  /** The expressions that run, with what holds each time that they do. */
  readonly values: ReadonlyMap<Node, Fact | undefined>;
}

const analysed = new WeakMap<Context, Map<Node, Facts>>();
const results = new WeakMap<MethodSymbol, Fact | undefined>();

/** The method, initializer or constant whose flow holds a node. Lambdas belong to the code around them. */
export function bodyAround(node: Node): Node | undefined {
  const member = node.getParent((each) => each.parent?.kind === "ClassBody");
  return member?.kind === "MethodDeclaration" || member?.kind === "InitializerBlock" ? member.body : member;
}

/** `asked` is an expression whose facts are wanted, beyond those of the variables that meet `null`. */
export function factsIn(context: Context, body: Node, asked?: Node): Facts {
  const known = analysed.get(context) ?? new Map<Node, Facts>();
  analysed.set(context, known);
  if (asked) return analyse(context, body, 0, [asked]);
  const facts = known.get(body) ?? analyse(context, body, 0, []);
  known.set(body, facts);
  return facts;
}

function analyse(context: Context, body: Node, depth: number, asked: readonly Node[]): Facts {
  const values = new Map<Node, Fact | undefined>();
  const names = namesOfInterest(body, asked);
  if (names.size === 0 && asked.length === 0) return { isTooLarge: false, values };
  try {
    const steps = graphOf(body, MOST_STEPS);
    const analysis = new Nullness(context, names, depth);
    const states = solve(steps, analysis);
    for (const { index, event } of steps) {
      const state = states[index];
      if (!state || event.kind !== "evaluated" || !isExpression(event.node)) continue;
      const { node } = event;
      const isFollowed = (node.kind === "Identifier" || node.kind === "MethodCall") && names.has(nameOf(node));
      if (!isFollowed && !asked.includes(node)) continue;
      const fact = analysis.factOf(node, state);
      values.set(node, values.has(node) ? common(values.get(node), fact) : fact);
    }
    return { isTooLarge: false, values };
  } catch (error) {
    if (error instanceof GraphTooLarge) return { isTooLarge: true, values };
    throw error;
  }
}

const nameOf = (node: Extract<Node, { readonly kind: "Identifier" | "MethodCall" }>): string =>
  node.kind === "Identifier" ? node.text : `${node.name.text}()`;

function common(a: Fact | undefined, b: Fact | undefined): Fact | undefined {
  return a === b ? a : a === undefined || b === undefined || a === "null" || b === "null" ? undefined : "not-null";
}

function withFact(state: State, key: Node | undefined, fact: Fact | undefined): State {
  if (!key || state.get(key) === fact) return state;
  const next = new Map(state);
  if (fact === undefined) next.delete(key);
  else next.set(key, fact);
  return next;
}

class Nullness implements Analysis<State> {
  readonly initial: State = new Map();
  readonly #context: Context;
  readonly #names: ReadonlySet<string>;
  readonly #depth: number;

  constructor(context: Context, names: ReadonlySet<string>, depth: number) {
    this.#context = context;
    this.#names = names;
    this.#depth = depth;
  }

  join(known: State, other: State): State {
    if (known === other || [...known].every(([key, fact]) => common(fact, other.get(key)) === fact)) return known;
    const shared = [...known].map(([key, fact]) => [key, common(fact, other.get(key))] as const);
    return new Map(shared.flatMap(([key, fact]) => (fact === undefined ? [] : [[key, fact] as const])));
  }

  transfer(event: Event, state: State): State | undefined {
    switch (event.kind) {
      case "join":
        return state;
      case "result":
        if (!isConsumed(event.node)) return state;
        return withFact(
          state,
          event.node,
          typeof event.from === "boolean" ? event.from : this.factOf(event.from, state),
        );
      case "branch":
        return this.#assuming(event.node, event.outcome, state);
      case "evaluated":
        return this.#after(event.node, state);
    }
  }

  /** Of an expression that has just been evaluated. */
  factOf(node: Node, state: State): Fact | undefined {
    switch (node.kind) {
      case "Literal":
        return node.form === "null" ? "null" : node.form === "boolean" ? node.text === "true" : "not-null";
      case "Identifier": {
        const variable = this.#variable(node);
        return variable && state.get(variable);
      }
      case "Parenthesized":
        return this.factOf(node.expression, state);
      case "Cast":
        return node.type.kind === "PrimitiveType" ? "not-null" : this.factOf(node.expression, state);
      case "Assignment": {
        const variable = this.#variable(node.target);
        return node.operator !== "=" ? "not-null" : variable && state.get(variable);
      }
      case "MethodCall":
        return this.#resultOf(node);
      case "Binary":
        return state.get(node) ?? this.#outcomeOf(node, state) ?? "not-null";
      case "Unary":
        return state.get(node) ?? "not-null";
      case "Conditional":
      case "SwitchExpression":
        return state.get(node);
      case "FieldAccess":
      case "ArrayAccess":
        return undefined;
      default:
        return isExpression(node) || node.kind === "ArrayInitializer" ? "not-null" : undefined;
    }
  }

  /** The local that an expression reads, or has just assigned. */
  #variable(written: Node | undefined): Node | undefined {
    const node = written && isExpression(written) ? withoutParentheses(written) : undefined;
    if (node?.kind === "Assignment") return node.operator === "=" ? this.#variable(node.target) : undefined;
    const symbol =
      node?.kind === "Identifier" && this.#names.has(node.text) ? symbolOf(bind(this.#context, node)) : undefined;
    return symbol?.kind === "local" ? symbol.declaration : undefined;
  }

  #outcomeOf(node: Expression, state: State): boolean | undefined {
    const tested = testedBy(node);
    const fact = tested && this.factOf(tested, state);
    return fact === undefined || node.kind !== "Binary" ? undefined : (fact === "null") === (node.operator === "==");
  }

  #assuming(node: Expression, outcome: boolean, state: State): State | undefined {
    const fact = node.kind === "MethodCall" ? undefined : this.factOf(node, state);
    if (fact === !outcome) return undefined;
    if (node.kind === "InstanceOf") {
      const variable = this.#variable(node.expression);
      if (!outcome) return state;
      if (variable && state.get(variable) === "null") return undefined;
      const bound = node.test.kind === "TypePattern" ? node.test.variable.declarators[0] : undefined;
      return withFact(this.#notNull(variable, state), bound, "not-null");
    }
    const tested = testedBy(node);
    if (!tested || node.kind !== "Binary") return withFact(state, this.#variable(node), outcome);
    const variable = this.#variable(tested);
    return outcome === (node.operator === "==") ? withFact(state, variable, "null") : this.#notNull(variable, state);
  }

  #notNull(variable: Node | undefined, state: State): State {
    return variable && typeof state.get(variable) === "boolean" ? state : withFact(state, variable, "not-null");
  }

  #after(node: Node, state: State): State {
    switch (node.kind) {
      case "VariableDeclarator":
        return this.#names.has(node.name.text)
          ? withFact(state, node, node.initializer && this.factOf(node.initializer, state))
          : state;
      case "Catch":
        return withFact(state, node.parameter, "not-null");
      case "Assignment": {
        const variable = this.#variable(node.target);
        if (variable)
          return withFact(state, variable, node.operator === "=" ? this.factOf(node.value, state) : "not-null");
        return this.#dereferenced(withoutParentheses(node.target), node, state);
      }
      case "Unary":
        return node.operator === "++" || node.operator === "--"
          ? withFact(state, this.#variable(node.operand), "not-null")
          : state;
      default: {
        // A store looks at its target only once its value is there.
        const user = node.getParent((each) => each.kind !== "Parenthesized");
        const isStoredTo = user?.kind === "Assignment" && withoutParentheses(user.target) === node;
        return isStoredTo ? state : this.#dereferenced(node, node, state);
      }
    }
  }

  /** What was selected from is not null once `whole` is done, unless that has also given the variable another value. */
  #dereferenced(node: Node, whole: Node, state: State): State {
    const operand = this.#operandOf(node);
    const variable = this.#variable(operand);
    if (!variable || !operand || (state.get(variable) ?? "null") !== "null") return state;
    const isReassigned =
      whole.kind !== "ForEach" &&
      whole.kind !== "Synchronized" &&
      whole
        .getDescendants("Assignment")
        .some((each) => each.start >= operand.end && this.#variable(each.target) === variable);
    return isReassigned || !this.#needsInstance(node) ? state : withFact(state, variable, "not-null");
  }

  #operandOf(node: Node): Node | undefined {
    if (node.kind === "MethodCall" && node.name.text === "requireNonNull") return node.arguments[0];
    if (node.kind === "MethodCall" || node.kind === "FieldAccess") return node.target;
    return node.kind === "ArrayAccess"
      ? node.array
      : node.kind === "ForEach"
        ? node.iterable
        : node.kind === "Synchronized"
          ? node.lock
          : undefined;
  }

  /** A static member can be selected from null, and one that is not known may be static. */
  #needsInstance(node: Node): boolean {
    if (node.kind !== "MethodCall" && node.kind !== "FieldAccess") return true;
    const member = symbolOf(bind(this.#context, node.name));
    if (node.name.text === "requireNonNull")
      return member?.kind === "method" && member.owner.binaryName === "java.util.Objects";
    if (member?.kind === "field" || member?.kind === "method") return !has(member, Flag.static);
    return node.kind === "FieldAccess" && typeOf(this.#context, node.target).kind === "array";
  }

  #resultOf(call: MethodCall): Fact | undefined {
    const method = symbolOf(invocationOf(this.#context, call).binding);
    const body = method?.kind === "method" && isCertainTarget(method) ? method.declaration?.body : undefined;
    if (method?.kind !== "method" || !body) return undefined;
    if (method.returnType.kind === "primitive") return "not-null";
    // A tool may replace the body of a method that is annotated for it.
    const isPlain = method.annotations.every(({ type }) => type.packageName === "java.lang" || /null/i.test(type.name));
    if (!isPlain || this.#depth >= DEPTH) return undefined;
    if (!results.has(method)) {
      // A method that reaches itself finds nothing known.
      results.set(method, undefined);
      results.set(
        method,
        unlessUnparsable(() => resultOf(this.#context.program.contextOf(body), body, this.#depth + 1)),
      );
    }
    return results.get(method);
  }
}

/** What holds of every value that a method's body returns. */
function resultOf(context: Context, body: Node, depth: number): Fact | undefined {
  const isOwn = (each: Node): boolean =>
    each.getParent(({ kind }) => kind === "Lambda" || kind === "MethodDeclaration") === body.parent;
  const returned = body
    .getDescendants("Return")
    .flatMap((each) => (isOwn(each) && each.expression ? withoutParentheses(each.expression) : []));
  const { values, isTooLarge } = analyse(context, body, depth, returned);
  const facts = returned.filter((each) => values.has(each)).map((each) => values.get(each));
  return isTooLarge || facts.length === 0 ? undefined : facts.reduce(common);
}

/** What a comparison with the literal `null` tests. */
function testedBy(node: Node): Expression | undefined {
  if (node.kind !== "Binary" || (node.operator !== "==" && node.operator !== "!=")) return undefined;
  const [left, right] = [node.left, node.right].map(withoutParentheses);
  const isNull = (each: Expression | undefined): boolean => each?.kind === "Literal" && each.form === "null";
  return isNull(right) ? left : isNull(left) ? right : undefined;
}

/** The value of any other choice would only fill the state. */
function isConsumed(node: Node): boolean {
  const user = node.getParent((each) => each.kind !== "Parenthesized" && each.kind !== "Cast");
  return !!user && !["MethodCall", "NewObject", "ExpressionStatement"].includes(user.kind);
}
