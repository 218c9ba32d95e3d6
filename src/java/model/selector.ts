import { LIMITS } from "../syntax/errors.ts";
import { erasure } from "./substitution.ts";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "./symbols.ts";
import type { Type } from "./types.ts";

/** What a user's text names. Type names are dotted, but keep any `$`, which may be a letter or a separator. */
export interface Selector {
  /** A type or a package. */
  readonly owner: string;
  readonly member?: MemberSelector | undefined;
}

export interface MemberSelector {
  readonly name: string;
  /** Erased, with `[]` for each dimension. Absent for a field, or for every overload. */
  readonly parameters?: readonly string[] | undefined;
  /** The field's type or the method's result. */
  readonly type?: string | undefined;
}

function spellingsWith(word: string): readonly RegExp[] {
  const name = `${word}(?:[./]${word})*`;
  const type = String.raw`${name}(?:\[\])*`;
  const parameters = String.raw`(?:\((?<parameters>(?:${type}(?:,${type})*)?)\))?`;
  return [
    new RegExp(`^(?<owner>${name})(?:#(?<name>${word})${parameters}(?::(?<type>${type}))?)?$`, "u"),
    new RegExp(`^<(?<owner>${name}):(?<type>${type}) ?(?<![^ \\]])(?<name>${word})${parameters}>$`, "u"),
  ];
}

const ASCII_SPELLINGS = spellingsWith(String.raw`[A-Za-z_$][\w$]*`);
/** These take much of a short run to compile, so they are made when a selector needs them. */
let unicodeSpellings: readonly RegExp[] | undefined;

function spellingsFor(text: string): readonly RegExp[] {
  if (/^[ -~]*$/.test(text)) return ASCII_SPELLINGS;
  unicodeSpellings ??= spellingsWith(String.raw`[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]*`);
  return unicodeSpellings;
}

/** A class file has room for no longer name or signature (JVMS 4.11), and the patterns need stack for each letter. */
const MAX_LENGTH = 65_535;

/** Reads any spelling of a selector; undefined if the text is none. */
export function parseSelector(text: string): Selector | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  let compact = text.trim().replaceAll("...", "[]").replace(/\s+/g, " ");
  // Type arguments are erased, innermost first. A `<` at the very start opens a Soot-style signature instead.
  for (let previous = "", depth = 0; previous !== compact && depth < LIMITS.nesting; depth++) {
    previous = compact;
    compact = compact.replace(/(?<!^)<[^<>():#]*>/g, "");
  }
  compact = compact.replace(/ ?([#:(),<>[\]]) ?/g, "$1");
  for (const spelling of spellingsFor(compact)) {
    const { owner, name, parameters, type } = spelling.exec(compact.replaceAll("/", "."))?.groups ?? {};
    if (owner === undefined) continue;
    if (name === undefined) return { owner };
    return { owner, member: { name, type, parameters: parameters?.split(",").filter((each) => each !== "") } };
  }
  return undefined;
}

export function printSelector({ owner, member }: Selector): string {
  if (!member) return owner;
  return `${owner}#${member.name}${member.parameters ? `(${member.parameters.join(", ")})` : ""}`;
}

export const dotted = (name: string): string => name.replaceAll("$", ".");

/** Whether the written name is the class's whole name, or an end of it such as `Cart` or `Cart.Line`. */
export function namesClass(written: string, symbol: ClassSymbol): boolean {
  return `.${dotted(symbol.qualifiedName)}`.endsWith(`.${dotted(written)}`);
}

type Header =
  Pick<FieldSymbol, "kind" | "name" | "type"> | Pick<MethodSymbol, "kind" | "name" | "parameterTypes" | "returnType">;

export function selectsMember({ name, parameters, type }: MemberSelector, member: Header): boolean {
  if (member.name !== name) return false;
  if (type !== undefined && !namesType(type, member.kind === "field" ? member.type : member.returnType)) return false;
  if (!parameters) return true;
  if (member.kind === "field" || member.parameterTypes.length !== parameters.length) return false;
  return member.parameterTypes.every((each, index) => namesType(parameters[index] ?? "", each));
}

function namesType(written: string, type: Type): boolean {
  if (type.kind === "array") return written.endsWith("[]") && namesType(written.slice(0, -2), type.component);
  if (type.kind === "variable") return written === type.name || namesType(written, erasure(type));
  if (type.kind !== "declared") return written === (type.kind === "primitive" ? type.name : type.kind);
  // The package of a missing class may be unknown.
  const { symbol } = type;
  return namesClass(written, symbol) || (symbol.packageName === "?" && written.endsWith(`.${symbol.name}`));
}
