import { formatPatch } from "../../git/patch.ts";
import { jobOf, PULL_FLAGS, pullOptionsOf } from "../bot/options.ts";
import type { Command, Invocation, Result } from "../command.ts";
import { formatDiff } from "../report/diff.ts";
import { outcomeJson, patchJson } from "../report/json.ts";
import { openProgress } from "../report/progress.ts";
import { type Colors, printable } from "../report/style.ts";
import { titlesOf } from "../run-codemods.ts";
import { configOf, openSite, repositoryOf } from "../site.ts";

export const pr: Command = {
  name: "pr",
  summary: "Push the change as a branch, and open or update its pull request.",
  runsCodemods: true,
  flags: [
    { syntax: "--remote <remote>", description: "The remote to work on. Default: origin." },
    { syntax: "--repo <owner/name>", description: "The repository on the forge. Default: from the URL." },
    ...PULL_FLAGS,
  ],
  examples: [
    ["jsnipe pr --dry-run", "see the text and the patch first"],
    ["jsnipe pr", "with GITHUB_TOKEN, GITLAB_TOKEN or GITEA_TOKEN set"],
    ["jsnipe pr basket --label refactoring --draft", "a pull request for one entry"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const { host } = invocation;
    const site = await openSite(invocation);
    const repository = repositoryOf(site, "jsnipe pr");
    // A mistake in the config shows before anything is asked of the network.
    const config = await configOf(site, undefined);
    const early = repository.root !== undefined || config ? await jobOf(invocation, site, config) : undefined;
    const { propose } = await import("../bot/propose.ts");
    const options = pullOptionsOf(invocation);
    const { status, summary, branch, base, pull, text, run, warnings } = await propose({
      repository,
      remote: invocation.text("remote") ?? "origin",
      options: { ...options, base: options.base ?? early?.defaults.base },
      jobFor: async (snapshot) => early ?? jobOf(invocation, site, await configOf(site, snapshot)),
      observe: (plan) => openProgress(host, titlesOf(plan)),
    });
    const preview = status === "dry-run" ? text : undefined;
    return {
      warnings,
      remark: summary,
      text(colors: Colors): string | Uint8Array {
        if (!preview) return pull ? `${printable(pull.url)}\n` : "";
        const head = `${colors.bold(printable(preview.title))}\n\n${preview.body}\n\n`;
        return host.stdout.isTerminal
          ? head + formatDiff(run.files, colors)
          : Buffer.concat([Buffer.from(head), formatPatch(run.files)]);
      },
      json: () => ({
        ...outcomeJson(run.outcome, run.files),
        status,
        branch,
        base,
        pullRequest: pull,
        title: text?.title,
        body: text?.body,
        patch: preview && patchJson(run.files),
      }),
    };
  },
};
