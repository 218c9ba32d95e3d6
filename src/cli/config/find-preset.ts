import { readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { presets } from "../../codemods/presets/index.ts";
import { Failure, type Place } from "../../engine/problem.ts";
import { ifPresent } from "../../git/disk/access.ts";
import { didYouMean } from "../suggestion.ts";

/** A preset's name where it is written: in a config, in another preset, or after `--preset`. */
export interface PresetReference {
  readonly name: string;
  /** Absolute. Files and packages are looked for from here alone, never from the project that is worked on. */
  readonly folder: string;
  placeOf(): Place | undefined;
}

export function isPath(name: string): boolean {
  return /^\.\.?[/\\]/.test(name) || isAbsolute(name);
}

/** The real path of the file or of the package's entry point. Nothing is run to find it. */
export async function findPresetFile(reference: PresetReference): Promise<string> {
  const { name, folder } = reference;
  const file = isPath(name) ? resolve(folder, name) : await entryPointOf(reference);
  if (file !== undefined && isFile(file)) return realpathSync.native(file);
  throw new Failure("usage", {
    code: "unknown-preset",
    message: isPath(name)
      ? `There is no preset file ${file}.`
      : `"${name}" is no built-in preset, and no package that can be imported from ${folder}.`,
    place: reference.placeOf(),
    remedy: isPath(name) ? fileRemedy(reference) : nameRemedy(reference),
  });
}

/** Node's own `require.resolve` cannot see a package that exports only for `import`. */
export async function entryPointOf({ name, folder }: Omit<PresetReference, "placeOf">): Promise<string | undefined> {
  const { createJiti } = await import("jiti");
  const url = createJiti(resolve(folder, "codemods.config.js"), { fsCache: false }).esmResolve(name, { try: true });
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

export function isFile(path: string): boolean {
  return ifPresent(path, () => statSync(path).isFile()) ?? false;
}

export function fileRemedy({ name, folder }: Omit<PresetReference, "placeOf">): string {
  const file = resolve(folder, name);
  const siblings = ifPresent(dirname(file), () => readdirSync(dirname(file))) ?? [];
  const names = siblings.filter((each) => each !== basename(file)).map((each) => name.replace(/[^/\\]*$/, () => each));
  return didYouMean(name, names, "Give the path of a file, with its extension.");
}

function nameRemedy({ name, folder }: PresetReference): string {
  if (isFile(resolve(folder, name))) return `For the file, write "./${name}".`;
  const names = presets.map((preset) => preset.name);
  return didYouMean(name, names, `Install the package there, or name a built-in preset: ${names.join(", ")}.`);
}
