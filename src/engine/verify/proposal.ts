import type { Identifier, ImportDeclaration } from "../../java/syntax/index.ts";
import type { Change } from "../change.ts";
import type { Arrival } from "../editing/passages.ts";
import type { Problem } from "../problem.ts";
import type { Draft } from "./draft.ts";
import type { Use } from "./uses.ts";

/** A change together with what must hold after it. */
export interface Proposal {
  readonly change: Change;
  readonly arrivals: readonly Arrival[];
  readonly uses: readonly Use[];
  /** The names that the change rewrites, and those that it declares in another place. */
  readonly touched: ReadonlySet<Identifier>;
  /** Imports that go once the change is made, so that its edits need not mind them. */
  readonly obsoleteImports: readonly ImportDeclaration[];
  /** Set where code changes its class or package, so that access, overrides and modules are at stake too. */
  readonly move: { readonly widen: boolean } | undefined;
  /** What else must hold of the mended draft. The first to find problems refuses the change. */
  readonly requirements: readonly ((draft: Draft) => readonly Problem[])[];
  /** Whether a file may be edited to repair a name; if not, it says why. */
  mayEdit(identifier: Identifier): boolean;
  occurrences(name: string, paths: readonly string[]): Identifier[];
  warn(problem: Problem): void;
}
