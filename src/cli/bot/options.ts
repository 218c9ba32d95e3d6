import { FORGE_KINDS } from "../../git/forge/forge.ts";
import type { Flag, Invocation } from "../command.ts";
import type { Config } from "../config/check.ts";
import type { Site } from "../site.ts";
import type { Job, PullOptions } from "./proposal.ts";

/** What `pr` and `fleet` both take. */
export const PULL_FLAGS: readonly Flag[] = [
  { syntax: "--branch <branch>", description: "The bot's branch. Default: jsnipe/ and the names of the codemods." },
  {
    syntax: "--base <branch>",
    description: "The remote's branch to start from and merge into. Default: its default branch.",
  },
  {
    syntax: "--forge <forge>",
    description: "The kind of server; gitea is Forgejo too. Default: from the URL.",
    choices: FORGE_KINDS,
  },
  { syntax: "--api-url <url>", description: "The root of its API. Default: from the URL." },
  { syntax: "--title <title>", description: "The pull request's title. Default: what the codemods did." },
  { syntax: "--label <label>", description: "A label for a new pull request. May be repeated.", isRepeated: true },
  { syntax: "--reviewer <user>", description: "A reviewer for a new pull request. May be repeated.", isRepeated: true },
  { syntax: "--draft", description: "Open it as a draft." },
  { syntax: "--dry-run", description: "Show what would be proposed. Needs no token, and pushes nothing." },
];

export function pullOptionsOf({ text, texts, isSet }: Invocation): PullOptions {
  return {
    kind: FORGE_KINDS.find((kind) => kind === text("forge")),
    apiUrl: text("apiUrl"),
    repository: text("repo"),
    branch: text("branch"),
    base: text("base"),
    title: text("title"),
    labels: texts("label"),
    reviewers: texts("reviewer"),
    draft: isSet("draft") || undefined,
    dryRun: isSet("dryRun"),
  };
}

export async function jobOf(invocation: Invocation, site: Site, config: Config | undefined): Promise<Job> {
  const { describeJob } = await import("./job.ts");
  return describeJob(invocation, site, config);
}
