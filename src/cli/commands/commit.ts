import type { Command, Invocation, Result } from "../command.ts";
import { outcomeJson } from "../report/json.ts";
import { asLines, counted, printable } from "../report/style.ts";
import { INTERACTIVE } from "../review/reviewer.ts";
import { runCodemods } from "../run-codemods.ts";
import { openSite, repositoryOf } from "../site.ts";

export const commit: Command = {
  name: "commit",
  summary: "Make one commit for each codemod, on a branch of their own.",
  runsCodemods: true,
  flags: [
    { syntax: "--branch <branch>", description: "The branch to create. Required.", isRequired: true },
    { syntax: "--base <ref>", description: "The commit to start from. Default: HEAD." },
    { syntax: "--force", description: "Replace the branch if it exists, unless it is checked out." },
    INTERACTIVE,
  ],
  examples: [
    ["jsnipe commit --branch migrate", "your files, index and HEAD stay as they are"],
    ["jsnipe commit --branch migrate --base origin/main --force", "do it afresh on newer code"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const site = await openSite(invocation);
    const repository = repositoryOf(site, "jsnipe commit");
    const target = { branch: invocation.text("branch") ?? "", force: invocation.isSet("force") };
    const base = await repository.resolve(invocation.text("base") ?? "HEAD");
    await repository.checkBranch(target);

    const { outcome, files, warnings, decisions } = await runCodemods(
      invocation,
      site,
      await repository.commitSnapshot(base),
    );
    const commits = outcome.steps
      .map(({ entry, title, differences }, codemod) => ({ message: entry.message ?? title, differences, codemod }))
      .filter(({ differences }) => differences.length > 0);
    const ids = await invocation.host.uninterrupted(() => repository.commitToBranch({ ...target, base, commits }));

    const made = commits.map(({ message, codemod }, at) => ({ id: ids[at] ?? "", message, codemod }));
    const result =
      made.length === 0
        ? `Nothing to change, so the branch ${target.branch} was not written.`
        : `Made ${counted(made.length, "commit")} on the branch ${target.branch}.`;
    return {
      warnings,
      remark: decisions === undefined ? result : `${decisions} ${result}`,
      text: (colors) => asLines(made.map(({ id, message }) => `${colors.yellow(id.slice(0, 12))} ${subject(message)}`)),
      json: () => ({ ...outcomeJson(outcome, files), branch: target.branch, base, commits: made }),
    };
  },
};

function subject(message: string): string {
  return printable(message.trim().split(/[\r\n]/, 1)[0] ?? "");
}
