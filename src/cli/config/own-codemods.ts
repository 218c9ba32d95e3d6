import { realpathSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { codemods } from "../../codemods/index.ts";
import { type Codemod, NO_OPTIONS } from "../../engine/codemod.ts";
import { Failure, type Place } from "../../engine/problem.ts";
import { isFileMode, type Snapshot } from "../../engine/snapshot.ts";
import { didYouMean } from "../suggestion.ts";
import { pathWithin, shownPath } from "./find.ts";
import { entryPointOf, fileRemedy, isFile, isPath } from "./find-preset.ts";
import { isObject } from "./issues.ts";
import { entrySchema } from "./schema.ts";

/** A user's codemod, not yet checked. */
export interface OwnCodemod {
  readonly value: unknown;
  /** The file or package, as `use` has it. */
  readonly use?: string | undefined;
  readonly sources?: (() => readonly string[]) | undefined;
}

/** Where files and packages are looked for, and from where paths are shown. */
export interface Whereabouts {
  readonly folder: string;
  readonly root: string;
  /** Holds the files where the config came from a commit. */
  readonly commit?: Snapshot | undefined;
}

/** What `use` names in each entry, beyond the built-in codemods. A failure is kept until its place can be told. */
export type Imports = ReadonlyMap<string, OwnCodemod | Failure>;

export async function importCodemods(entries: unknown, whereabouts: Whereabouts): Promise<Imports> {
  const imports = new Map<string, OwnCodemod | Failure>();
  for (const entry of Array.isArray(entries) ? entries : []) {
    const use = isObject(entry) ? entry.use : undefined;
    if (typeof use !== "string" || imports.has(use) || codemods.some(({ id }) => id === use)) continue;
    try {
      imports.set(use, await importCodemod(use, whereabouts));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      imports.set(use, error);
    }
  }
  return imports;
}

async function importCodemod(use: string, { folder, root, commit }: Whereabouts): Promise<OwnCodemod> {
  const found = isPath(use) ? resolve(folder, use) : await entryPointOf({ name: use, folder });
  const path = found && pathWithin(root, found);
  const isCommitted = !!commit && !!path && isFileMode(commit.mode(path));
  if (found === undefined || !(isCommitted || isFile(found))) throw unknownCodemod(use, folder);
  const file = isCommitted ? found : realpathSync.native(found);
  const text = (isCommitted ? commit.read(path) : await readFile(file)).toString().replace(/^\ufeff/, "");
  const { runScript } = await import("./script.ts");
  const { value, sources } = await runScript({ file, path: shownPath(root, file), text });
  return { value, use, sources };
}

export function unknownCodemod(use: string, folder?: string): Failure {
  const ids = codemods.map(({ id }) => id);
  const remedy = (): string => {
    if (folder !== undefined && isPath(use)) return fileRemedy({ name: use, folder });
    if (folder !== undefined && isFile(resolve(folder, use))) return `For the file, write "./${use}".`;
    return didYouMean(use, ids, "`jsnipe list` shows the available ones. A package has to be installed first.");
  };
  return new Failure("usage", { code: "unknown-codemod", message: `There is no codemod "${use}".`, remedy: remedy() });
}

/** By its shape, since another installed copy of jsnipe may have made it. */
export function checkCodemod({ value, use }: OwnCodemod, placeOf: () => Place | undefined): Codemod {
  const fault = faultOf(value);
  if (isCodemod(value) && fault === undefined) return value.options ? value : { ...value, options: NO_OPTIONS };
  throw new Failure("usage", {
    code: "invalid-codemod",
    message: `${use === undefined ? "This" : `The default export of "${use}"`} is no codemod: ${fault}.`,
    place: placeOf(),
    remedy: `Write it like ${use === undefined ? "" : "export default "}defineCodemod({ id: "my-step", summary: "…", run({ project, edit }) {} }).`,
  });
}

export function isCodemod(value: unknown): value is Codemod {
  return typeof Reflect.get(Object(value), "run") === "function";
}

function faultOf(value: unknown): string | undefined {
  if (!isCodemod(value)) return value === undefined ? "there is none" : "it has no `run` function";
  const { id, summary, scope } = value;
  if (typeof id !== "string" || !/^\w+(?:[-./]\w+)*$/.test(id)) return "its `id` must be words with hyphens between";
  if (typeof summary !== "string" || summary.trim() === "") return "it needs a `summary` of one sentence";
  if (scope !== undefined && scope !== "file") return 'its `scope` must be "file" or left out';
  let options: Codemod["options"];
  try {
    ({ options = NO_OPTIONS } = value);
  } catch (error) {
    return `making its \`options\` failed: ${String(error).replace(/\.$/, "")}`;
  }
  if (options?.def?.type !== "object") return "its `options` must be a z.strictObject({ … }) of zod 4";
  const taken = ["use", ...Object.keys(entrySchema.shape)].find((key) => key in options.shape);
  return taken && `every entry takes "${taken}", so its own option needs another name`;
}
