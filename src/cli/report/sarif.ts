import manifest from "../../../package.json" with { type: "json" };
import type { EncodedVersion } from "../../engine/files/differences.ts";
import type { Place, Problem } from "../../engine/problem.ts";
import type { FileDifference } from "../../engine/snapshot.ts";
import { type Findings, type PlacedFinding, sentenceOf, sightingsOf } from "./findings.ts";
import { type Fix, fixesOf, type Replacement } from "./fixes.ts";
import type { JsonObject } from "./json.ts";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ROOT = "SRCROOT";

/** SARIF 2.1.0. Section numbers below are those of the OASIS standard. */
export function formatSarif(report: Findings): string {
  const { outcome, findings, warnings } = report;
  const placed = warnings.filter(({ place }) => place !== undefined);
  const summaries = new Map([
    ...outcome.steps.map(({ entry: { codemod } }): [string, string] => [codemod.id, codemod.summary]),
    ...placed.map(({ code }): [string, string] => [code, `jsnipe's warning ${code}.`]),
  ]);
  const ids = [...summaries.keys()];
  const rule = (id: string): JsonObject => ({ ruleId: id, ruleIndex: ids.indexOf(id) });
  const results = [
    ...findingResults(findings, fixesOf(report), rule),
    ...placed.map((warning) => ({
      ...rule(warning.code),
      ...problemSarif("warning", warning),
      relatedLocations: warning.related?.map(({ message, place }, id) => ({
        id,
        message: messageOf(message),
        ...(place && locationOf(place)),
      })),
    })),
  ];
  const rules = Array.from(summaries, ([id, summary]) => ({ id, shortDescription: messageOf(summary) }));
  // GitHub rejects a result that has no location.
  const notifications = warnings.filter(({ place }) => !place).map((warning) => notificationOf("warning", warning));
  return logOf(rules, {
    invocations: [{ executionSuccessful: true, toolExecutionNotifications: notifications }],
    artifacts: outcome.differences.flatMap(({ before, after }) => artifactOf(before ?? after)),
    results,
  });
}

/** With no `results`, which says that nothing was checked, where an empty list would say that all is well (3.14.23). */
export function formatSarifFailure(errors: readonly Problem[]): string {
  const notifications = errors.map((error) => notificationOf("error", error));
  return logOf([], { invocations: [{ executionSuccessful: false, toolExecutionNotifications: notifications }] });
}

function logOf(rules: readonly JsonObject[], body: JsonObject): string {
  const run = {
    tool: { driver: { name: "jsnipe", semanticVersion: manifest.version, rules } },
    originalUriBaseIds: { [ROOT]: { description: messageOf("The root of the repository.") } },
    defaultEncoding: "UTF-8",
    columnKind: "utf16CodeUnits",
    newlineSequences: ["\r\n", "\n", "\r"],
    ...body,
  };
  return `${JSON.stringify({ $schema: SCHEMA, version: "2.1.0", runs: [run] }, undefined, 2)}\n`;
}

/** Half a rename does not compile, so the first result of a fix carries all of it, and the others point there. */
function findingResults(
  findings: readonly PlacedFinding[],
  fixes: readonly Fix[],
  rule: (id: string) => JsonObject,
): JsonObject[] {
  const fixOf = new Map(fixes.flatMap((fix) => fix.findings.map((finding): [PlacedFinding, Fix] => [finding, fix])));
  const carriers = new Map<Fix, Place>();
  return sightingsOf(findings).map((sighting) => {
    const { finding, place, effect } = sighting;
    const fix = fixOf.get(finding);
    const carrier = fix && carriers.get(fix);
    if (fix && !carrier) carriers.set(fix, place);
    return {
      ...rule(finding.step.entry.codemod.id),
      level: effect ? "error" : "warning",
      message: messageOf(sentenceOf(sighting)),
      locations: [locationOf(place)],
      relatedLocations: carrier && [
        { id: 0, message: messageOf("The result here has the fix."), ...locationOf(carrier) },
      ],
      fixes: fix && !carrier ? [fixSarif(fix)] : undefined,
    };
  });
}

function fixSarif({ findings, files }: Fix): JsonObject {
  const steps = [...new Set(findings.map(({ message }) => message)), ...[...files.keys()].flatMap(fileOperation)];
  return {
    description: messageOf(steps.join("\n")),
    artifactChanges: Array.from(files, ([difference, replacements]) => changeOf(difference, replacements)),
  };
}

/** A fix can only replace text (3.56), so what else happens to a file is said in words and in a property. */
function fileOperation({ before, after }: FileDifference): string[] {
  if (before === undefined) return [`This creates ${after?.path}.`];
  if (after === undefined) return [`Then delete ${before.path}.`];
  return before.path === after.path ? [] : [`Then move ${before.path} to ${after.path}.`];
}

function changeOf({ before, after }: FileDifference, replacements: readonly Replacement[]): JsonObject {
  const properties = !before ? { created: true } : !after ? { deleted: true } : { movedTo: uriOf(after.path) };
  return {
    artifactLocation: artifactLocationOf((before ?? after)?.path ?? ""),
    replacements: replacements.map(({ start, end, text }) => ({
      deletedRegion: { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column },
      insertedContent: { text },
    })),
    properties: before?.path === after?.path ? undefined : properties,
  };
}

function artifactOf(version: EncodedVersion | undefined): JsonObject[] {
  if (version?.encoding === undefined || version.encoding === "UTF-8") return [];
  return [{ location: artifactLocationOf(version.path), encoding: version.encoding }];
}

function notificationOf(level: string, problem: Problem): JsonObject {
  return { descriptor: { id: problem.code }, ...problemSarif(level, problem) };
}

function problemSarif(level: string, { message, remedy, place }: Problem): JsonObject {
  return { level, message: messageOf(`${message} ${remedy}`), locations: place && [locationOf(place)] };
}

/** A single brace would start a placeholder (3.11.5). */
function messageOf(text: string): JsonObject {
  return { text: text.replace(/[{}]/g, "$&$&") };
}

function locationOf({ path, line, column, length }: Place): JsonObject {
  const region = { startLine: line, startColumn: column, endLine: line, endColumn: column + length };
  return { physicalLocation: { artifactLocation: artifactLocationOf(path), region } };
}

function artifactLocationOf(path: string): JsonObject {
  return { uri: uriOf(path), uriBaseId: ROOT };
}

function uriOf(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}
