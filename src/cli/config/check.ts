import { dirname, posix } from "node:path";
import { charsetNamed } from "../../engine/files/charsets.ts";
import type { Entry, Settings } from "../../engine/plan.ts";
import { Failure, type Place, type Problem } from "../../engine/problem.ts";
import { expandClasspath } from "./classpath.ts";
import { entryFromConfig, subjectOf } from "./entries.ts";
import { pathWithin } from "./find.ts";
import { isObject, type Origin, problemsOf } from "./issues.ts";
import type { LoadedConfig } from "./load.ts";
import { configSchema } from "./schema.ts";
import { type KeyPath, type Outline, placeAt } from "./source.ts";

export interface Config {
  /** As messages show it. */
  readonly path: string;
  readonly entries: readonly Entry[];
  readonly settings: Settings;
}

/** Reports everything that is wrong with a config at once. */
export function checkConfig(loaded: LoadedConfig, root: string): Config {
  const { value, source } = loaded;
  const originAt = originsIn(loaded);
  const origin = originAt([]);
  if (!isObject(value)) throw notAConfig(origin);

  const problems: Problem[] = [];
  function attempt<T>(check: () => T): T[] {
    try {
      return [check()];
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      problems.push(...error.problems);
      return [];
    }
  }

  const { data, error } = configSchema.safeParse(value);
  if (error) problems.push(...problemsOf(error.issues, subjectOf("The config", value, configSchema), origin));
  const entries = (Array.isArray(value.codemods) ? Array.from(value.codemods) : []).flatMap((entry: unknown, at) =>
    attempt(() => entryFromConfig(entry, originAt(["codemods", at]))),
  );
  const folder = dirname(source.file);
  const classpath = (data?.classpath ?? []).flatMap((path, at) =>
    attempt(() => expandClasspath(path, folder, () => origin.placeOf(["classpath", at], "value"))).flat(),
  );
  attempt(() => checkEncoding(data?.encoding, origin));
  if (data === undefined || problems.length > 0) throw new Failure("usage", ...problems);

  const prefix = pathWithin(root, folder) ?? "";
  const { encoding, unresolved } = data;
  return {
    path: source.path,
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
function globsFromRoot({ include, exclude }: Globs, folder: string): Globs {
  const literal = folder.replace(/[\\*?[\]{}()!+@|^$]/g, "\\$&");
  const moved = (glob: string): string => posix.join(literal, `./${glob}`);
  return { include: include?.map(moved), exclude: exclude?.map(moved) };
}

function notAConfig(origin: Origin): Failure {
  return new Failure("usage", {
    code: "invalid-config",
    message: 'A config must be an object with a list of "codemods".',
    place: origin.placeOf([], "value"),
    remedy:
      'Write { "codemods": [] }, or in TypeScript and JavaScript `export default defineConfig({ codemods: [] })`.',
  });
}
