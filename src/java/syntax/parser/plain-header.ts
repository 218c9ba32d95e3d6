/**
 * Knows the commonest forms of a method's header to be valid without parsing them. Only those may be parsed later: a
 * fault that showed up then would do so in the midst of resolving some other file.
 */

import { PRIMITIVES, RESERVED_WORDS } from "../text/words.ts";

const SPACE = String.raw`[ \t\r\n]`;
const GAP = String.raw`${SPACE}+(?://[^\r\n]*[\r\n]${SPACE}*){0,9}`;
/** No keyword has a capital. */
const TYPE_NAME = String.raw`[A-Z]\w*(?:\.[A-Z]\w*){0,9}`;
const VARIABLE = String.raw`(?!(?:${[...RESERVED_WORDS].join("|")})\b)[a-zA-Z]\w*`;
const ANNOTATION = String.raw`@${TYPE_NAME}(?:\("[^"\\\r\n]*"\))?`;
const DIMENSIONS = String.raw`(?:\[\]){0,9}`;

const listOf = (item: string, closer: string): string =>
  `(?:${item}(?:,${SPACE}*(?!${SPACE}|${closer})|(?=${closer}))){1,99}`;

function classType(depth: number): string {
  if (depth === 0) return TYPE_NAME;
  const argument = String.raw`(?:\?|(?:\? (?:extends|super) )?(?:@${TYPE_NAME} )?${classType(depth - 1)}${DIMENSIONS})`;
  return `${TYPE_NAME}(?:<${listOf(argument, ">")}>)?`;
}

const TYPE = `(?:${[...PRIMITIVES].join("|")}|${classType(3)})${DIMENSIONS}`;
const TYPE_PARAMETER = String.raw`[A-Z]\w*(?: extends (?:@${TYPE_NAME} )?${classType(2)})?`;
const PARAMETER = String.raw`(?:(?:final|${ANNOTATION}) ){0,9}${TYPE}(?: |\.\.\. (?=\w+\)))${VARIABLE}`;

const modifiers = (words: string): RegExp => new RegExp(`(?:(?:${ANNOTATION}|${words})${GAP}){0,19}`, "y");

/** By the grammar's rule. */
export const METHOD_MODIFIERS: ReadonlyMap<string, RegExp> = new Map([
  ["methodDeclaration", modifiers("public|protected|private|abstract|static|final|synchronized|native")],
  ["interfaceMethodDeclaration", modifiers("public|private|abstract|default|static")],
  ["constructorDeclaration", modifiers("public|protected|private")],
]);

const REST = new RegExp(
  [
    `(?:<${listOf(TYPE_PARAMETER, ">")}>${SPACE}+)?`,
    `(?:(?:void|${TYPE})${SPACE}+)?`,
    String.raw`\w+ ?\((?:${SPACE}*${listOf(PARAMETER, String.raw`\)`)})?\)`,
    `(?:${SPACE}+throws ${TYPE_NAME}(?:,${SPACE}*${TYPE_NAME}){0,99})?${SPACE}*[{;]`,
  ].join(""),
  "y",
);

/** The index of the `{` or `;` after the header at `from`. The caller checks its name, and whether it has a result. */
export function plainHeaderEnd(code: string, from: number, allowed: RegExp): number | undefined {
  allowed.lastIndex = from;
  allowed.test(code);
  REST.lastIndex = allowed.lastIndex;
  return REST.test(code) ? REST.lastIndex - 1 : undefined;
}
