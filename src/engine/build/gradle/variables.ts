import { callOf, namedArguments, splitAt } from "./script.ts";

/** Variables that each hold the one before twice would otherwise fill the memory. */
const MAX_SIZE = 4096;
const WRAPPERS = /^(?:listOf|setOf|arrayOf|file|files|File|(?:project|rootProject)\.files?)$/;
const PROPERTY = /^(?:(?:project|rootProject|providers)\.)?(?:property|findProperty|getProperty|gradleProperty)$/;
const CONVERSION = /(?:\.(?:get|toString|toInt|toInteger|asProvider)\(\)|\.(?:asFile|path)| as \w+\??|!!)$/;
const OWNER = /^(?:(?:project|rootProject)\.)?(?:(?:ext|extra|properties)\.)?/;

/** The names that a script can use, as far as they stand for strings. A map's entries have dotted names. */
export class Variables {
  readonly #values = new Map<string, readonly string[] | undefined>();
  readonly #outer: Variables | undefined;

  constructor(outer?: Variables) {
    this.#outer = outer;
  }

  set(name: string, values: readonly string[] | undefined): void {
    const isSmall = values && values.length <= MAX_SIZE && values.every((value) => value.length <= MAX_SIZE);
    this.#values.set(name, isSmall ? values : undefined);
  }

  get(name: string): readonly string[] | undefined {
    return this.#values.has(name) ? this.#values.get(name) : this.#outer?.get(name);
  }

  /** Takes in `def a = …`, `val a = …`, `ext.a = …` and `extra["a"] = …`, and tells whether it was such. */
  declare(statement: string): boolean {
    const match =
      /^(?:(?:def|val|var|final|const|String) )*([\w.]+)(?:\[["']([\w.-]+)["']\])?(?: ?: ?\w+)? ?= ?(.+)$/s.exec(
        statement,
      );
    const delegated = /^val (\w+)(?: ?: ?\w+)? by extra\((.+)\)$/s.exec(statement);
    const call = /^(?:ext|extra)\.set\(["']([\w.-]+)["'], ?(.+)\)$/s.exec(statement);
    const name = match ? [match[1], match[2]].filter(Boolean).join(".") : (delegated ?? call)?.[1];
    const expression = match?.[3] ?? (delegated ?? call)?.[2];
    if (name === undefined || expression === undefined) return false;
    this.#assign(name.replace(OWNER, ""), expression);
    return true;
  }

  /** The one string that an expression stands for. */
  text(expression: string | undefined): string | undefined {
    const values = expression === undefined ? undefined : this.list(expression);
    return values?.length === 1 ? values[0] : undefined;
  }

  /** The strings that an expression stands for; nothing where only the build can tell. */
  list(written: string): readonly string[] | undefined {
    const terms = splitAt(written, "+");
    if (terms.length > 1) return this.#joined(terms.map((term) => this.text(term)));
    let expression = written.trim();
    while (CONVERSION.test(expression)) expression = expression.replace(CONVERSION, "");
    if (/^[\d.]+$/.test(expression)) return [expression];
    if (/^'[^']*'$/.test(expression)) return [expression.slice(1, -1)];
    if (/^"(?:\$\{[^{}]*\}|[^"$]|\$(?!\{))*"$/.test(expression)) return this.#interpolated(expression.slice(1, -1));
    if (/^\[.*\]$/s.test(expression)) return this.all(splitAt(expression.slice(1, -1), ","));
    const dotted = expression.replace(/\[["']([\w.-]+)["']\]/g, ".$1");
    if (/^[\w.-]+$/.test(dotted)) return this.get(dotted) ?? this.get(dotted.replace(OWNER, ""));
    const call = callOf(expression.replace(/^new /, ""));
    if (call?.name === "File")
      return this.#joined(
        call.arguments.map((part) => this.text(part)),
        "/",
      );
    if (call && WRAPPERS.test(call.name)) return this.all(call.arguments);
    if (call && /^layout\.(?:build|project)Directory\.dir$/.test(call.name)) {
      const base = call.name.includes("build") ? "buildDir" : "projectDir";
      return this.#joined([this.text(base), this.text(call.arguments[0])], "/");
    }
    return call && PROPERTY.test(call.name) ? this.get(this.text(call.arguments[0]) ?? "") : undefined;
  }

  all(expressions: readonly string[]): readonly string[] | undefined {
    const lists = expressions.map((expression) => this.list(expression));
    return lists.includes(undefined) ? undefined : lists.flatMap((list) => list ?? []);
  }

  #assign(name: string, expression: string): void {
    const inside = /^(?:\[(.*)\]|mapOf\((.*)\))$/s.exec(expression);
    const entries = namedArguments(splitAt(inside?.[1] ?? inside?.[2] ?? "", ","));
    for (const [key, value] of entries) this.#assign(`${name}.${key}`, value);
    this.set(name, entries.size > 0 ? undefined : this.list(expression));
  }

  #interpolated(text: string): readonly string[] | undefined {
    const parts = text.split(/(\$\{[^{}]*\}|\$\w+(?:\.[A-Za-z]\w*)*)/);
    return this.#joined(parts.map((part, at) => (at % 2 === 0 ? part : this.text(part.replace(/^\$\{?|\}$/g, "")))));
  }

  #joined(parts: readonly (string | undefined)[], separator = ""): readonly string[] | undefined {
    return parts.includes(undefined) ? undefined : [parts.join(separator)];
  }
}

/** Takes in the one-line entries of a `gradle.properties`. */
export function readProperties(text: string, variables: Variables): void {
  for (const [, name = "", value = ""] of text.matchAll(/^[ \t]*([\w.-]+)[ \t]*[=:](.*)/gm)) {
    variables.set(name, [value.trim().replace(/\\(.)/g, "$1")]);
  }
}
