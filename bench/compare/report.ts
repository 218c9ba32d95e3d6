import type { Measurement } from "../measure.ts";
import type { Job } from "./jobs.ts";
import type { Verdict } from "./workbench.ts";

export interface Row {
  /** None for the yardstick that serves all jobs. */
  readonly job?: Job;
  /** A tool's name, or a yardstick's. */
  readonly name: string;
  readonly title: string;
  /** None where the tool was not started. */
  readonly run?: Measurement;
  /** None where there is no result. */
  readonly verdict?: Verdict;
  readonly notes: readonly string[];
}

export interface Goal {
  readonly isMet: boolean;
  readonly text: string;
}

export const HEADER = [
  "| Job | Tool | Time | Peak memory | Compiles | Extra lines | Missed lines | Notes |",
  "| --- | --- | ---: | ---: | --- | ---: | ---: | --- |",
].join("\n");

export const GOAL_CORPUS = "guava";
const LEAST_SPEED_UP: ReadonlyMap<string, number> = new Map([
  ["openrewrite", 20],
  ["spoon", 5],
]);
const LEAST_MEMORY_RATIO = 3;

export function formatRow({ job, title, run, verdict, notes }: Row): string {
  const memory = run?.peakMb === undefined ? "n/a" : `${Math.round(run.peakMb)} MB`;
  const cells = [
    job?.kind ?? "",
    title,
    run === undefined ? "" : formatTime(run),
    run === undefined ? "" : memory,
    verdict === undefined ? "" : verdict.errors.length === 0 ? "yes" : "no",
    verdict?.extra ?? "",
    verdict?.missed ?? "",
    notes.join("; ").replaceAll("|", "\\|"),
  ];
  return `| ${cells.join(" | ")} |`;
}

function formatTime({ seconds, timedOut }: Measurement): string {
  return timedOut ? `over ${Math.floor(seconds)} s` : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

/** One for each rename and each peer that was asked for along with jsnipe. */
export function checkGoals(rows: readonly Row[]): Goal[] {
  return rows.flatMap((peer) => {
    const speedUp = LEAST_SPEED_UP.get(peer.name);
    const own = rows.find(({ name, job }) => name === "jsnipe" && job === peer.job);
    if (speedUp === undefined || own === undefined || peer.job?.kind === "imports") return [];
    const { isMet, text } = compare(own, peer, speedUp);
    return [{ isMet, text: `${isMet ? "Met" : "Missed"}: ${peer.job?.kind}, against ${peer.title}: ${text}.` }];
  });
}

function compare(own: Row, peer: Row, leastSpeedUp: number): Goal {
  if (own.run === undefined || own.verdict?.errors.length !== 0) {
    return { isMet: false, text: "jsnipe gave no result that compiles" };
  }
  if (peer.run?.status !== 0) return { isMet: false, text: "it did not finish, so there is nothing to compare" };
  const speedUp = peer.run.seconds / own.run.seconds;
  const speed = `${speedUp.toFixed(1)} times as fast (goal: ${leastSpeedUp})`;
  if (own.run.peakMb === undefined || peer.run.peakMb === undefined) {
    return { isMet: false, text: `${speed}, but memory is unknown without GNU time` };
  }
  const ratio = peer.run.peakMb / own.run.peakMb;
  return {
    isMet: speedUp >= leastSpeedUp && ratio >= LEAST_MEMORY_RATIO,
    text: `${speed}, in 1/${ratio.toFixed(1)} of the memory (goal: 1/${LEAST_MEMORY_RATIO})`,
  };
}
