import type { Finding, Outcome, Step } from "../../engine/plan.ts";
import { type Place, type Problem, placeIn } from "../../engine/problem.ts";
import { decodedSides, type FilePatch, filePatches } from "../../git/patch.ts";
import { type JsonObject, placeJson } from "./json.ts";
import { type Origin, type Origins, type Range, tracedProblem, untouchedFiles } from "./origins.ts";
import { asLines, type Colors, counted, printable } from "./style.ts";

/** What a finding does to one file. */
export interface Part {
  readonly place: Place;
  readonly origin: Origin;
  /** The text that it replaces, in the file as it is before the run. */
  readonly ranges: readonly Range[];
  readonly change: Pick<FilePatch, "status" | "path" | "added" | "removed">;
}

/** A finding, with its places in the files as they are before the run. */
export interface PlacedFinding {
  readonly step: Step;
  readonly message: string;
  readonly place: Place;
  /** None where it only warns. */
  readonly parts: readonly Part[];
}

export interface Findings {
  readonly outcome: Outcome;
  readonly findings: readonly PlacedFinding[];
  readonly warnings: readonly Problem[];
  /** The files after the last step. */
  readonly origins: Origins;
}

/** `warnings` are those of the steps, in the order in which to report them. */
export function placedFindings(outcome: Outcome, warnings: readonly Problem[]): Findings {
  const traced = new Map<Problem, Problem>();
  let origins = untouchedFiles();
  const findings = outcome.steps.flatMap((step) => {
    const [input, output] = [origins, origins.after(step)];
    origins = output;
    for (const warning of step.warnings) traced.set(warning, tracedProblem(warning, input));
    return step.findings.map((finding) => ({
      step,
      message: finding.message,
      place: input.placeOf(finding.place),
      parts: filePatches(finding.differences).map((patch) => partOf(patch, finding, input, output)),
    }));
  });
  return { outcome, findings, warnings: warnings.map((warning) => traced.get(warning) ?? warning), origins };
}

function partOf(patch: FilePatch, finding: Finding, input: Origins, output: Origins): Part {
  const { status, path, oldPath, added, removed } = patch;
  const change = { status, path, added, removed };
  if (oldPath === undefined) {
    return { place: input.placeOf(finding.place), origin: output.originOf(path), ranges: [], change };
  }
  const { before, splices } = decodedSides(patch.difference);
  const [{ oldStart, oldEnd } = { oldStart: 0, oldEnd: 0 }] = splices;
  const start = Math.max(oldStart, before.startsWith("\ufeff") ? 1 : 0);
  return {
    place: input.placeOf(finding.place.path === oldPath ? finding.place : placeIn(oldPath, before, start, oldEnd)),
    origin: input.originOf(oldPath),
    ranges: splices.map((splice) => input.rangeOf(oldPath, { start: splice.oldStart, end: splice.oldEnd })),
    change,
  };
}

/** A finding as it shows in one file. */
export interface Sighting {
  readonly finding: PlacedFinding;
  readonly place: Place;
  /** What would happen to the file; absent where the finding only warns. */
  readonly effect: string | undefined;
}

/** In reading order. */
export function sightingsOf(findings: readonly PlacedFinding[]): Sighting[] {
  return findings
    .flatMap((finding): Sighting[] =>
      finding.parts.length === 0
        ? [{ finding, place: finding.place, effect: undefined }]
        : finding.parts.map((part) => ({ finding, place: part.place, effect: effectOf(part) })),
    )
    .sort(({ place: a }, { place: b }) =>
      a.path === b.path ? a.line - b.line || a.column - b.column : a.path < b.path ? -1 : 1,
    );
}

function effectOf({ origin, change: { status, path, added, removed } }: Part): string {
  if (status === "created") return `${path} would be created`;
  if (status === "deleted") return `${origin.cause ? path : "the file"} would be deleted`;
  const lines = counted(Math.max(added, removed), "line") + (origin.cause ? ` of the new ${origin.path}` : "");
  return status === "renamed" ? `${lines}, and the file would become ${path}` : lines;
}

export function sentenceOf({ finding, effect }: Sighting): string {
  return effect === undefined ? finding.message : `${finding.message} (${effect})`;
}

export function formatFindings({ findings }: Findings, colors: Colors): string {
  return asLines(
    sightingsOf(findings).map(({ finding, place: { path, line, column }, effect = "a warning" }) => {
      const place = colors.bold(printable(`${path}:${line}:${column}`));
      return `${place}: ${printable(finding.message)} ${colors.dim(`(${printable(effect)})`)}`;
    }),
  );
}

export function findingsJson({ outcome, findings }: Findings): JsonObject[] {
  return findings.map(({ step, message, place, parts }) => ({
    codemod: outcome.steps.indexOf(step),
    message,
    place: placeJson(place),
    changes: parts.map(({ place: own, change: { status, path, added, removed } }) => ({
      place: placeJson(own),
      status,
      newPath: status === "deleted" ? undefined : path,
      added,
      removed,
    })),
  }));
}
