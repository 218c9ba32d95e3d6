import { basename } from "node:path";
import type { Entry } from "../../engine/plan.ts";
import { digest } from "../../git/bot/marks.ts";
import type { Invocation } from "../command.ts";
import type { Config } from "../config/check.ts";
import { planOf } from "../run-codemods.ts";
import type { Selection } from "../selection.ts";
import type { Site } from "../site.ts";
import { flagName } from "../use-flags.ts";
import { givenOptions } from "./fingerprint.ts";
import type { Job } from "./proposal.ts";

export async function describeJob(invocation: Invocation, site: Site, config: Config | undefined): Promise<Job> {
  const { selection, configFile } = invocation;
  const plan = await planOf(invocation, site, config);
  // A path outside the repository means nothing to a reader, and is none of their business.
  const named = configFile === undefined ? [] : ["--config", config?.settings.configPath ?? basename(configFile)];
  const words = wordsOf(selection);
  // The config's branch and title are for the whole config: a part of it must not take over that pull request.
  const own = words.length === 0 ? config?.pr : { ...config?.pr, branch: undefined, title: undefined };
  return {
    plan,
    arguments: [...named, ...words],
    defaults: { ...own, branch: own?.branch ?? branchFor(selection, words) },
  };
}

function wordsOf(selection: Selection): string[] {
  if (selection.kind === "given")
    return ["--use", selection.entry.own?.use ?? selection.entry.codemod.id, ...flagsFor(selection.entry)];
  return [
    ...(selection.kind === "presets" ? selection.presets.flatMap((each) => ["--preset", each]) : []),
    ...selection.names,
  ];
}

function flagsFor(entry: Entry): string[] {
  const { include, exclude } = entry;
  return Object.entries({ ...givenOptions(entry), include, exclude }).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return [];
    if (typeof value === "boolean") return [`${flagName(key)}=${value}`];
    const isTexts = Array.isArray(value) && value.every((each) => typeof each === "string");
    const values = isTexts ? value : [typeof value === "string" ? value : JSON.stringify(value)];
    return values.flatMap((each) => [flagName(key), each]);
  });
}

function branchFor(selection: Selection, words: readonly string[]): string {
  if (selection.kind === "given") return `jsnipe/${selection.entry.codemod.id}-${digest(...words).slice(0, 6)}`;
  const names = [...(selection.kind === "presets" ? selection.presets : []), ...selection.names.toSorted()].join("-");
  const slug = names
    .replace(/[^\w]+/g, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);
  return `jsnipe/${slug === names ? slug || "codemods" : `${slug}-${digest(names).slice(0, 6)}`.replace(/^-/, "")}`;
}
