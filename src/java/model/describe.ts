import { missingName } from "./missing-class.ts";
import { erasure } from "./substitution.ts";
import { CONSTRUCTOR, type JavaSymbol } from "./symbols.ts";
import type { Type } from "./types.ts";

/** A type as Java writes it, with qualified names. */
export function describeType(type: Type): string {
  switch (type.kind) {
    case "primitive":
      return type.name;
    case "declared": {
      const name = type.outer ? `${describeType(type.outer)}.${type.symbol.name}` : describeSymbol(type.symbol);
      return type.typeArguments.length > 0 ? `${name}<${type.typeArguments.map(describeType).join(", ")}>` : name;
    }
    case "array":
      return `${describeType(type.component)}[]`;
    case "variable":
      return type.captured ? `capture of ${describeType(type.captured)}` : type.name;
    case "wildcard":
      return type.bound ? `? ${type.variance} ${describeType(type.bound)}` : "?";
    case "intersection":
      return type.types.map(describeType).join(" & ");
    default:
      return type.kind;
  }
}

/** A symbol as a selector spells it. */
export function describeSymbol(symbol: JavaSymbol): string {
  switch (symbol.kind) {
    case "class":
      return symbol.origin === "missing" ? missingName(symbol) : symbol.qualifiedName;
    case "field":
      return `${describeSymbol(symbol.owner)}#${symbol.name}`;
    case "method": {
      const name = symbol.name === CONSTRUCTOR ? symbol.owner.name : symbol.name;
      const parameters = symbol.parameterTypes.map((type) => describeType(erasure(type)));
      return `${describeSymbol(symbol.owner)}#${name}(${parameters.join(", ")})`;
    }
    default:
      return symbol.name;
  }
}

/** "the field shop.Cart#total", for messages. */
export function describeWithKind(symbol: JavaSymbol): string {
  const kinds = { class: "type", field: "field", local: "variable", variable: "type parameter", package: "package" };
  const kind = symbol.kind !== "method" ? kinds[symbol.kind] : symbol.name === CONSTRUCTOR ? "constructor" : "method";
  return `the ${kind} ${describeSymbol(symbol)}`;
}
