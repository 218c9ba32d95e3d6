import { filePatches } from "../../git/patch.ts";
import type { Command, Invocation, Result } from "../command.ts";
import { formatStat } from "../report/stat.ts";
import { openSite } from "../site.ts";

export const undo: Command = {
  name: "undo",
  summary: "Take the last apply back.",
  runsCodemods: false,
  flags: [],
  examples: [["jsnipe undo", "restore the files, unless one has been edited since"]],
  async run(invocation: Invocation): Promise<Result> {
    const { journal, root } = await openSite(invocation);
    const patches = filePatches(await journal.undo());
    return {
      remark: patches.length === 0 ? `Nothing to undo in ${root}.` : undefined,
      text: (colors) => (patches.length === 0 ? "" : formatStat(patches, colors)),
      json: () => ({
        files: patches.map(({ status, oldPath, newPath, added, removed }) => ({
          status,
          oldPath,
          newPath,
          added,
          removed,
        })),
      }),
    };
  },
};
