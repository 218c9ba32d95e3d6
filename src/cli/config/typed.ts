// biome-ignore-all format: generated from the codemods' records by `npm run generate`

import type { Where } from "../../engine/api.ts";
import type { Codemod, EntryOptions, OwnEntry } from "../../engine/codemod.ts";

export interface Config {
  /** Lists of codemods that run first: built-in names, npm packages, or files that start with `./`. */
  presets?: readonly string[] | undefined;
  /** The codemods, which run in this order. */
  codemods?: readonly CodemodEntry[] | undefined;
  /** Jars and folders of class files that the code compiles against. The last part of a path may hold a `*`. */
  classpath?: readonly string[] | undefined;
  /** Globs of the only files that may be edited. */
  include?: readonly string[] | undefined;
  /** Globs of files that must not be edited. */
  exclude?: readonly string[] | undefined;
  /** The encoding of the sources, such as `Shift_JIS`. */
  encoding?: string | undefined;
  /** What to do about a use that a missing library makes undecidable: refuse, or skip it with a warning. Default: "refuse". */
  unresolved?: "refuse" | "skip" | undefined;
  /** What `jsnipe pr` and `jsnipe fleet` do where no flag says otherwise. */
  pr?: { branch?: string; base?: string; title?: string; labels?: string[]; reviewers?: string[]; draft?: boolean } | undefined;
}

/** A codemod with its options: a built-in one as plain data, one of your own, or a file that exports one. */
export type CodemodEntry =
  | ({ use: "rename-type" } & RenameTypeOptions)
  | ({ use: "rename-field" } & RenameFieldOptions)
  | ({ use: "rename-method" } & RenameMethodOptions)
  | ({ use: "rename-variable" } & RenameVariableOptions)
  | ({ use: "rename-package" } & RenamePackageOptions)
  | ({ use: "move-type" } & MoveTypeOptions)
  | ({ use: "move-member" } & MoveMemberOptions)
  | ({ use: "change-signature" } & ChangeSignatureOptions)
  | ({ use: "replace-type" } & ReplaceTypeOptions)
  | ({ use: "replace-package" } & ReplacePackageOptions)
  | ({ use: "add-member" } & AddMemberOptions)
  | ({ use: "remove-member" } & RemoveMemberOptions)
  | ({ use: "create-type" } & CreateTypeOptions)
  | ({ use: "add-annotation" } & AddAnnotationOptions)
  | ({ use: "remove-annotation" } & RemoveAnnotationOptions)
  | ({ use: "rewrite" } & RewriteOptions)
  | ({ use: "remove-unused-imports" } & RemoveUnusedImportsOptions)
  | ({ use: "remove-unthrown-throws-doc" } & RemoveUnthrownThrowsDocOptions)
  | ({ use: "place-type-annotations" } & PlaceTypeAnnotationsOptions)
  | ({ use: "simplify-boolean-return" } & SimplifyBooleanReturnOptions)
  | ({ use: "simplify-boolean-expression" } & SimplifyBooleanExpressionOptions)
  | ({ use: "remove-redundant-null-check" } & RemoveRedundantNullCheckOptions)
  | ({ use: "report-null-dereference" } & ReportNullDereferenceOptions)
  | OwnEntry
  | Codemod
  | ({ use: `${"./" | "../" | "@"}${string}`; [option: string]: unknown } & EntryOptions);

/** Gives a config its type. */
export function defineConfig(config: Config): Config {
  return config;
}

export interface RenameTypeOptions extends EntryOptions {
  /** The type, such as shop.Cart or shop.Cart.Line. */
  from: string;
  /** Its new simple name. */
  to: string;
  /** Whether names also follow in strings, resources and build files. Default: true. */
  text?: boolean | undefined;
}

/** Rename a class, interface, enum, record or annotation, with every reference to it. */
export function renameType(options: RenameTypeOptions): CodemodEntry {
  return { ...options, use: "rename-type" };
}

export interface RenameFieldOptions extends EntryOptions {
  /** The field, such as shop.Cart#total. */
  from: string;
  /** Its new name. */
  to: string;
  /** Whether its getters and setters are renamed too. Default: false. */
  accessors?: boolean | undefined;
}

/** Rename a field, an enum constant or a record component, with every use. */
export function renameField(options: RenameFieldOptions): CodemodEntry {
  return { ...options, use: "rename-field" };
}

export interface RenameMethodOptions extends EntryOptions {
  /** The method, such as shop.Cart#add(int), or shop.Cart#add for every overload. */
  from: string;
  /** Its new name. */
  to: string;
}

/** Rename a method or an annotation's element, with all that override it and every use. */
export function renameMethod(options: RenameMethodOptions): CodemodEntry {
  return { ...options, use: "rename-method" };
}

export interface RenameVariableOptions extends EntryOptions {
  /** The method, such as shop.Cart#add(int), or shop.Cart#add for every overload. */
  in: string;
  /** The variable's name. */
  from: string;
  /** Its new name. */
  to: string;
}

/** Rename the parameters and local variables of one name in a method or constructor. */
export function renameVariable(options: RenameVariableOptions): CodemodEntry {
  return { ...options, use: "rename-variable" };
}

export interface RenamePackageOptions extends EntryOptions {
  /** The package, such as shop.cart. */
  from: string;
  /** Its whole new name. */
  to: string;
  /** Whether the packages below it are meant too. Default: true. */
  subpackages?: boolean | undefined;
  /** Whether access may be raised, by the least that works. Default: false. */
  widen?: boolean | undefined;
  /** Whether names also follow in strings, resources and build files. Default: true. */
  text?: boolean | undefined;
}

/** Rename a package in every module and source root, with its folders and every reference to it. */
export function renamePackage(options: RenamePackageOptions): CodemodEntry {
  return { ...options, use: "rename-package" };
}

export interface MoveTypeOptions extends EntryOptions {
  /** The type, such as shop.Cart or shop.Cart.Line. */
  from: string;
  /** The package in which it becomes a top-level type. */
  toPackage?: string | undefined;
  /** The type of which it becomes a member. */
  toType?: string | undefined;
  /** With toPackage, the source root to move to, such as core/src/main/java. */
  root?: string | undefined;
  /** Whether access may be raised, by the least that works. Default: false. */
  widen?: boolean | undefined;
  /** Whether names also follow in strings, resources and build files. Default: true. */
  text?: boolean | undefined;
}

/** Move a top-level or static nested type to a package, or into another type. */
export function moveType(options: MoveTypeOptions): CodemodEntry {
  return { ...options, use: "move-type" };
}

export interface MoveMemberOptions extends EntryOptions {
  /** The member, such as shop.Cart#round(long), or shop.Cart#round for every overload. */
  from: string;
  /** The type that it moves into. */
  toType: string;
  /** Whether access may be raised, by the least that works. Default: false. */
  widen?: boolean | undefined;
}

/** Move a static method or field, with its comments, into another type. */
export function moveMember(options: MoveMemberOptions): CodemodEntry {
  return { ...options, use: "move-member" };
}

export interface ChangeSignatureOptions extends EntryOptions {
  /** The method as it is now, such as shop.Cart#add(int), or a constructor, such as shop.Cart#Cart(int). */
  method: string;
  /** The new list: the name of each parameter that stays, and { name, type, value, doc } for each new one. */
  parameters: (string | { name: string; type: string; value?: string; doc?: string })[];
}

/** Add, remove and reorder the parameters of a method or constructor, with every call. */
export function changeSignature(options: ChangeSignatureOptions): CodemodEntry {
  return { ...options, use: "change-signature" };
}

export interface ReplaceTypeOptions extends EntryOptions {
  /** The old type's qualified name. */
  from: string;
  /** The new type's qualified name. */
  to: string;
  /** Whether names also follow in strings, resources and build files. Default: true. */
  text?: boolean | undefined;
}

/** Make every reference to one type mean another, as when leaving a library. */
export function replaceType(options: ReplaceTypeOptions): CodemodEntry {
  return { ...options, use: "replace-type" };
}

export interface ReplacePackageOptions extends EntryOptions {
  /** The old package, such as javax.servlet. */
  from: string;
  /** The new package. */
  to: string;
  /** Whether the packages below it are meant too. Default: true. */
  subpackages?: boolean | undefined;
  /** The qualified names of top-level types and subpackages that stay. Default: []. */
  except?: readonly string[] | undefined;
  /** The qualified names of the only top-level types and subpackages that are replaced. */
  only?: readonly string[] | undefined;
  /** Whether names also follow in strings, resources and build files. Default: true. */
  text?: boolean | undefined;
}

/** Make every reference to a package's types mean those of another package. */
export function replacePackage(options: ReplacePackageOptions): CodemodEntry {
  return { ...options, use: "replace-package" };
}

export interface AddMemberOptions extends EntryOptions {
  /** The type that gets the member. */
  to: string;
  /** The member, or several, as Java code. */
  code?: string | undefined;
  /** An existing member that serves as the template. */
  like?: string | undefined;
  /** For words of the template, what takes their place: a name, a type, a literal or code. */
  with?: Record<string, { name: string } | { type: string } | { literal: string | number | boolean | null } | { code: string }> | undefined;
  /** The member that it is to stand before. */
  before?: string | undefined;
  /** The member that it is to follow. */
  after?: string | undefined;
}

/** Add a field, method, constructor, initializer or nested type, from code or like an existing one. */
export function addMember(options: AddMemberOptions): CodemodEntry {
  return { ...options, use: "add-member" };
}

export interface RemoveMemberOptions extends EntryOptions {
  /** The member, such as shop.Cart#add(int), or shop.Cart#add for every overload. */
  from: string;
}

/** Remove a field, method, constructor, enum constant or nested type that nothing uses. */
export function removeMember(options: RemoveMemberOptions): CodemodEntry {
  return { ...options, use: "remove-member" };
}

export interface CreateTypeOptions extends EntryOptions {
  /** The new type's qualified name. */
  type: string;
  /** Its declaration, as Java code. */
  code?: string | undefined;
  /** An existing type that serves as the template. */
  like?: string | undefined;
  /** For words of the template, what takes their place: a name, a type, a literal or code. */
  with?: Record<string, { name: string } | { type: string } | { literal: string | number | boolean | null } | { code: string }> | undefined;
  /** The source root, such as core/src/main/java. */
  root?: string | undefined;
}

/** Create a top-level type in a new file, from code or like an existing one. */
export function createType(options: CreateTypeOptions): CodemodEntry {
  return { ...options, use: "create-type" };
}

export interface AddAnnotationOptions extends EntryOptions {
  /** The type or member, such as shop.Cart#add(int). */
  to: string;
  /** The annotation as Java code, such as @audit.Logged("money"). */
  annotation: string;
}

/** Annotate a type, field, method or constructor. */
export function addAnnotation(options: AddAnnotationOptions): CodemodEntry {
  return { ...options, use: "add-annotation" };
}

export interface RemoveAnnotationOptions extends EntryOptions {
  /** The type or member, such as shop.Cart#add(int). */
  from: string;
  /** The annotation's type, such as audit.Logged. */
  annotation: string;
}

/** Take an annotation off a type, field, method or constructor. */
export function removeAnnotation(options: RemoveAnnotationOptions): CodemodEntry {
  return { ...options, use: "remove-annotation" };
}

export interface RewriteOptions extends EntryOptions {
  /** The pattern to look for, such as $c.size() == 0. */
  match: string;
  /** What it becomes. For statements, this may be empty. */
  replace: string;
  /** Constraints on the variables, by their names without dollar signs. */
  where?: Where | undefined;
}

/** Replace each match of a pattern, written in Java, by another. */
export function rewrite(options: RewriteOptions): CodemodEntry {
  return { ...options, use: "rewrite" };
}

export interface RemoveUnusedImportsOptions extends EntryOptions {
}

/** Remove imports that nothing in the file uses. */
export function removeUnusedImports(options: RemoveUnusedImportsOptions = {}): CodemodEntry {
  return { ...options, use: "remove-unused-imports" };
}

export interface RemoveUnthrownThrowsDocOptions extends EntryOptions {
}

/** Remove the Javadoc of checked exceptions that cannot be thrown. */
export function removeUnthrownThrowsDoc(options: RemoveUnthrownThrowsDocOptions = {}): CodemodEntry {
  return { ...options, use: "remove-unthrown-throws-doc" };
}

export interface PlaceTypeAnnotationsOptions extends EntryOptions {
}

/** Move type annotations from among the modifiers to their type. */
export function placeTypeAnnotations(options: PlaceTypeAnnotationsOptions = {}): CodemodEntry {
  return { ...options, use: "place-type-annotations" };
}

export interface SimplifyBooleanReturnOptions extends EntryOptions {
  /** Whether the general case becomes `return a ? b : c;` too. Default: false. */
  all?: boolean | undefined;
}

/** Turn an if that only chooses which boolean to return into one return. */
export function simplifyBooleanReturn(options: SimplifyBooleanReturnOptions = {}): CodemodEntry {
  return { ...options, use: "simplify-boolean-return" };
}

export interface SimplifyBooleanExpressionOptions extends EntryOptions {
}

/** Simplify conditions with literals, double negations, negated comparisons and absorbed terms. */
export function simplifyBooleanExpression(options: SimplifyBooleanExpressionOptions = {}): CodemodEntry {
  return { ...options, use: "simplify-boolean-expression" };
}

export interface RemoveRedundantNullCheckOptions extends EntryOptions {
}

/** Remove a null check whose outcome is certain, with the branch that it makes dead. */
export function removeRedundantNullCheck(options: RemoveRedundantNullCheckOptions = {}): CodemodEntry {
  return { ...options, use: "remove-redundant-null-check" };
}

export interface ReportNullDereferenceOptions extends EntryOptions {
}

/** Warn where a value is null on every path to its use or unboxing. */
export function reportNullDereference(options: ReportNullDereferenceOptions = {}): CodemodEntry {
  return { ...options, use: "report-null-dereference" };
}
