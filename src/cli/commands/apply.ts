import type { Command, Invocation, Result } from "../command.ts";
import { outcomeJson } from "../report/json.ts";
import { formatStat } from "../report/stat.ts";
import { INTERACTIVE } from "../review/reviewer.ts";
import { runCodemods } from "../run-codemods.ts";
import { openSite, workingTreeOf } from "../site.ts";

export const apply: Command = {
  name: "apply",
  summary: "Edit the working tree, and leave the index alone.",
  runsCodemods: true,
  flags: [INTERACTIVE],
  examples: [
    ["jsnipe apply", "run the whole config"],
    ["jsnipe apply basket", 'only the entries named "basket"'],
    ["jsnipe apply --use rename-type --from shop.Cart --to Basket", "one codemod, with no config"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const site = await openSite(invocation);
    const { outcome, files, warnings, remark } = await runCodemods(invocation, site, await workingTreeOf(site));
    await site.journal.apply(outcome.differences);
    return {
      warnings,
      remark,
      text: (colors) => (files.length === 0 ? "" : formatStat(files, colors)),
      json: () => outcomeJson(outcome, files),
    };
  },
};
