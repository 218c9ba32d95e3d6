import type { Base } from "./base.ts";
import type { Identifier, QualifiedName } from "./declarations.ts";
import type { TypeNode } from "./types.ts";

/**
 * A traditional doc comment or a run of `///` lines. Its parent is the declaration that it documents, whose span it
 * lies outside of; where it documents nothing, the innermost node around it.
 */
export interface DocComment extends Base<"DocComment"> {
  readonly documents: boolean;
  readonly references: readonly (DocReference | DocParameterTag)[];
}

/** `module/pkg.Type#member(Type, Type)` in a tag or a Markdown link. */
export interface DocReference extends Base<"DocReference"> {
  readonly tag: "link" | "linkplain" | "value" | "see" | "throws" | "exception" | "inheritDoc" | "uses" | "provides";
  /** A package or a type; also a member where the `#` was left out, as in `{@link size()}`. */
  readonly name: QualifiedName | undefined;
  readonly member: Identifier | undefined;
  /** Absent where there are no parentheses. `T...` is an array. */
  readonly parameters: readonly TypeNode[] | undefined;
}

/** `@param name` or `@param <T>`. */
export interface DocParameterTag extends Base<"DocParameterTag"> {
  readonly isTypeParameter: boolean;
  readonly name: Identifier;
}
