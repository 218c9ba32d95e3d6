import { memorySnapshot } from "../../src/engine/files/index.ts";
import { runPlan } from "../../src/engine/run.ts";

/** The project that a codemod is given for these files. */
export async function projectOf(files, settings = {}) {
  const given = [];
  const codemod = {
    title: () => "Look",
    run({ project }) {
      given.push(project);
    },
  };
  await runPlan(memorySnapshot(files), {
    entries: [{ codemod, options: {} }],
    settings: { classpath: [], unresolved: "refuse", ...settings },
  });
  return given[0];
}
