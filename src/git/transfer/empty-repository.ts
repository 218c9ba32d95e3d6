import { mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Failure } from "../../engine/problem.ts";
import { onDisk } from "../disk/access.ts";
import { openRepository } from "../open.ts";
import type { OpenOptions, Repository } from "../repository.ts";
import { checkUrl, withoutSecrets } from "./address.ts";

/** A bare repository with no hooks, whose remote `origin` is the URL without any password, fetched with depth 1. */
export async function emptyRepositoryFor(url: string, folder: string, options: OpenOptions = {}): Promise<Repository> {
  checkUrl(url);
  const isPath = !/^[^/]+:/.test(url);
  const quoted = (isPath ? resolve(url) : withoutSecrets(url)).replace(/["\\]/g, "\\$&");
  const config = [
    ...["[core]", "repositoryformatversion = 0", "bare = true"],
    ...['[remote "origin"]', `url = "${quoted}"`],
    ...["[jsnipe]", "shallow = true"],
  ];
  // Written by hand, the layout is the same for both backends, and none of the user's templates gets in.
  const path = onDisk("write", folder, () => {
    for (const part of ["objects/pack", "refs/heads"]) mkdirSync(join(folder, part), { recursive: true });
    writeFileSync(join(folder, "config"), `${config.join("\n")}\n`, { flag: "wx" });
    writeFileSync(join(folder, "HEAD"), "ref: refs/heads/main\n", { flag: "wx" });
    return realpathSync.native(folder);
  });
  const repository = await openRepository(path, options);
  if (repository?.gitDirectory === path) return repository;
  throw new Failure("environment", {
    code: "git-failed",
    message: `Git does not take ${folder} for a repository of its own.`,
    remedy: "Unset GIT_DIR, and run the command again.",
  });
}
