import { Failure, type Problem } from "../../engine/problem.ts";
import type { Result } from "../command.ts";
import { problemJson } from "../report/json.ts";
import { asLines, type Colors, counted, printable } from "../report/style.ts";
import type { Target } from "./list.ts";
import { type Report, STATUSES, type Status } from "./report.ts";

export interface Row extends Report {
  readonly target: Target;
}

const TINTS = {
  opened: "green",
  updated: "green",
  closed: "cyan",
  "dry-run": "cyan",
  unchanged: "dim",
  refused: "yellow",
  failed: "red",
} as const satisfies Record<Status, keyof Colors>;
const MOST_NAMED = 3;

/** The rows are in the list's order. */
export function fleetResult(rows: readonly Row[]): Result {
  const counts = STATUSES.map((status) => [status, rows.filter((row) => row.status === status).length] as const);
  const tally = counts.flatMap(([status, count]) => (count === 0 ? [] : `${count} ${status}`)).join(", ");
  const kind = rows.some(({ status }) => status === "failed") ? "environment" : "refused";
  const errors = merged(rows, "errors");
  return {
    failure: errors.length === 0 ? undefined : new Failure(kind, ...errors),
    warnings: merged(rows, "warnings"),
    remark: rows.length === 0 ? "The list names no repositories." : `${repositories(rows.length)}: ${tally}.`,
    text: (colors) => tableOf(rows, colors),
    json: () => ({
      counts: Object.fromEntries(counts),
      repositories: rows.map(({ target, status, summary, pull, changedFiles, errors: own, warnings }) => ({
        name: target.name,
        url: target.url,
        status,
        summary,
        pullRequest: pull,
        changedFiles,
        errors: own.map(problemJson),
        warnings: warnings.map(problemJson),
      })),
    }),
  };
}

function tableOf(rows: readonly Row[], colors: Colors): string {
  const nameWidth = rows.reduce((widest, { target }) => Math.max(widest, target.name.length), 0);
  const statusWidth = rows.reduce((widest, { status }) => Math.max(widest, status.length), 0);
  return asLines(
    rows.map((row) => {
      const { target, status } = row;
      const cells = [printable(target.name).padEnd(nameWidth), colors[TINTS[status]](status.padEnd(statusWidth))];
      return [...cells, printable(detailOf(row))].join("  ");
    }),
  );
}

function detailOf({ status, summary, pull, changedFiles }: Row): string {
  if (status === "dry-run" && changedFiles) return `${counted(changedFiles, "file")} would change.`;
  return pull !== undefined && (status === "opened" || status === "updated") ? pull.url : summary;
}

/** Names the repository in each message. One that many share, such as a forge being down, is given once. */
function merged(rows: readonly Row[], key: "errors" | "warnings"): Problem[] {
  const groups = new Map<string, { readonly problem: Problem; readonly names: Set<string> }>();
  for (const row of rows) {
    for (const problem of row[key]) {
      const text = JSON.stringify(problemJson(problem));
      const group = groups.get(text) ?? { problem, names: new Set() };
      group.names.add(row.target.name);
      groups.set(text, group);
    }
  }
  return [...groups.values()].map(({ problem, names }) => {
    const where = names.size > MOST_NAMED ? repositories(names.size) : [...names].join(", ");
    return { ...problem, message: `${where}: ${problem.message}` };
  });
}

function repositories(count: number): string {
  return count === 1 ? "1 repository" : `${count} repositories`;
}
