import { Failure } from "../../engine/problem.ts";
import type { Command, Invocation, Result } from "../command.ts";
import { didYouMean } from "../suggestion.ts";
import { install, uninstall } from "./hook-install.ts";
import { runHook } from "./hook-run.ts";

const ACTIONS: ReadonlyMap<string, (invocation: Invocation) => Promise<Result>> = new Map([
  ["install", install],
  ["uninstall", uninstall],
  ["run", runHook],
]);

export const hook: Command = {
  name: "hook",
  summary: "Fix what is staged before each commit.",
  runsCodemods: false,
  operand: { syntax: "<action>", description: "install, uninstall or run." },
  flags: [{ syntax: "--check", description: "Change nothing, and block the commit if a staged file needs a fix." }],
  examples: [
    ["jsnipe hook install", "fix the staged files at every `git commit`"],
    ["jsnipe hook install --check", "only block commits that need a fix"],
    ["jsnipe hook run", "what the hook runs; also for husky and lefthook"],
    ["jsnipe hook uninstall", "put back the hook that was there before"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const { operand = "" } = invocation;
    const action = ACTIONS.get(operand);
    if (action !== undefined) return action(invocation);
    throw new Failure("usage", {
      code: "invalid-usage",
      message: `\`jsnipe hook\` has no action "${operand}".`,
      remedy: didYouMean(operand, [...ACTIONS.keys()], "Use install, uninstall or run."),
    });
  },
};
