// A view is what a codemod is given for one of the model's symbols or types. Each works out its parts when asked.
import { thisType } from "../../java/model/substitution.ts";
import type * as model from "../../java/model/symbols.ts";
import type { Type as ModelType } from "../../java/model/types.ts";
import type { Project } from "../project/project.ts";
import { standingFor, standingForType } from "./behind.ts";
import { fieldView, methodView, variableView } from "./member-views.ts";
import type { Field, JavaSymbol, Method, Type, Variable } from "./symbols.ts";
import { type Marks, UNMARKED } from "./type-marks.ts";
import { TypeView } from "./type-view.ts";

type Viewable = Exclude<model.JavaSymbol, model.PackageSymbol>;

const views = new WeakMap<Project, WeakMap<object, JavaSymbol>>();

/** One object for each symbol as it is declared, so that `===` tells them apart. */
export function viewOf(project: Project, symbol: model.ClassSymbol): Type;
export function viewOf(project: Project, symbol: model.FieldSymbol): Field;
export function viewOf(project: Project, symbol: model.MethodSymbol): Method;
export function viewOf(project: Project, symbol: model.FieldSymbol | model.MethodSymbol): Field | Method;
export function viewOf(project: Project, symbol: model.LocalSymbol): Variable;
export function viewOf(project: Project, symbol: Viewable): JavaSymbol;
export function viewOf(project: Project, symbol: Viewable): JavaSymbol {
  const known = views.get(project) ?? new WeakMap<object, JavaSymbol>();
  views.set(project, known);
  const view = known.get(symbol) ?? standingFor(symbol, newView(project, symbol));
  known.set(symbol, view);
  return view;
}

function newView(project: Project, symbol: Viewable): JavaSymbol {
  switch (symbol.kind) {
    case "class":
      return typeView(project, thisType(symbol));
    case "variable":
      return typeView(project, symbol);
    case "local":
      return variableView(project, symbol);
    case "field":
      return fieldView(project, symbol);
    case "method":
      return methodView(project, symbol);
  }
}

export function typeView(project: Project, type: ModelType, marks: Marks = UNMARKED): Type {
  return standingForType(type, new TypeView(project, type, marks));
}
