import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cosmiconfigSync, type LoaderSync, type PublicExplorerSync } from "cosmiconfig";
import { charsetOfMark, UTF_8 } from "../../engine/files/charsets.ts";
import { Failure } from "../../engine/problem.ts";
import type { Snapshot } from "../../engine/snapshot.ts";
import { diskProblem, errorCode } from "../../git/disk/access.ts";
import { CONFIG_FORMATS, formatOf, OTHER_SCRIPTS, shownPath } from "./find.ts";
import { isObject } from "./issues.ts";
import { type Imports, importCodemods } from "./own-codemods.ts";
import type { Parsed, Source } from "./source.ts";

export interface LoadedConfig extends Parsed {
  readonly source: Source;
  readonly root: string;
  readonly imports: Imports;
}

export async function loadConfigFile(file: string, root: string): Promise<LoadedConfig> {
  formatOf(file);
  const path = shownPath(root, file);
  const text = readText(file, path);
  if (text !== undefined) return parse({ file, path, text }, root);
  return { source: { file, path, text: "" }, root, imports: new Map(), value: undefined, outline: () => undefined };
}

/** None for an empty file, for which no loader is called. */
function readText(file: string, path: string): string | undefined {
  // cosmiconfig has read it as UTF-8, which the `>` of Windows PowerShell does not write.
  const loader: LoaderSync = (_file: string, text: string) => ({
    text: text.startsWith("\ufffd") ? decode(readFileSync(file)) : text,
  });
  try {
    return explorerWith(loader).load(file)?.config?.text;
  } catch (error) {
    throw errorCode(error) === undefined ? error : new Failure("environment", diskProblem("read", path, error));
  }
}

/** For a config that is in a commit and not on disk. */
export function loadConfigText(path: string, bytes: Buffer, root: string, commit?: Snapshot): Promise<LoadedConfig> {
  return parse({ file: join(root, path), path, text: decode(bytes) }, root, commit);
}

const decode = (bytes: Buffer): string => (charsetOfMark(bytes) ?? UTF_8).decode(bytes);

/**
 * The loaders are ours because cosmiconfig's keep no places, and its TypeScript loader writes into the repository.
 * On creation it also reads, and runs, `package.json` and `.config/config.*` of the current folder, which in a Java
 * repository belong to other programs. So for that moment the current folder is the tool's own.
 */
function explorerWith(loader: LoaderSync): PublicExplorerSync {
  const loaders = Object.fromEntries(
    [...CONFIG_FORMATS, ...OTHER_SCRIPTS].map((extension) => [`.${extension}`, loader]),
  );
  const { cwd } = process;
  process.cwd = (): string => import.meta.dirname;
  try {
    return cosmiconfigSync("codemods", { loaders, searchPlaces: [], cache: false });
  } finally {
    process.cwd = cwd;
  }
}

async function parse({ file, path, text }: Source, root: string, commit?: Snapshot): Promise<LoadedConfig> {
  const source = { file, path, text: text.replace(/^\ufeff/, "").replace(/\r(?!\n)/g, "\n") };
  const parsed = await parseSource(source);
  const entries = isObject(parsed.value) ? parsed.value.codemods : undefined;
  return { source, root, ...parsed, imports: await importCodemods(entries, { folder: dirname(file), root, commit }) };
}

async function parseSource(source: Source): Promise<Parsed> {
  switch (formatOf(source.file)) {
    case "json":
      return (await import("./json.ts")).parseJson(source);
    case "yaml":
      return (await import("./yaml.ts")).parseYaml(source);
    case "script":
      return (await import("./script.ts")).runScript(source);
  }
}
