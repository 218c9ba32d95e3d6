import { defineCodemod, type Expression, type JavaProject, type Node } from "../../engine/api.ts";
import { unitsToClean } from "./units.ts";

export const reportNullDereference = defineCodemod({
  id: "report-null-dereference",
  summary: "Warn where a value is null on every path to its use or unboxing.",
  details: `It changes nothing. It follows local variables, and calls that can reach only one method; it assumes nothing of
fields, parameters or nullness annotations. A value that is null on some paths only gets no warning.`,
  example: {
    options: {},
    before: {
      "Badge.java": "class Badge {\n    int width(String name) { return name != null ? 10 : name.length(); }\n}\n",
    },
    after: {
      "Badge.java": "class Badge {\n    int width(String name) { return name != null ? 10 : name.length(); }\n}\n",
    },
  },
  title: () => "Report null dereferences",
  scope: "file",
  run({ project, edit }) {
    for (const unit of unitsToClean(project, "null")) {
      for (const value of project.nullValuesIn(unit)) {
        // A primitive that was given null has had its warning there.
        const use = project.typeOf(value).kind === "primitive" ? undefined : useOf(project, value);
        if (use)
          edit.report(
            value,
            `${value.getText()} is always null here, and is ${use}.`,
            "This throws a NullPointerException. Check the condition or the assignment before it.",
          );
      }
    }
  },
});

/** What the code around a value does with it that null cannot bear. */
function useOf(project: JavaProject, value: Expression): string | undefined {
  const { parent } = value;
  const isPrimitive = (node: Expression): boolean => project.typeOf(node).kind === "primitive";
  const unboxedIf = (test: boolean): string | undefined => (test ? "unboxed" : undefined);
  const usedIf = (test: boolean): string | undefined => (test ? "dereferenced" : undefined);
  switch (parent.kind) {
    case "Parenthesized":
      return useOf(project, parent);
    case "MethodCall":
    case "NewObject":
    case "ConstructorCall": {
      const method = project.symbolOf(parent);
      if (!parent.arguments.includes(value))
        return usedIf(parent.kind !== "MethodCall" || (!!method && !method.modifiers.has("static")));
      return unboxedIf(
        !!method &&
          "parameterTypes" in method &&
          method.parameterTypes[parent.arguments.indexOf(value)]?.kind === "primitive",
      );
    }
    case "FieldAccess":
      return usedIf(
        project.typeOf(value).kind === "array" || project.symbolOf(parent)?.modifiers.has("static") === false,
      );
    case "ArrayAccess":
      return parent.array === value ? "dereferenced" : "unboxed";
    case "MethodReference":
    case "Throw":
    case "Synchronized":
    case "ForEach":
      return "dereferenced";
    case "SwitchStatement":
    case "SwitchExpression":
      return usedIf(
        !parent.cases.some(({ labels }) => labels.some((label) => label.kind === "Literal" && label.form === "null")),
      );
    case "Binary":
      return unboxedIf(
        ["==", "!="].includes(parent.operator) ? [parent.left, parent.right].some(isPrimitive) : isPrimitive(parent),
      );
    case "Conditional":
      return unboxedIf(
        parent.condition === value ||
          (isPrimitive(parent) && [parent.consequence, parent.alternative].some(isPrimitive)),
      );
    case "Cast":
      return isPrimitive(parent) ? "unboxed" : undefined;
    case "Assignment":
      return unboxedIf(
        parent.operator === "="
          ? parent.value === value && isPrimitive(parent.target)
          : project.typeOf(parent.target).unboxed.kind === "primitive",
      );
    case "Unary":
    case "If":
    case "While":
    case "Do":
    case "For":
    case "Dimension":
      return "unboxed";
    default:
      return unboxedIf(goesToPrimitive(parent));
  }
}

function goesToPrimitive(holder: Node): boolean {
  if (holder.kind === "VariableDeclarator")
    return holder.dimensions.length === 0 && "type" in holder.parent && holder.parent.type?.kind === "PrimitiveType";
  const method =
    holder.kind === "Return"
      ? holder.getParent((each) => each.kind === "MethodDeclaration" || each.kind === "Lambda")
      : undefined;
  return (
    method?.kind === "MethodDeclaration" && method.result?.kind === "PrimitiveType" && method.dimensions.length === 0
  );
}
