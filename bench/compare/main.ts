import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { getCorpus } from "../corpus.ts";
import { findJdk } from "../jdk.ts";
import { canMeasureMemory, describeMachine, type Measurement } from "../measure.ts";
import { installAstGrep } from "./ast-grep.ts";
import { JOB_KINDS, JOBS, type Job } from "./jobs.ts";
import { findJsnipe } from "./jsnipe.ts";
import { installJvmPeer, OPENREWRITE, SPOON } from "./jvm-peers.ts";
import { checkGoals, formatRow, GOAL_CORPUS, HEADER, type Row } from "./report.ts";
import { TOOL_NAMES, type Tool, type ToolName } from "./tool.ts";
import { openWorkbench, type Workbench } from "./workbench.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    job: { type: "string", multiple: true },
    tool: { type: "string", multiple: true },
    limit: { type: "string", default: "120" },
  },
});
if (!/^[1-9]\d{0,4}$/.test(values.limit)) throw new Error("--limit takes a whole number of seconds, up to 99999.");
const corpora = choose("corpus", [...JOBS.keys()], positionals.length > 0 ? positionals : ["guava", "java.base"]);
const kinds = choose("job", JOB_KINDS, values.job);
const toolNames = choose("tool", TOOL_NAMES, values.tool);
if (!canMeasureMemory) console.error("GNU time was not found, so memory is shown as n/a.");

const jdk = findJdk();
const tools = toolNames.map(install);
const folder = mkdtempSync(join(tmpdir(), "jsnipe-compare-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

console.log(`${tools.map(({ title, version }) => `${title} ${version}`).join(", ")}, ${describeMachine(jdk)}.`);
for (const name of corpora) await compareOn(name);

async function compareOn(name: string): Promise<void> {
  console.error(`Building ${name}, to check the results against.`);
  const jobs = (JOBS.get(name) ?? []).filter(({ kind }) => kinds.includes(kind));
  const workbench = await openWorkbench(jdk, getCorpus(name, jdk), folder);
  try {
    const rows: Row[] = [];
    for await (const row of runJobs(workbench, jobs)) {
      console.error(formatRow(row));
      if (row.verdict?.errors[0] !== undefined) console.error(`  ${row.verdict.errors[0].slice(0, 300)}`);
      rows.push(row);
    }
    const goals = name === GOAL_CORPUS ? checkGoals(rows) : [];
    const blocks = [
      `### ${name}`,
      jobs.map((job) => describe(job, workbench)).join("\n"),
      [HEADER, ...rows.map(formatRow)].join("\n"),
      goals.map(({ text }) => `- ${text}`).join("\n"),
    ];
    console.log(`\n${blocks.join("\n\n").trim()}`);
    if (goals.some(({ isMet }) => !isMet)) process.exitCode = 1;
  } finally {
    workbench.close();
  }
}

async function* runJobs(workbench: Workbench, jobs: readonly Job[]): AsyncGenerator<Row> {
  const attribution = await workbench.attribute();
  yield { name: "javac", title: "javac, attribution only", run: attribution, notes: failure(attribution) };
  const stuck = new Set<Tool>();
  for (const job of jobs) {
    const search = await workbench.grep(job);
    yield { job, name: "grep", title: "`git grep`", run: search, notes: failure(search) };
    for (const tool of tools) {
      const row = { job, name: tool.name, title: tool.title };
      if (stuck.has(tool)) {
        yield { ...row, notes: ["not run, as it did not get past parsing"] };
        continue;
      }
      const run = await workbench.run(tool, job, Number(values.limit));
      if (run.status === 0) {
        yield { ...row, run, verdict: await workbench.judge(job), notes: tool.notes?.(job, run) ?? [] };
        continue;
      }
      if (tool.hasParsed?.(run) === false) stuck.add(tool);
      yield { ...row, run, notes: [...(stuck.has(tool) ? ["did not get past parsing"] : []), ...failure(run)] };
    }
  }
}

function failure({ status, timedOut, stderr }: Measurement): string[] {
  if (status === 0 || timedOut) return [];
  const reason = /(?<=^Exception in thread "main" ).*/m.exec(stderr)?.[0] ?? stderr.trim().split("\n")[0] ?? "";
  return [`exits with ${status}: \`${reason.replaceAll(folder, "").slice(0, 120)}\``];
}

function describe(job: Job, workbench: Workbench): string {
  const counts = [...workbench.reference(job).values()].map(({ must }) => must.size).filter((count) => count > 0);
  const what = job.kind === "imports" ? "remove the unused ones" : `\`${job.from}\` to \`${job.to}\``;
  return `- ${job.kind}: ${what}; ${counts.reduce((a, b) => a + b, 0)} lines in ${counts.length} files must change.`;
}

function install(name: ToolName): Tool {
  switch (name) {
    case "jsnipe":
      return findJsnipe(jdk);
    case "openrewrite":
      return installJvmPeer(OPENREWRITE, jdk);
    case "spoon":
      return installJvmPeer(SPOON, jdk);
    case "ast-grep":
      return installAstGrep();
  }
}

function choose<T extends string>(what: string, known: readonly T[], wanted: readonly string[] = known): T[] {
  const unknown = wanted.find((name) => !known.some((each) => each === name));
  if (unknown !== undefined) throw new Error(`There is no ${what} "${unknown}". Name one of ${known.join(", ")}.`);
  return known.filter((name) => wanted.includes(name));
}
