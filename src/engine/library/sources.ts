import { describeWithKind } from "../../java/model/describe.ts";
import { capitalized } from "../../java/model/names.ts";
import type { JavaSymbol } from "../../java/model/symbols.ts";
import { Failure } from "../problem.ts";
import { pathOf } from "../references.ts";

/** Only what has its source in the project can be edited. */
export function checkIsSource<Subject extends JavaSymbol>(symbol: Subject): Subject {
  if (pathOf(symbol) !== undefined) return symbol;
  throw new Failure("usage", {
    code: "not-in-source",
    message: `${capitalized(describeWithKind(symbol))} is declared in a library, so it cannot be edited.`,
    remedy: "Edit only what has its source in this repository: its `declaration` is then defined.",
  });
}
