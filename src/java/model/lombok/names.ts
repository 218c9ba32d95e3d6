import type { Node } from "../../syntax/index.ts";
import { annotationOn, booleanOf, stringsOf } from "./annotations.ts";
import type { LombokConfig } from "./config.ts";

/** Makes a member's name from the name of the declaration that it is generated for. */
export type Naming = (source: string) => string | undefined;

export interface AccessorStyle {
  readonly isFluent: boolean;
  readonly isChained: boolean;
  readonly isFinal: boolean;
  readonly prefixes: readonly string[];
}

/** Each element comes from the nearest `@Accessors` that gives it, else from the configuration. */
export function accessorStyle(field: Node, config: LombokConfig): AccessorStyle {
  const annotations: ReturnType<typeof annotationOn>[] = [];
  for (let node: Node | undefined = field; node; node = node.parent) {
    if ("annotations" in node) annotations.push(annotationOn(node, "experimental.Accessors"));
  }
  const flag = (element: string): boolean | undefined =>
    annotations.flatMap((each) => booleanOf(each, element) ?? [])[0] ?? config.flag(`accessors.${element}`);
  const isFluent = flag("fluent") ?? false;
  const prefixes = annotations.map((each) => stringsOf(each, "prefix")).find((each) => each !== undefined);
  return {
    isFluent,
    isChained: flag("chain") ?? isFluent,
    isFinal: flag("makeFinal") ?? false,
    prefixes: prefixes ?? config.list("accessors.prefix"),
  };
}

/** With the prefix `m`, `mName` is `name`, and `mouse` is nothing. */
export function withoutPrefix(name: string, prefixes: readonly string[]): string | undefined {
  if (prefixes.length === 0) return name;
  for (const prefix of prefixes) {
    if (prefix === "") return name;
    const rest = name.slice(prefix.length);
    const continuesWord = /\p{L}$/u.test(prefix) && /^\p{Ll}/u.test(rest);
    if (name.startsWith(prefix) && rest !== "" && !continuesWord) return decapitalized(rest);
  }
  return undefined;
}

export const decapitalized = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);

/** `set` and `name` make `setName`. */
export function compound(verb: string, name: string, config: LombokConfig): string {
  if (verb === "") return name;
  // JavaBeans keeps `uName` as it is: `getuName`.
  const isKept = config.text("accessors.capitalization")?.toLowerCase() === "beanspec" && /^.\p{Lu}/u.test(name);
  const initial = name.charAt(0).toUpperCase();
  return verb + (isKept || initial.length > 1 ? name : initial + name.slice(1));
}

/** What follows the `is` of a boolean such as `isOpen`. */
export function afterIs(name: string): string | undefined {
  return /^is\P{Ll}/u.test(name) ? name.slice(2) : undefined;
}

/** `firstName` becomes `FIRST_NAME`. */
export function constantCase(name: string): string {
  return name.replace(/(?<!^)\p{Lu}/gu, "_$&").toUpperCase();
}
