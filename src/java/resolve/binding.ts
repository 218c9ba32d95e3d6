import { missingName } from "../model/missing-class.ts";
import { type ClassSymbol, Flag, has, type JavaSymbol } from "../model/symbols.ts";
import type { UnknownType } from "../model/types.ts";
import type { ImportDeclaration } from "../syntax/index.ts";

/** What a name means. */
export interface Binding {
  readonly status: "resolved" | "ambiguous" | "unknown";
  /**
   * Resolved: the symbol; all that a static import brings in; none for a label, a module or an array's `length`.
   * Otherwise the known candidates, or the missing class that the name stands for.
   */
  readonly symbols: readonly JavaSymbol[];
  /** The classes whose absence leaves it unknown. On a resolved name: those taken not to hide it. */
  readonly missing: readonly string[];
  /** Whether an unknown name is sure to mean one of the candidates. */
  readonly isExhaustive?: boolean | undefined;
  /** Set where the name is looked up in a type that is not known. */
  readonly receiver?: UnknownType | undefined;
  /** The imports that supply a simple name, or that may supply an unknown one. */
  readonly via?: readonly ImportDeclaration[] | undefined;
  /** For a simple name, the enclosing class that has it as a member. */
  readonly scopeClass?: ClassSymbol | undefined;
}

export const NOT_FOUND: Binding = { status: "unknown", symbols: [], missing: [] };
export const NO_SYMBOL: Binding = { status: "resolved", symbols: [], missing: [] };

export function resolved(symbol: JavaSymbol): Binding {
  if (symbol.kind === "class" && symbol.origin === "missing") {
    return { status: "unknown", symbols: [symbol], missing: [missingName(symbol)] };
  }
  return { status: "resolved", symbols: [symbol], missing: [] };
}

/** The outcome of a lookup that had to find one symbol, in a hierarchy with these gaps. */
export function oneOf(symbols: readonly JavaSymbol[], gaps: readonly ClassSymbol[] = []): Binding {
  const [first] = symbols;
  if (!first) return hiddenIn(gaps);
  return symbols.length === 1 ? resolved(first) : { status: "ambiguous", symbols, missing: [] };
}

/** A name that one of the missing classes may declare. A generated one may also inherit it from the project. */
export function hiddenIn(gaps: readonly ClassSymbol[], candidates: readonly JavaSymbol[] = []): Binding {
  const missing = gaps.map(missingName);
  const isUnbuilt = gaps.some((gap) => has(gap, Flag.unbuilt));
  const receiver: UnknownType | undefined = isUnbuilt ? { kind: "unknown", missing, carries: undefined } : undefined;
  return { status: "unknown", symbols: candidates, missing, receiver };
}

export function memberOfUnknown(receiver: UnknownType): Binding {
  return { status: "unknown", symbols: [], missing: receiver.missing, receiver };
}

/** The one symbol of a resolved name. */
export function symbolOf(binding: Binding): JavaSymbol | undefined {
  return binding.status === "resolved" ? binding.symbols[0] : undefined;
}

/** The class that a name stands for, even a missing one. */
export function classOfBinding({ symbols: [first] }: Binding): ClassSymbol | undefined {
  return first?.kind === "class" ? first : undefined;
}
