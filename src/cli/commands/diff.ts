import { resolve } from "node:path";
import type { Snapshot } from "../../engine/snapshot.ts";
import { formatPatch } from "../../git/patch.ts";
import type { Command, Invocation, Result } from "../command.ts";
import type { PageFile } from "../html/page-file.ts";
import { formatDiff } from "../report/diff.ts";
import { outcomeJson, patchJson } from "../report/json.ts";
import { formatStat } from "../report/stat.ts";
import { type Colors, counted } from "../report/style.ts";
import { runCodemods } from "../run-codemods.ts";
import { openSite, repositoryOf, type Site, workingTreeOf } from "../site.ts";

export const diff: Command = {
  name: "diff",
  summary: "Print the change as a patch, and write nothing.",
  runsCodemods: true,
  flags: [
    { syntax: "--ref <ref>", description: "Start from this commit, not from the working tree." },
    { syntax: "--stat", description: "Print only the files and their counts of changed lines." },
    { syntax: "--html <file>", description: "Write a page to review in a browser, in place of the patch." },
  ],
  examples: [
    ["jsnipe diff", "what the config would change"],
    ["jsnipe diff --ref main > migrate.patch", "a patch for git apply"],
    ["jsnipe diff --html review.html", "a page for the browser"],
    ["jsnipe diff --use rename-type --from shop.Cart --to Basket", "one codemod, with no config"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const html = invocation.text("html");
    const page = html === undefined ? undefined : await pageAt(resolve(invocation.folder, html));
    const site = await openSite(invocation);
    const snapshot = await snapshotAt(site, invocation.text("ref"));
    const run = await runCodemods(invocation, site, snapshot);
    const { outcome, files, warnings, remark } = run;
    if (page) await invocation.host.uninterrupted(() => page.write(site.root, run));
    const isStat = invocation.isSet("stat");
    return {
      warnings,
      remark: page ? `${remark ?? `${counted(files.length, "file")} to review.`} Wrote ${page.file}` : remark,
      text(colors: Colors): string | Uint8Array {
        if (files.length === 0) return "";
        if (isStat) return formatStat(files, colors);
        if (page) return "";
        return invocation.host.stdout.isTerminal ? formatDiff(files, colors) : formatPatch(files);
      },
      json: () => ({ ...outcomeJson(outcome, files), patch: isStat ? undefined : patchJson(files) }),
    };
  },
};

async function pageAt(file: string): Promise<PageFile> {
  const { pageFile } = await import("../html/page-file.ts");
  return pageFile(file);
}

async function snapshotAt(site: Site, ref: string | undefined): Promise<Snapshot> {
  if (ref === undefined) return workingTreeOf(site);
  const repository = repositoryOf(site, "--ref");
  return repository.commitSnapshot(await repository.resolve(ref));
}
