import { dirname, posix } from "node:path";
import type { z } from "zod";
import { charsetNamed } from "../../engine/files/charsets.ts";
import type { Entry, Settings } from "../../engine/plan.ts";
import { Failure, type Place, type Problem } from "../../engine/problem.ts";
import { expandClasspath } from "./classpath.ts";
import { entryFromConfig, subjectOf } from "./entries.ts";
import { pathWithin } from "./find.ts";
import type { PresetReference } from "./find-preset.ts";
import { isObject, type Origin, problemsOf } from "./issues.ts";
import type { LoadedConfig } from "./load.ts";
import { codemodList, configSchema, presetSchema, type pullSchema } from "./schema.ts";
import { type KeyPath, type Outline, placeAt } from "./source.ts";

/** What a config and a preset both have. */
export interface Contents {
  /** Those whose entries are not yet among `entries`. */
  readonly presets: readonly PresetReference[];
  readonly entries: readonly Entry[];
}

export interface Config extends Contents {
  /** As messages show it. */
  readonly path: string;
  readonly settings: Settings;
  readonly pr?: z.output<typeof pullSchema> | undefined;
}

/** Reports everything that is wrong with a config at once. Its presets are named, and not yet loaded. */
export function checkConfig(loaded: LoadedConfig, root: string): Config {
  const { value, source } = loaded;
  const origin = originsIn(loaded)([]);
  const problems: Problem[] = [];
  const { entries, presets } = contentsOf(loaded, "config", problems);
  const { data } = configSchema.safeParse(value);
  const folder = dirname(source.file);
  const classpath = (data?.classpath ?? []).flatMap((path, at) =>
    attempt(problems, () => expandClasspath(path, folder, () => origin.placeOf(["classpath", at], "value"))).flat(),
  );
  attempt(problems, () => checkEncoding(data?.encoding, origin));
  if (data === undefined || problems.length > 0) throw new Failure("usage", ...problems);

  const prefix = pathWithin(root, folder) ?? "";
  const { encoding, unresolved } = data;
  return {
    path: source.path,
    presets,
    pr: data.pr,
    entries: entries.map((entry) => ({ ...entry, ...globsFromRoot(entry, prefix) })),
    settings: {
      classpath,
      encoding,
      unresolved,
      configPath: pathWithin(root, source.file),
      ...globsFromRoot(data, prefix),
    },
  };
}

export function checkPreset(loaded: LoadedConfig): Contents {
  const problems: Problem[] = [];
  const contents = contentsOf(loaded, "preset", problems);
  if (problems.length > 0) throw new Failure("usage", ...problems);
  return contents;
}

function contentsOf(loaded: LoadedConfig, kind: "config" | "preset", problems: Problem[]): Contents {
  const { value, source } = loaded;
  const originAt = originsIn(loaded);
  const origin = originAt([]);
  if (!isObject(value)) throw notAConfig(kind, origin);
  const keys: z.ZodObject = kind === "config" ? configSchema : presetSchema;
  const schema = value.presets === undefined ? keys.extend({ codemods: codemodList }) : keys;
  const { error } = schema.safeParse(value);
  if (error) problems.push(...problemsOf(error.issues, subjectOf(`The ${kind}`, value, schema), origin));
  const listOf = (list: unknown): unknown[] => (Array.isArray(list) ? Array.from(list) : []);
  return {
    presets: listOf(value.presets).map((name, at) => ({
      name: String(name),
      folder: dirname(source.file),
      placeOf: () => origin.placeOf(["presets", at], "value"),
    })),
    entries: listOf(value.codemods).flatMap((entry, at) =>
      attempt(problems, () => entryFromConfig(entry, originAt(["codemods", at]), loaded)),
    ),
  };
}

function attempt<T>(problems: Problem[], check: () => T): T[] {
  try {
    return [check()];
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    problems.push(...error.problems);
    return [];
  }
}

function originsIn(loaded: LoadedConfig): (base: KeyPath) => Origin {
  let outline: Outline | undefined;
  return (base) => ({
    placeOf(path: KeyPath, side: "key" | "value"): Place {
      outline ??= loaded.outline();
      return placeAt(loaded.source, outline, [...base, ...path], side);
    },
    spell: (path) =>
      `"${path
        .map(String)
        .join(".")
        .replace(/\.(\d+)/g, "[$1]")}"`,
  });
}

function checkEncoding(name: string | undefined, origin: Origin): void {
  try {
    if (name !== undefined) charsetNamed(name, "The config");
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const place = origin.placeOf(["encoding"], "value");
    throw new Failure(error.kind, ...error.problems.map((problem) => ({ ...problem, place })));
  }
}

type Globs = Pick<Settings, "include" | "exclude">;

/** A config's globs start at its own folder, and the engine's at the root. */
export function globsFromRoot({ include, exclude }: Globs, folder: string): Globs {
  const literal = folder.replace(/[\\*?[\]{}()!+@|^$]/g, "\\$&");
  const moved = (glob: string): string => posix.join(literal, `./${glob}`);
  return { include: include?.map(moved), exclude: exclude?.map(moved) };
}

function notAConfig(kind: string, origin: Origin): Failure {
  return new Failure("usage", {
    code: "invalid-config",
    message: `A ${kind} must be an object with a list of "codemods" or "presets".`,
    place: origin.placeOf([], "value"),
    remedy:
      'Write { "codemods": [] }, or in TypeScript and JavaScript `export default defineConfig({ codemods: [] })`.',
  });
}
