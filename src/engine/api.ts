// The library, as far as writing a codemod goes. The built-in codemods use nothing else, and each line is a promise.
export { z } from "zod";
export type * from "../java/syntax/tree.ts";
export { type Codemod, defineCodemod, type Example, type Relocation } from "./codemod.ts";
export type { CodemodContext, Edit } from "./library/context.ts";
export { option } from "./library/option.ts";
export type { JavaProject } from "./library/project.ts";
export type { Select } from "./library/select.ts";
export { parseSelector, printSelector, type Selector } from "./library/selectors.ts";
export type { Field, JavaSymbol, Method, Type, Variable } from "./library/symbols.ts";
