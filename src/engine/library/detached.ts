import * as fragments from "../../java/syntax/fragments.ts";
import type { Expression, Member, Statement } from "../../java/syntax/index.ts";
import { detach } from "../../java/syntax/navigable.ts";

/** A tree that is in no file: it has no parent and no meaning. Throws if the code is not one expression. */
export function parseExpression(code: string): Expression {
  return detach(fragments.parseExpression(code).root);
}

/** As `parseExpression`, for the statements of a block. */
export function parseStatements(code: string): Statement[] {
  return fragments.parseStatements(code).root.map(detach);
}

/** As `parseExpression`, for the members of a class. */
export function parseMembers(code: string): Member[] {
  return fragments.parseMembers(code).root.map(detach);
}
