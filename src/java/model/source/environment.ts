import type { Annotation, ClassBody, NamedType, TypeNode, TypeParameter } from "../../syntax/index.ts";
import type { ClassPath } from "../class-path.ts";
import type { Expansion } from "../lombok/expansion.ts";
import type { AnnotationUse, ClassSymbol } from "../symbols.ts";
import type { ClassType, Type, TypeVariable } from "../types.ts";

/** What the symbols of one source file ask of name resolution. */
export interface SourceEnvironment {
  readonly packageName: string;
  readonly classPath: ClassPath;
  /** Absent in a file that does not name Lombok. */
  readonly lombok: Expansion | undefined;
  classOf(body: ClassBody): ClassSymbol;
  typeVariableOf(parameter: TypeParameter): TypeVariable;
  /** The class alone, without looking at type arguments. */
  resolveClass(node: NamedType): ClassSymbol;
  resolveType(node: TypeNode): Type;
  resolveAnnotation(node: Annotation): AnnotationUse;
  /** The class or interface that `new T() { … }` extends, with a diamond's arguments inferred. */
  anonymousSupertype(body: ClassBody): { readonly symbol: ClassSymbol; type(): ClassType };
}
