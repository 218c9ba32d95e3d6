import { JavaSyntaxError } from "./errors.ts";
import { parseUnit } from "./lower/unit.ts";
import { DETACHED } from "./navigable.ts";
import { descendants } from "./navigate.ts";
import type { CompilationUnit, Expression, Member, Statement } from "./tree.ts";

/** A piece of code, parsed in full inside a wrapper. It starts at `offset` of the unit's text. */
export interface Fragment<Root> {
  readonly root: Root;
  readonly unit: CompilationUnit;
  readonly offset: number;
  readonly code: string;
}

/** Each of these throws a `JavaSyntaxError` whose text and offset are those of the code itself. */
export function parseExpression(code: string): Fragment<Expression> {
  return wrapped("class $ { $() { return\n", code, "\n; } }", (members) => {
    const [only, ...others] = statementsIn(members) ?? [];
    return only?.kind === "Return" && others.length === 0 ? only.expression : undefined;
  });
}

export function parseStatements(code: string): Fragment<readonly Statement[]> {
  return wrapped("class $ { $() {\n", code, "\n} }", statementsIn);
}

export function parseMembers(code: string): Fragment<readonly Member[]> {
  return wrapped("class $ {\n", code, "\n}", (members) => members);
}

function statementsIn([method, ...others]: readonly Member[]): readonly Statement[] | undefined {
  return method?.kind === "MethodDeclaration" && others.length === 0 ? method.body?.statements : undefined;
}

function wrapped<Root>(
  head: string,
  code: string,
  tail: string,
  rootOf: (members: readonly Member[]) => Root | undefined,
): Fragment<Root> {
  const fault = (offset: number, message: string): JavaSyntaxError =>
    new JavaSyntaxError({ path: DETACHED, text: code }, Math.max(0, Math.min(offset, code.length)), message);
  let unit: CompilationUnit;
  try {
    unit = parseUnit(DETACHED, head + code + tail);
    descendants(unit);
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    const offset = error.offset - head.length;
    throw fault(
      offset,
      offset >= code.length ? "It ends too early." : offset < 0 ? "A bracket is not closed." : error.message,
    );
  }
  const [type, ...others] = unit.types;
  const root = type && others.length === 0 ? rootOf(type.body.members) : undefined;
  if (root === undefined) throw fault(0, "It is not one whole piece of code.");
  return { root, unit, offset: head.length, code };
}
