import { declaredName, type JavaSymbol } from "../java/model/symbols.ts";
import { type JavaSyntaxError, type Node, unitOf } from "../java/syntax/index.ts";
import { Failure, type Place, type Problem, placeIn } from "./problem.ts";

export function placeOf(node: Node): Place {
  const { path, text } = unitOf(node);
  return placeIn(path, text, node.start, node.end);
}

/** Where a symbol is declared, if that is in source. */
export function placeOfSymbol(symbol: JavaSymbol): Place | undefined {
  const node = declaredName(symbol) ?? (symbol.kind === "class" ? symbol.declaration : undefined);
  return node && placeOf(node);
}

export function syntaxProblem(error: JavaSyntaxError): Problem {
  const place = placeIn(error.path, error.text, error.offset);
  if (error.reason === "limit") {
    const remedy = "Simplify the file, or leave it out with `exclude`.";
    return { code: "file-over-limit", message: error.message, place, remedy };
  }
  const remedy = "Mend the file, or leave it out with `exclude`.";
  return { code: "java-syntax", message: `${error.path} does not parse. ${error.message}`, place, remedy };
}

/** Stops the run if there is a reason to. */
export function refuseIfAny(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new Failure("refused", ...inReadingOrder(problems));
}

/** By place, and without repeats. */
export function inReadingOrder(problems: readonly Problem[]): Problem[] {
  const key = ({ place }: Problem): string => place?.path ?? "";
  const distinct = new Map(
    problems.map((each) => [`${key(each)}:${each.place?.line}:${each.place?.column} ${each.message}`, each]),
  );
  return [...distinct.values()].sort(
    (a, b) =>
      Number(key(a) > key(b)) - Number(key(a) < key(b)) ||
      (a.place?.line ?? 0) - (b.place?.line ?? 0) ||
      (a.place?.column ?? 0) - (b.place?.column ?? 0),
  );
}
