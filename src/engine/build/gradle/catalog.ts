import { parse, TomlError } from "smol-toml";
import type { BuildFiles } from "../build-files.ts";
import type { Variables } from "./variables.ts";

/** Gives each entry of a version catalog the name that scripts know it by: `foo-bar` is `libs.foo.bar`. */
export function readCatalog(files: BuildFiles, path: string, catalog: string, variables: Variables): void {
  const document = tableOf(readToml(files, path));
  const dotted = (alias: string): string => alias.replace(/[-_]/g, ".");
  const versions = tableOf(document.get("versions"));

  function versionOf(value: unknown): string | undefined {
    const reference = textOf(tableOf(value).get("ref"));
    const version = reference === undefined ? value : versions.get(reference);
    const rich = tableOf(version);
    return textOf(version) ?? textOf(rich.get("prefer") ?? rich.get("strictly") ?? rich.get("require"));
  }

  function notationOf(value: unknown): string {
    const entry = tableOf(value);
    const name = textOf(entry.get("module") ?? entry.get("id"));
    const parts = name ? [name] : [textOf(entry.get("group")), textOf(entry.get("name"))];
    return textOf(value) ?? [...parts, versionOf(entry.get("version"))].filter(Boolean).join(":");
  }

  for (const [alias, value] of versions)
    variables.set(`${catalog}.versions.${dotted(alias)}`, [versionOf(value) ?? ""]);
  for (const [alias, value] of tableOf(document.get("libraries"))) {
    variables.set(`${catalog}.${dotted(alias)}`, [notationOf(value)]);
  }
  for (const [alias, value] of tableOf(document.get("plugins"))) {
    variables.set(`${catalog}.plugins.${dotted(alias)}`, [notationOf(value)]);
  }
  for (const [alias, members] of tableOf(document.get("bundles"))) {
    const names = Array.isArray(members) ? members.map((member) => `${catalog}.${dotted(String(member))}`) : [];
    variables.set(`${catalog}.bundles.${dotted(alias)}`, variables.all(names));
  }
}

function readToml(files: BuildFiles, path: string): unknown {
  const text = files.text(path) ?? "";
  try {
    return parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const linesBefore = text.split("\n").slice(0, error.line - 1);
    const offset = linesBefore.reduce((sum, line) => sum + line.length + 1, error.column - 1);
    files.reportMalformed(path, offset, "it is not valid TOML");
    return undefined;
  }
}

function tableOf(value: unknown): ReadonlyMap<string, unknown> {
  return new Map(typeof value === "object" && value !== null ? Object.entries(value) : []);
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}
