import { describeSymbol, describeType } from "../../java/model/describe.ts";
import { erasure, thisType } from "../../java/model/substitution.ts";
import { isSameType } from "../../java/model/subtyping.ts";
import * as model from "../../java/model/symbols.ts";
import type { Type as ModelType } from "../../java/model/types.ts";
import { typeOfLocal } from "../../java/resolve/index.ts";
import { type CompilationUnit, type ModifierKeyword, unitOf } from "../../java/syntax/index.ts";
import { isAssignable, isOfTypeNamed } from "../assignability.ts";
import type { Project } from "../project/project.ts";
import { pathOf } from "../references.ts";
import type { Field, JavaSymbol, Method, Type, Variable } from "./symbols.ts";

const symbols = new WeakMap<object, model.JavaSymbol>();
const types = new WeakMap<object, ModelType>();
const views = new WeakMap<Project, WeakMap<object, JavaSymbol>>();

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

/** One object for each symbol, so that `===` tells them apart. */
export function viewOf(project: Project, symbol: model.ClassSymbol): Type;
export function viewOf(project: Project, symbol: model.FieldSymbol): Field;
export function viewOf(project: Project, symbol: model.MethodSymbol): Method;
export function viewOf(project: Project, symbol: model.FieldSymbol | model.MethodSymbol): Field | Method;
export function viewOf(project: Project, symbol: model.LocalSymbol): Variable;
export function viewOf(project: Project, symbol: Exclude<model.JavaSymbol, model.PackageSymbol>): JavaSymbol;
export function viewOf(project: Project, symbol: Exclude<model.JavaSymbol, model.PackageSymbol>): JavaSymbol {
  const known = views.get(project) ?? new WeakMap<object, JavaSymbol>();
  views.set(project, known);
  const view = known.get(symbol) ?? newView(project, symbol);
  known.set(symbol, view);
  symbols.set(view, symbol);
  return view;
}

function newView(project: Project, symbol: Exclude<model.JavaSymbol, model.PackageSymbol>): JavaSymbol {
  if (symbol.kind === "class") return typeView(project, thisType(symbol));
  if (symbol.kind === "variable") return typeView(project, symbol);
  const view = (type: ModelType): Type => typeView(project, type);
  const common = {
    name: symbol.name,
    modifiers: modifiersOf("flags" in symbol ? symbol.flags : 0),
    getCompilationUnit: (): CompilationUnit => unitDeclaring(project, symbol),
    toString: (): string => describeSymbol(symbol),
  };
  if (symbol.kind === "local") {
    const { declaration } = symbol;
    return {
      ...common,
      kind: "local",
      declaration,
      type: view(typeOfLocal(project.contextOf(declaration), symbol)),
    };
  }
  const owner = viewOf(project, symbol.owner);
  if (symbol.kind === "field")
    return { ...common, kind: "field", owner, declaration: symbol.declaration, type: view(symbol.type) };
  return {
    ...common,
    kind: symbol.name === model.CONSTRUCTOR ? "constructor" : "method",
    owner,
    declaration: symbol.declaration,
    parameterTypes: symbol.parameterTypes.map(view),
    returnType: view(symbol.returnType),
    thrownTypes: symbol.thrownTypes.map(view),
  };
}

export function typeView(project: Project, type: ModelType): Type {
  const symbol = type.kind === "declared" ? type.symbol : undefined;
  const header = symbol?.declaration?.parent;
  const view: Type = {
    kind: type.kind === "declared" ? "class" : type.kind,
    name: symbol?.name ?? describeType(type),
    qualifiedName: describeType(type.kind === "variable" ? type : erasure(type)),
    modifiers: modifiersOf(symbol?.flags ?? 0),
    form: symbol?.form,
    origin: symbol?.origin,
    declaration: header?.kind === "TypeDeclaration" ? header : undefined,
    componentType: type.kind === "array" ? typeView(project, type.component) : undefined,
    get erasure(): Type {
      return typeView(project, erasure(type));
    },
    toString: () => describeType(type),
    equals: (other) => isSameType(type, typeBehind(other)),
    isAssignableTo: (other) =>
      typeof other === "string" ? isOfTypeNamed(type, other) === true : isAssignable(type, typeBehind(other)),
    getCompilationUnit(): CompilationUnit {
      if (symbol) return unitDeclaring(project, symbol);
      if (type.kind === "variable" && type.declaration) return unitOf(type.declaration);
      throw new Error(`${describeType(type)} has no compilation unit: it is declared nowhere.`);
    },
  };
  types.set(view, type);
  if (symbol) symbols.set(view, symbol);
  return view;
}

function unitDeclaring(project: Project, symbol: model.JavaSymbol): CompilationUnit {
  const path = pathOf(symbol);
  if (path !== undefined) return project.unit(path);
  const isMissing = symbol.kind === "class" && symbol.origin === "missing";
  throw new Error(
    `${describeSymbol(symbol)} has no compilation unit: it ${isMissing ? "could not be found" : "is in a compiled library"}.`,
  );
}

const KEYWORDS = [
  "public",
  "protected",
  "private",
  "abstract",
  "default",
  "static",
  "final",
  "sealed",
  "transient",
  "native",
] as const;

function modifiersOf(flags: number): ReadonlySet<ModifierKeyword> {
  return new Set(KEYWORDS.filter((keyword) => (flags & model.Flag[keyword]) !== 0));
}
