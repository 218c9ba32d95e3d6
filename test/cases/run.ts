import { codemods } from "../../src/codemods/index.ts";
import { memorySnapshot } from "../../src/engine/files/index.ts";
import { Failure } from "../../src/engine/problem.ts";
import { runPlan } from "../../src/engine/run.ts";

/** Runs a config over files in memory. Gives the files afterwards, the kind of failure if any, and all that was said. */
export async function runConfig({ codemods: entries, ...settings }, files) {
  const plan = {
    entries: entries.map(({ use, include, exclude, ...options }) => {
      const codemod = codemods.find((each) => each.id === use);
      return { codemod, options: codemod.options.parse(options), include, exclude };
    }),
    settings: { classpath: [], unresolved: "refuse", ...settings },
  };
  try {
    const { differences, steps } = await runPlan(memorySnapshot(files), plan);
    const after = { ...files };
    for (const { before } of differences) if (before) delete after[before.path];
    for (const each of differences) if (each.after) after[each.after.path] = each.after.bytes;
    return { files: after, said: told(steps.flatMap((step) => step.warnings)) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { files, failure: error.kind, said: told(error.problems) };
  }
}

function told(problems) {
  const note = ({ message, place }) =>
    `${message} ${place ? `${place.path}:${place.line}:${place.column} ${place.source}` : ""}`;
  return problems
    .map((each) => [each.code, ...[each, ...(each.related ?? [])].map(note), each.remedy].join("\n"))
    .join("\n\n");
}
