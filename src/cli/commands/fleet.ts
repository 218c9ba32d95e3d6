import { PULL_FLAGS } from "../bot/options.ts";
import type { Command, Invocation, Result } from "../command.ts";

export const fleet: Command = {
  name: "fleet",
  summary: "Do what `pr` does for each repository of a list.",
  runsCodemods: true,
  operand: { syntax: "<repos-file>", description: "A text file with a repository's URL on each line." },
  flags: [
    { syntax: "--queue <url>", description: "Hand the work to `jsnipe worker` processes through this Redis server." },
    ...PULL_FLAGS,
  ],
  examples: [
    ["jsnipe fleet repos.txt --dry-run", "see which repositories would change"],
    ["jsnipe fleet repos.txt --preset javax-to-jakarta", "a pull request for each that needs one"],
    ["jsnipe fleet repos.txt --queue redis://queue", "the config in this folder, on many machines"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const { runFleet } = await import("../fleet/run-fleet.ts");
    return runFleet(invocation);
  },
};
