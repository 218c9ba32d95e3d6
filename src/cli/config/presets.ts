import { resolve } from "node:path";
import { presets } from "../../codemods/presets/index.ts";
import type { Entry } from "../../engine/plan.ts";
import { Failure } from "../../engine/problem.ts";
import { isFileMode, type Snapshot } from "../../engine/snapshot.ts";
import { type Config, type Contents, checkPreset, globsFromRoot } from "./check.ts";
import { entryFromConfig } from "./entries.ts";
import { pathWithin } from "./find.ts";
import { findPresetFile, isPath, type PresetReference } from "./find-preset.ts";
import { loadConfigFile, loadConfigText } from "./load.ts";

interface Found {
  /** A built-in preset's name, or a file's absolute path. */
  readonly key: string;
  readonly file?: string;
  read(): Promise<Contents>;
}

interface Included extends Contents {
  readonly file: string | undefined;
  /** Its own and those of the presets that include it. */
  readonly names: Set<string>;
}

/**
 * Puts the entries of the config's presets before its own. A preset that is included twice runs once, at its first
 * place. `commit` holds the files where the config came from a commit.
 */
export async function withPresets(config: Config, root: string, commit?: Snapshot): Promise<Config> {
  const included = new Map<string, Included>();
  async function include(reference: PresetReference, chain: ReadonlyMap<string, string>): Promise<void> {
    const { key, file, read } = await find(reference, root, commit);
    if (chain.has(key)) throw cycle(reference, [...chain.values()].slice([...chain.keys()].indexOf(key)));
    const preset = included.get(key) ?? { ...(await read()), file, names: new Set<string>() };
    const longer = new Map([...chain, [key, reference.name]]);
    for (const name of longer.values()) preset.names.add(name);
    for (const inner of preset.presets) await include(inner, longer);
    included.set(key, preset);
  }
  for (const reference of config.presets) await include(reference, new Map());

  // A package knows nothing of where it is installed, so a preset's globs start where the config's do.
  const prefix = pathWithin(root, config.presets[0]?.folder ?? root) ?? "";
  const entries = [...included.values()].flatMap(({ entries: own, names }) =>
    own.map((entry): Entry => ({ ...entry, ...globsFromRoot(entry, prefix), presets: [...names] })),
  );
  const paths = [...included.values()].flatMap(({ file }) => (file && pathWithin(root, file)) ?? []);
  return {
    ...config,
    presets: [],
    entries: [...entries, ...config.entries],
    settings: { ...config.settings, presetPaths: [...(config.settings.presetPaths ?? []), ...paths] },
  };
}

async function find(reference: PresetReference, root: string, commit: Snapshot | undefined): Promise<Found> {
  const { name, folder } = reference;
  const builtIn = presets.find((preset) => preset.name === name);
  if (builtIn !== undefined) {
    const origin = { placeOf: () => reference.placeOf(), spell: String };
    const entries = (): Entry[] => builtIn.codemods.map((entry) => entryFromConfig(entry, origin));
    return { key: name, read: async () => ({ presets: [], entries: entries() }) };
  }
  const path = isPath(name) ? pathWithin(root, resolve(folder, name)) : undefined;
  if (commit !== undefined && path !== undefined && isFileMode(commit.mode(path))) {
    const file = resolve(root, path);
    return { key: file, file, read: () => loadConfigText(path, commit.read(path), root, commit).then(checkPreset) };
  }
  const file = await findPresetFile(reference);
  return { key: file, file, read: () => loadConfigFile(file, root).then(checkPreset) };
}

function cycle(reference: PresetReference, names: readonly string[]): Failure {
  return new Failure("usage", {
    code: "preset-cycle",
    message: `A preset includes itself: ${[...names, reference.name].join(" → ")}.`,
    place: reference.placeOf(),
    remedy: "Remove one of these from `presets`, or move what they share into a preset of its own.",
  });
}
