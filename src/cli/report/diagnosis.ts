import type { Diagnosis, JdkSummary, SetSummary } from "../../engine/inspect/doctor.ts";
import type { Place } from "../../engine/problem.ts";
import { type JsonObject, placeJson } from "./json.ts";
import { aligned, asLines, type Colors, counted, printable } from "./style.ts";

export interface Report extends Diagnosis {
  /** From the config. */
  readonly classpath: readonly string[];
}

const MOST_ROWS = 10;

export function formatDiagnosis(report: Report, showsAll: boolean, colors: Colors): string {
  if (report.files === 0)
    return "There are no Java files here. Run jsnipe in a Java repository, or name one with -C.\n";
  const { sets, resolution } = report;
  const section = (heading: string, rows: readonly string[], mayCut = true): string[] => {
    const shown = showsAll || !mayCut || rows.length <= MOST_ROWS + 1 ? rows : rows.slice(0, MOST_ROWS);
    const more = shown.length < rows.length ? [colors.dim(`  and ${rows.length - shown.length} more; see --all`)] : [];
    return rows.length === 0 ? [] : ["", colors.bold(heading), ...shown.map((row) => `  ${printable(row)}`), ...more];
  };
  const jars = [...new Set([...report.classpath, ...sets.flatMap((set) => set.libraries)])];
  const missing = [...new Set(sets.flatMap((set) => set.missing))].sort();
  const types = resolution.missingTypes.map(({ name, names, first }): [string, string] => [
    name,
    `${counted(names, "name")}, first at ${located(first)}`,
  ]);
  const unexplained = resolution.unexplained.map((place) => `${located(place)}: ${place.source.trim()}`);
  return asLines(
    [
      ...section(`Sources: ${counted(report.files, "Java file")}`, aligned(sets.flatMap(setRows), "")),
      ...section("JDK", [...new Set(sets.map((set) => jdkLine(set.jdk)))]),
      ...section(`Jars: ${jars.length}`, jars.length > 0 ? jars : ["none found"]),
      ...section(`Dependencies that are in no local cache: ${missing.length}`, missing),
      ...section(`Missing types: ${types.length}`, aligned(types, "")),
      ...section(`Unresolved names where the code may not compile: ${unexplained.length}`, unexplained),
      ...section("Names", [shareLine(report)]),
      ...section("Next", advice(report), false),
    ].slice(1),
  );
}

const located = ({ path, line, column }: Place): string => `${path}:${line}:${column}`;

function setRows({ roots, files, isTest, buildFile, release }: SetSummary): [string, string][] {
  const facts = [
    counted(files, isTest ? "test file" : "file"),
    buildFile ?? "no build file",
    ...(release === undefined ? [] : [`Java ${release}`]),
  ];
  return roots.map((root, index) => [root || ".", index === 0 ? facts.join(", ") : "compiled with the above"]);
}

function jdkLine({ version, home }: JdkSummary): string {
  return `${version}, ${home === undefined ? "from the index that jsnipe ships" : `at ${home}`}`;
}

function shareLine({ files, resolution: { names, resolved, files: read } }: Report): string {
  // Rounded down, so that 100% means all.
  const share = names === 0 ? 100 : Math.floor((1000 * resolved) / names) / 10;
  const scope = read === files ? "every file" : `an even sample of ${read} of the ${files} files; --all reads each`;
  return `${share}% resolved: ${resolved} of ${names}, in ${scope}`;
}

function advice({ fetchCommands, resolution: { missingTypes, unexplained }, warnings }: Report): string[] {
  if (fetchCommands.length > 0)
    return [
      "To fetch what is missing, run this in the repository's root:",
      ...fetchCommands.map((each) => `  ${each}`),
    ];
  if (missingTypes.length > 0) {
    return [
      "No build file names a missing jar. Build the project if these types are generated, or else list their jars",
      "under `classpath` in the config. A rename is refused only where it depends on one of them.",
    ];
  }
  return unexplained.length > 0 || warnings.length > 0 ? [] : ["Nothing is missing."];
}

export function diagnosisJson({ sets, classpath, fetchCommands, files, resolution }: Report): JsonObject {
  return {
    sourceSets: sets.map(({ name, isTest, roots, files, buildFile, release, jdk, libraries, missing }) => ({
      name,
      isTest,
      roots,
      files,
      buildFile,
      release,
      jdk: { version: jdk.version, home: jdk.home },
      jars: libraries,
      missingDependencies: missing,
    })),
    classpath,
    names: {
      javaFiles: files,
      filesRead: resolution.files,
      total: resolution.names,
      resolved: resolution.resolved,
      unexplained: resolution.unexplained.map(placeJson),
    },
    missingTypes: resolution.missingTypes.map(({ name, names, first }) => ({ name, names, first: placeJson(first) })),
    fetchCommands,
  };
}
