import { fileURLToPath } from "node:url";
import { expect, vi } from "vitest";
import { javacBindings } from "../../../bench/bindings.ts";
import { compare, namesIn } from "../../../bench/conformance-check.ts";
import { compareFamilies } from "../../../bench/conformance-families.ts";
import { JAVAC_OPTIONS, readFiles } from "../../../bench/corpus.ts";
import { memorySnapshot, Workspace } from "../../../src/engine/files/index.ts";
import { Project } from "../../../src/engine/project/project.ts";
import { jdk, testWithJdk25 } from "../../requirements.ts";

const root = fileURLToPath(new URL("../../../fixtures/conformance", import.meta.url));
const corpus = { name: "fixtures", root, classpath: [], javacOptions: JAVAC_OPTIONS };

function setUp(isWithheld = (_path) => false) {
  vi.stubEnv("JAVA_HOME", jdk.home);
  const bindings = javacBindings({ java: jdk.tool("java") }, corpus);
  expect(bindings.errors).toEqual([]);
  const files = [...readFiles(corpus)].filter(([path]) => !isWithheld(path));
  return { bindings, project: Project.open(Workspace.open(memorySnapshot(Object.fromEntries(files)))) };
}

function disagreements(project, names) {
  return [...names].flatMap(([path, bound]) => {
    const nodes = namesIn(project, path);
    const lineOf = ({ offset }) => project.unit(path).text.slice(0, offset).split("\n").length;
    const compared = bound.map((name) => ({
      line: lineOf(name),
      path,
      ...name,
      ...compare(project, nodes.get(name.offset), name),
    }));
    return compared.filter(({ verdict }) => verdict !== "same");
  });
}

testWithJdk25("every name binds as in javac", () => {
  const { bindings, project } = setUp();
  expect([...bindings.names.values()].flat().length).toBeGreaterThan(1000);
  expect(disagreements(project, bindings.names)).toEqual([]);
});

testWithJdk25("the order of the questions does not change the answers", () => {
  const { bindings, project } = setUp();
  const backwards = [...bindings.names].map(([path, bound]) => [path, bound.toReversed()]).toReversed();
  expect(disagreements(project, backwards)).toEqual([]);
});

testWithJdk25("override families are javac's", () => {
  const { bindings, project } = setUp();
  const compared = compareFamilies(project, bindings);
  expect(compared.length).toBeGreaterThan(10);
  expect(compared.filter(({ verdict }) => verdict !== "same")).toEqual([]);
});

testWithJdk25("the check notices a wrong binding and a wrong family", () => {
  const { bindings, project } = setUp();
  const [path, [name]] = [...bindings.names][0];
  expect(disagreements(project, [[path, [{ ...name, target: "no.Such" }]]])).toMatchObject([{ verdict: "different" }]);
  const verdicts = compareFamilies(project, { ...bindings, overrides: [] }).map(({ verdict }) => verdict);
  expect(new Set(verdicts)).toEqual(new Set(["different"]));
});

testWithJdk25("without a library, names become unknown and none changes its meaning", () => {
  const isWithheld = (path) => path.startsWith("library/");
  const { bindings, project } = setUp(isWithheld);
  const inJar = (target) => (isWithheld(target) ? "library.Library" : target);
  const kept = [...bindings.names].filter(([path]) => !isWithheld(path));
  const names = new Map(
    kept.map(([path, bound]) => [path, bound.map((name) => ({ ...name, target: inJar(name.target) }))]),
  );
  const overrides = bindings.overrides
    .filter(({ method }) => !isWithheld(method))
    .map((pair) => ({ ...pair, overridden: inJar(pair.overridden) }));
  const found = [...disagreements(project, names), ...compareFamilies(project, { names, overrides })];
  expect(found.some(({ verdict }) => verdict === "unknown")).toBe(true);
  expect(found.filter(({ verdict }) => verdict === "different")).toEqual([]);
});
