import { dirname, join } from "node:path";
import { type Installation, installHook, uninstallHook } from "../../git/hook/install.ts";
import type { Invocation, Result } from "../command.ts";
import { shownPath } from "../config/find.ts";
import { printable } from "../report/style.ts";
import { openSite, repositoryOf, type Site } from "../site.ts";

export async function install(invocation: Invocation): Promise<Result> {
  const site = await openSite(invocation);
  const args = ["hook", "run", ...(invocation.isSet("check") ? ["--check"] : []), ...configArguments(invocation, site)];
  // Bundled, this code lies directly in dist/.
  const main = join(import.meta.dirname, import.meta.url.endsWith(".ts") ? "../../../dist" : ".", "jsnipe.cjs");
  const done = installHook(hooksFolderOf(site), { node: process.execPath, main, args });
  const path = shownPath(site.root, done.file);
  const sentence = done.hasChanged ? `Installed the hook in ${path}.` : `The hook is already installed in ${path}.`;
  return {
    ...resultOf(done, path, done.hasOtherHook ? `${sentence} The hook that was there runs after it.` : sentence),
    remark: site.configFile === undefined ? "It does nothing until there is a config: see `jsnipe init`." : undefined,
  };
}

export async function uninstall(invocation: Invocation): Promise<Result> {
  const site = await openSite(invocation);
  const done = uninstallHook(hooksFolderOf(site));
  const path = shownPath(site.root, done.file);
  const sentence = done.hasChanged ? `Removed the hook from ${path}.` : `The hook is not installed in ${path}.`;
  return resultOf(done, path, done.hasOtherHook ? `${sentence} The other hook there stays.` : sentence);
}

function hooksFolderOf(site: Site): string {
  return repositoryOf(site, "The hook").hooksFolder();
}

/** Git starts hooks in the root, from where a config in a subfolder would not be found. */
function configArguments({ configFile: given }: Invocation, { root, configFile }: Site): string[] {
  if (configFile === undefined || (given === undefined && dirname(configFile) === root)) return [];
  return [`--config=${shownPath(root, configFile)}`];
}

function resultOf({ hasChanged, hasOtherHook }: Installation, path: string, sentence: string): Result {
  return {
    text: () => `${printable(sentence)}\n`,
    json: () => ({ hook: path, changed: hasChanged, otherHook: hasOtherHook }),
  };
}
