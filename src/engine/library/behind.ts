// Leads from a view back to what it stands for.
import type * as model from "../../java/model/symbols.ts";
import type { Type as ModelType } from "../../java/model/types.ts";
import type { JavaSymbol, Type } from "./symbols.ts";

interface Registry {
  readonly symbols: WeakMap<object, model.JavaSymbol>;
  readonly types: WeakMap<object, ModelType>;
}

// A codemod's package may bring its own copy of jsnipe, whose functions are then handed this copy's views.
const REGISTRY = Symbol.for("jsnipe.views.1");
const registry: Registry = Reflect.get(globalThis, REGISTRY) ?? { symbols: new WeakMap(), types: new WeakMap() };
Reflect.set(globalThis, REGISTRY, registry);
const { symbols, types } = registry;

/** The model's symbol behind what a codemod was given. */
export function symbolBehind(view: JavaSymbol): model.JavaSymbol {
  const symbol = symbols.get(view);
  if (!symbol) throw new Error(`${String(view)} is no class, field, method or variable of this project.`);
  return symbol;
}

export function typeBehind(view: Type): ModelType {
  const type = types.get(view);
  if (!type) throw new Error(`${String(view)} is no type of this project.`);
  return type;
}

export function standingFor<View extends JavaSymbol>(symbol: model.JavaSymbol, view: View): View {
  symbols.set(view, symbol);
  return view;
}

export function standingForType(type: ModelType, view: Type): Type {
  types.set(view, type);
  if (type.kind === "declared") symbols.set(view, type.symbol);
  if (type.kind === "variable") symbols.set(view, type.original ?? type);
  return view;
}
