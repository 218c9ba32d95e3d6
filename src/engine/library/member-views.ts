import { describeSymbol } from "../../java/model/describe.ts";
import { declaredSignature, type Signature } from "../../java/model/signature.ts";
import * as model from "../../java/model/symbols.ts";
import type { Type as ModelType } from "../../java/model/types.ts";
import { typeOfLocal } from "../../java/resolve/index.ts";
import type { ModifierKeyword } from "../../java/syntax/index.ts";
import type { Project } from "../project/project.ts";
import { standingFor, symbolBehind } from "./behind.ts";
import { annotationsOn, modifiersOf, unitDeclaring } from "./declarations.ts";
import type { AnnotationUse, Field, JavaSymbol, Method, Type, Variable } from "./symbols.ts";
import { marksAt, marksIn } from "./type-marks.ts";
import { typeView, viewOf } from "./views.ts";

type Member = model.FieldSymbol | model.MethodSymbol;

export function fieldView(project: Project, symbol: model.FieldSymbol, seen = (): ModelType => symbol.type): Field {
  const { declaration } = symbol;
  return standingFor(symbol, {
    ...common(project, symbol),
    kind: "field",
    declaration,
    get annotations(): readonly AnnotationUse[] {
      return annotationsOn(project, symbol.annotations, ["FIELD"]);
    },
    get type(): Type {
      return typeView(
        project,
        seen(),
        marksIn(project, symbol, { target: "type", node: declaration, type: symbol.type }),
      );
    },
  });
}

export function methodView(
  project: Project,
  symbol: model.MethodSymbol,
  signature = (): Signature => declaredSignature(symbol),
): Method {
  const { declaration } = symbol;
  const kind = symbol.name === model.CONSTRUCTOR ? "constructor" : "method";
  return standingFor(symbol, {
    ...common(project, symbol),
    kind,
    declaration,
    isVarargs: model.has(symbol, model.Flag.varargs),
    get annotations(): readonly AnnotationUse[] {
      return annotationsOn(project, symbol.annotations, [kind.toUpperCase()]);
    },
    get typeParameters(): readonly Type[] {
      return signature().typeParameters.map((each) => typeView(project, each));
    },
    get parameterNames(): readonly (string | undefined)[] {
      const written = model.parametersOf(symbol);
      return symbol.parameterTypes.map((_, at) => written[at]?.name.text ?? symbol.parameterNames?.[at]);
    },
    get parameterTypes(): readonly Type[] {
      return signature().parameterTypes.map((each, at) => {
        const [node, type] = [model.parametersOf(symbol)[at], symbol.parameterTypes[at]];
        return typeView(project, each, marksIn(project, symbol, { target: `parameter ${at}`, node, type }));
      });
    },
    get returnType(): Type {
      const node = declaration ?? symbol.derivedFrom?.declaration;
      const isWritten = declaration || (node?.kind === "Parameter" && symbol.parameterTypes.length === 0);
      const marks = marksIn(project, symbol, {
        target: "type",
        node: isWritten ? node : undefined,
        type: symbol.returnType,
      });
      return typeView(project, signature().returnType, marks);
    },
    get thrownTypes(): readonly Type[] {
      const { thrownTypes } = signature();
      const isAsDeclared = thrownTypes.length === symbol.thrownTypes.length;
      return thrownTypes.map((type, at) => {
        const marks = marksIn(project, symbol, { target: `thrown ${at}`, node: declaration?.throws[at], type });
        return typeView(project, type, isAsDeclared ? marks : undefined);
      });
    },
  });
}

function common(
  project: Project,
  symbol: Member,
): Pick<Field, "name" | "owner" | "modifiers" | "equals" | "getCompilationUnit"> & { toString(): string } {
  return {
    name: symbol.name,
    owner: viewOf(project, symbol.owner),
    modifiers: modifiersOf(symbol),
    equals: (other: JavaSymbol) => "owner" in other && isSameMember(symbol, symbolBehind(other)),
    getCompilationUnit: () => unitDeclaring(project, symbol),
    toString: () => describeSymbol(symbol),
  };
}

/** Each source set has symbols of its own for a library's members. */
export function isSameMember(member: Member, other: model.JavaSymbol): boolean {
  if (member === other) return true;
  return (
    member.owner.origin === "binary" && member.name === other.name && describeSymbol(member) === describeSymbol(other)
  );
}

export function variableView(project: Project, symbol: model.LocalSymbol): Variable {
  const { name, declaration } = symbol;
  const context = project.contextOf(declaration);
  const holder = declaration.kind === "Parameter" ? declaration : declaration.parent;
  const written = "modifiers" in holder ? holder.modifiers : [];
  const view: Variable & { toString(): string } = {
    kind: "local",
    name,
    declaration,
    modifiers: new Set<ModifierKeyword>(written.map((each) => each.keyword)),
    get annotations(): readonly AnnotationUse[] {
      const uses = ("annotations" in holder ? holder.annotations : []).map((each) => context.resolveAnnotation(each));
      return annotationsOn(project, uses, [holder.kind === "Parameter" ? "PARAMETER" : "LOCAL_VARIABLE"]);
    },
    get type(): Type {
      return typeView(project, typeOfLocal(context, symbol), marksAt(project, declaration));
    },
    getCompilationUnit: () => declaration.getCompilationUnit(),
    toString: () => name,
  };
  return view;
}
