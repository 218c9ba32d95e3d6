import { dirname } from "node:path";
import { Failure } from "../engine/problem.ts";
import { isFileMode, type Snapshot } from "../engine/snapshot.ts";
import { folderSnapshot, type Journal, openJournal, openRepository, type Repository } from "../git/index.ts";
import type { Invocation } from "./command.ts";
import { type Config, checkConfig } from "./config/check.ts";
import { configNameAmong, findConfigFile, givenConfigFile, pathWithin } from "./config/find.ts";
import { loadConfigFile, loadConfigText } from "./config/load.ts";
import { withPresets } from "./config/presets.ts";
import { formatProblems } from "./report/problems.ts";
import { colorsFor } from "./report/style.ts";

/** Where a command runs. */
export interface Site {
  readonly repository: Repository | undefined;
  /** What paths are relative to: the repository's root, or outside git the config's folder. */
  readonly root: string;
  readonly configFile: string | undefined;
  readonly journal: Journal;
}

/** Also puts right a write that was interrupted, so that no command sees half of one. */
export async function openSite({ host, folder, backend, hasCache, configFile: given }: Invocation): Promise<Site> {
  const repository = await openRepository(folder, { backend, hasCache });
  const top = repository?.root ?? repository?.gitDirectory;
  const configFile = given === undefined ? findConfigFile(folder, top) : givenConfigFile(given);
  const home = configFile === undefined ? folder : dirname(configFile);
  const root = top ?? (pathWithin(home, folder) === undefined ? folder : home);
  const journal = openJournal(root, repository?.gitDirectory, {
    warn: (problem) => host.stderr.write(formatProblems("warning", [problem], colorsFor(host.stderr))),
    uninterrupted: (write) => host.uninterrupted(write),
  });
  await journal.settle();
  return { repository, root, configFile, journal };
}

export function repositoryOf({ repository, root }: Pick<Site, "repository" | "root">, needer: string): Repository {
  if (repository !== undefined) return repository;
  throw new Failure("usage", {
    code: "not-a-repository",
    message: `${needer} needs a git repository, and ${root} is not in one.`,
    remedy: "Run it in a repository, or work on the files as they are with `jsnipe diff` or `jsnipe apply`.",
  });
}

export async function workingTreeOf({ repository, root }: Site): Promise<Snapshot> {
  return repository === undefined ? folderSnapshot(root) : repository.workingTree();
}

/** A bare repository has no files on disk, so there the config may come from the commit that is worked on. */
export async function configOf(site: Site, snapshot: Snapshot | undefined): Promise<Config | undefined> {
  const { repository, root, configFile } = site;
  if (configFile !== undefined) return withPresets(checkConfig(await loadConfigFile(configFile, root), root), root);
  if (repository === undefined || repository.root !== undefined || snapshot === undefined) return undefined;
  const name = configNameAmong("The commit", (path) => isFileMode(snapshot.mode(path)));
  if (name === undefined) return undefined;
  const loaded = await loadConfigText(name, snapshot.read(name), root, snapshot);
  return withPresets(checkConfig(loaded, root), root, snapshot);
}
