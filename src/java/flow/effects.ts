import { CONSTRUCTOR, type FieldSymbol, Flag, has, type MethodSymbol } from "../model/symbols.ts";
import { bind, type Call, type Context, constantOf, invocationOf, symbolOf, typeOf } from "../resolve/index.ts";
import { childrenOf, type Expression, type Node, unlessUnparsable } from "../syntax/index.ts";
import { purityOf } from "./platform.ts";

/** What running a piece of code may do. */
export interface Effects {
  /** Whether it may change a field, an array or the world outside, or leave by a jump. */
  writes: boolean;
  /** Whether its value may depend on such a change. */
  reads: boolean;
  /** Whether it makes an object, so that doing it twice gives two. */
  allocates: boolean;
  /** Whether it may throw, running out of memory aside. */
  mayThrow: boolean;
  readonly localsRead: Set<Node>;
  readonly localsAssigned: Set<Node>;
}

/** How many methods deep a call is followed. */
const DEPTH = 4;

const summaries = new WeakMap<MethodSymbol, Effects | undefined>();

export function effectsOf(context: Context, node: Node): Effects {
  return scan(context, node, 0);
}

export function hasSideEffects(context: Context, node: Node): boolean {
  const { writes, localsAssigned } = effectsOf(context, node);
  return writes || localsAssigned.size > 0;
}

/** Whether code can go unevaluated. It may throw, but only by a fault such as a null pointer. */
export const mayDrop = (context: Context, node: Node): boolean => !hasSideEffects(context, node);

export function mayRepeat(context: Context, node: Node): boolean {
  return !hasSideEffects(context, node) && !effectsOf(context, node).allocates;
}

/** Whether two pieces of code can run in either order. */
export function maySwap(context: Context, first: Node, second: Node): boolean {
  const disturbs = (a: Effects, b: Effects): boolean =>
    (a.writes && (b.writes || b.reads)) ||
    [...a.localsAssigned].some((each) => b.localsRead.has(each) || b.localsAssigned.has(each));
  const [a, b] = [effectsOf(context, first), effectsOf(context, second)];
  return !disturbs(a, b) && !disturbs(b, a);
}

/** Whether no other method can run in its place. */
export function isCertainTarget(method: MethodSymbol): boolean {
  const isClosed = has(method.owner, Flag.final) || method.owner.form === "record";
  return method.name === CONSTRUCTOR || isClosed || has(method, Flag.static | Flag.private | Flag.final);
}

function scan(context: Context, root: Node, depth: number): Effects {
  const effects: Effects = {
    writes: false,
    reads: false,
    allocates: false,
    mayThrow: false,
    localsRead: new Set(),
    localsAssigned: new Set(),
  };
  const stack = [root];
  for (let node = stack.pop(); node; node = stack.pop()) {
    // A lambda runs later, and reads only locals that never change.
    if (node.kind === "Lambda" || node.kind === "ClassBody" || node.kind.endsWith("Type")) continue;
    note(context, node, effects, depth);
    for (const child of childrenOf(node)) stack.push(child);
  }
  return effects;
}

function note(context: Context, node: Node, effects: Effects, depth: number): void {
  const isPrimitive = (operand: Expression): boolean => typeOf(context, operand).kind === "primitive";
  switch (node.kind) {
    case "Identifier": {
      if ("name" in node.parent && node.parent.name === node && node.parent.kind !== "FieldAccess") return;
      const {
        status,
        symbols: [symbol],
      } = bind(context, node);
      if (symbol?.kind === "local") effects.localsRead.add(symbol.declaration);
      else if (symbol?.kind === "field") effects.reads ||= !isFixed(symbol);
      else effects.reads ||= status !== "resolved" && symbol?.kind !== "class";
      return;
    }
    case "FieldAccess": {
      const symbol = symbolOf(bind(context, node.name));
      effects.mayThrow ||=
        node.target.kind !== "This" &&
        symbol?.kind !== "class" &&
        symbol?.kind !== "package" &&
        !(symbol?.kind === "field" && has(symbol, Flag.static));
      return;
    }
    case "Assignment":
      noteStore(context, node.target, effects);
      effects.mayThrow = true;
      return;
    case "Unary":
      if (node.operator === "++" || node.operator === "--") noteStore(context, node.operand, effects);
      effects.mayThrow ||= !isPrimitive(node.operand);
      return;
    case "Binary": {
      const [left, right] = [isPrimitive(node.left), isPrimitive(node.right)];
      const isDivision = (node.operator === "/" || node.operator === "%") && !constantOf(context, node.right);
      const isIdentity = (node.operator === "==" || node.operator === "!=") && !left && !right;
      effects.mayThrow ||= isDivision || (!(left && right) && !isIdentity);
      // Joining a string calls `toString()`.
      effects.reads ||= node.operator === "+" && [node.left, node.right].some((each) => !isPlainValue(context, each));
      return;
    }
    case "MethodCall":
    case "NewObject":
    case "ConstructorCall":
      noteCall(context, node, effects, depth);
      return;
    case "ArrayAccess":
    case "NewArray":
      effects.reads ||= node.kind === "ArrayAccess";
      effects.allocates ||= node.kind === "NewArray";
      effects.mayThrow = true;
      return;
    case "Return":
    case "Break":
    case "Continue":
      effects.writes ||= depth === 0;
      return;
    case "Throw":
    case "Assert":
    case "Synchronized":
    case "ForEach":
    case "Try":
    case "RecordPattern":
      effects.writes = true;
      effects.reads = true;
      effects.mayThrow = true;
      return;
    case "Cast":
    case "Conditional":
    case "SwitchExpression":
    case "SwitchStatement":
    case "MethodReference":
      effects.mayThrow = true;
      return;
    default:
  }
}

/** `System.out` and its fellows are final, and yet change (JLS 17.5.4). */
const isFixed = (field: FieldSymbol): boolean =>
  has(field, Flag.final) && field.owner.binaryName !== "java.lang.System";

function isPlainValue(context: Context, operand: Expression): boolean {
  const type = typeOf(context, operand);
  return (
    type.kind === "primitive" ||
    type.kind === "null" ||
    (type.kind === "declared" &&
      /^java\.lang\.(?:String|Integer|Long|Short|Byte|Character|Boolean|Double|Float)$/.test(type.symbol.binaryName))
  );
}

function noteStore(context: Context, target: Expression, effects: Effects): void {
  if (target.kind === "Parenthesized") {
    noteStore(context, target.expression, effects);
    return;
  }
  const symbol = target.kind === "Identifier" ? symbolOf(bind(context, target)) : undefined;
  if (symbol?.kind === "local") effects.localsAssigned.add(symbol.declaration);
  else effects.writes = true;
}

function noteCall(context: Context, call: Call, effects: Effects, depth: number): void {
  const method = symbolOf(invocationOf(context, call).binding);
  const isSubclassed = call.kind === "NewObject" && !!call.body;
  const known = method?.kind === "method" && !isSubclassed ? summaryOf(context, method, depth) : undefined;
  effects.writes ||= known?.writes ?? true;
  effects.reads ||= known?.reads ?? true;
  effects.allocates ||= call.kind === "NewObject" || !!known?.allocates;
  effects.mayThrow = true;
}

function summaryOf(context: Context, method: MethodSymbol, depth: number): Partial<Effects> | undefined {
  const purity = purityOf(method);
  if (purity) return { writes: false, reads: purity === "query" };
  const isAccessor = !method.declaration && method.owner.components.some((each) => each.name === method.name);
  if (isAccessor && method.parameterTypes.length === 0) return { writes: false, reads: false };
  const body = method.declaration?.body;
  if (!body || method.name === CONSTRUCTOR || !isCertainTarget(method) || depth >= DEPTH) return undefined;
  if (!summaries.has(method)) {
    // A method that reaches itself finds no summary, and so counts as doing anything.
    summaries.set(method, undefined);
    summaries.set(
      method,
      unlessUnparsable(() => scan(context.program.contextOf(body), body, depth + 1)),
    );
  }
  return summaries.get(method);
}
