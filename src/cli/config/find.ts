import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, relative, sep } from "node:path";
import { Failure } from "../../engine/problem.ts";

export type ConfigFormat = "script" | "json" | "yaml";

const FORMATS: ReadonlyMap<string, ConfigFormat> = new Map([
  ["ts", "script"],
  ["js", "script"],
  ["mjs", "script"],
  ["json", "json"],
  ["yaml", "yaml"],
  ["yml", "yaml"],
]);

export const CONFIG_FORMATS: readonly string[] = [...FORMATS.keys()];
/** No config is looked for under these, but a package may well have its preset in one. */
export const OTHER_SCRIPTS: readonly string[] = ["cjs", "cts", "mts"];
export const CONFIG_NAMES: readonly string[] = CONFIG_FORMATS.map((extension) => `codemods.config.${extension}`);

export function formatOf(file: string): ConfigFormat {
  const extension = extname(file).slice(1);
  const format = OTHER_SCRIPTS.includes(extension) ? "script" : FORMATS.get(extension);
  if (format !== undefined) return format;
  throw new Failure("usage", {
    code: "unknown-config-format",
    message: `The name of ${file} does not tell which language it is in.`,
    remedy: `End it in one of .${CONFIG_FORMATS.join(", .")}.`,
  });
}

/** The nearest config from the folder upwards, but none above the top. */
export function findConfigFile(folder: string, top: string | undefined): string | undefined {
  const name = configNameAmong(folder, (candidate) => existsSync(join(folder, candidate)));
  if (name !== undefined) return join(folder, name);
  const parent = dirname(folder);
  const mayGoUp = parent !== folder && (top === undefined || pathWithin(top, parent) !== undefined);
  return mayGoUp ? findConfigFile(parent, top) : undefined;
}

export function configNameAmong(holder: string, exists: (name: string) => boolean): string | undefined {
  const names = CONFIG_NAMES.filter(exists);
  if (names.length <= 1) return names[0];
  throw new Failure("usage", {
    code: "several-configs",
    message: `${holder} has more than one config: ${names.join(" and ")}.`,
    remedy: "Keep one, or choose one with --config.",
  });
}

/** With its folder made real, as the root is, so that the two can be compared. */
export function givenConfigFile(file: string): string {
  if (existsSync(file) && statSync(file).isFile()) return join(realpathSync.native(dirname(file)), basename(file));
  throw new Failure("usage", {
    code: "config-not-found",
    message: `There is no file ${file}.`,
    remedy: "Check the path after --config. It is relative to the folder of -C, where that is given.",
  });
}

/** The path from the folder, with `/`; undefined where it lies outside. */
export function pathWithin(folder: string, path: string): string | undefined {
  const names = relative(folder, path).split(sep);
  return names[0] === ".." || isAbsolute(names.join(sep)) ? undefined : names.join("/");
}

export function shownPath(root: string, file: string): string {
  return pathWithin(root, file) ?? file;
}
