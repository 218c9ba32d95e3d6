// What the views of all kinds of symbol have in common.
import { describeSymbol } from "../../java/model/describe.ts";
import { directSupertypes } from "../../java/model/hierarchy.ts";
import * as model from "../../java/model/symbols.ts";
import { type CompilationUnit, type ModifierKeyword, unitOf } from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";
import { ownerOf, pathOf } from "../references.ts";
import type { AnnotationUse, AnnotationValue } from "./symbols.ts";
import { targetsOf } from "./type-marks.ts";
import { typeView, viewOf } from "./views.ts";

const KEYWORDS = [
  "public",
  "protected",
  "private",
  "abstract",
  "default",
  "static",
  "sealed",
  "non-sealed",
  "final",
  "transient",
  "volatile",
  "synchronized",
  "native",
  "strictfp",
] as const;

export function modifiersOf(symbol: model.ClassSymbol | model.FieldSymbol | model.MethodSymbol): Set<ModifierKeyword> {
  const { Flag, has } = model;
  // A class file has no flag for it, but JLS 8.1.1.2 leaves no other choice.
  const isNonSealed =
    symbol.kind === "class" &&
    (symbol.form === "class" || symbol.form === "interface") &&
    symbol.nesting !== "anonymous" &&
    !has(symbol, Flag.final | Flag.sealed) &&
    directSupertypes(symbol).some((each) => has(each.symbol, Flag.sealed));
  return new Set(KEYWORDS.filter((keyword) => (keyword === "non-sealed" ? isNonSealed : has(symbol, Flag[keyword]))));
}

/** Of the annotations among some modifiers, those that are not for the type alone. */
export function annotationsOn(
  project: Project,
  written: readonly model.AnnotationUse[],
  targets: readonly string[],
): AnnotationUse[] {
  const applies = (each: readonly unknown[] | undefined): boolean =>
    !each?.includes("TYPE_USE") || targets.some((target) => each.includes(target));
  return written.filter((each) => applies(targetsOf(each))).map((each) => annotationView(project, each));
}

export function annotationView(project: Project, use: model.AnnotationUse): AnnotationUse {
  const isArray = (name: string): boolean => use.type.methodsNamed(name)[0]?.returnType.kind === "array";
  return {
    kind: "annotation",
    type: viewOf(project, use.type),
    get values(): ReadonlyMap<string, AnnotationValue> {
      return new Map(
        [...use.values].map(([name, value]) => [name, valueView(project, isArray(name) ? [value].flat() : value)]),
      );
    },
  };
}

function valueView(project: Project, value: model.AnnotationValue): AnnotationValue {
  if (typeof value !== "object") return value;
  if (!("kind" in value)) return value.map((each) => valueView(project, each));
  return value.kind === "annotation" ? annotationView(project, value) : typeView(project, value);
}

export function unitDeclaring(project: Project, symbol: model.JavaSymbol): CompilationUnit {
  const name = model.declaredName(symbol);
  if (name) return unitOf(name).getCompilationUnit();
  const path = pathOf(symbol);
  if (path !== undefined) return project.unit(path);
  const owner = ownerOf(symbol);
  const origin = symbol.kind === "class" ? symbol.origin : owner?.origin;
  if (owner && origin === "source") return unitDeclaring(project, owner);
  const reason = origin === "missing" ? "could not be found" : "is in a compiled library";
  throw new Error(`${describeSymbol(symbol)} has no compilation unit: it ${reason}.`);
}
