import type { Command, Invocation, Result } from "../command.ts";
import { inspectProject } from "../inspect-project.ts";
import { diagnosisJson, formatDiagnosis } from "../report/diagnosis.ts";

export const doctor: Command = {
  name: "doctor",
  summary: "Show the sources, JDK and jars that were found, what is missing, and how to fetch it.",
  runsCodemods: false,
  flags: [{ syntax: "--all", description: "Resolve the names of every file, not of a sample, and cut no list short." }],
  examples: [
    ["jsnipe doctor", "find out why a use is undecidable"],
    ["jsnipe doctor --all", "with every jar and every missing type"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const showsAll = invocation.isSet("all");
    const { diagnose } = await import("../../engine/inspect/doctor.ts");
    const report = await inspectProject(invocation, (project, classpath) => ({
      ...diagnose(project, showsAll),
      classpath,
    }));
    return {
      warnings: report.warnings,
      text: (colors) => formatDiagnosis(report, showsAll, colors),
      json: () => diagnosisJson(report),
    };
  },
};
