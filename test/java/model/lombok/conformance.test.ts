import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { memorySnapshot, Workspace } from "../../../../src/engine/files/index.ts";
import { Project } from "../../../../src/engine/project/project.ts";
import { Flag } from "../../../../src/java/model/symbols.ts";
import { readCase } from "../../../cases/case-file.ts";
import { runConfig } from "../../../cases/run.ts";
import { config, filesOf, jsnipe, repository } from "../../../cli/sandbox.ts";
import { runMaven, testWithMaven } from "../../../requirements.ts";
import { SHOP } from "./maven-shop.ts";
import { useLombok } from "./real-lombok.ts";
import { SAMPLES } from "./samples.ts";

// Everything that has Maven fetch Lombok is in this file, since two Mavens cannot safely fill one repository at once.
const compile = useLombok();
const MINUTES = 300_000;

const open = (files, classpath) => {
  const bytes = Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]);
  return Project.open(Workspace.open(memorySnapshot(Object.fromEntries(bytes))), classpath);
};

function show(type) {
  if (type.kind === "declared")
    return type.symbol.name + (type.typeArguments.length ? `<${type.typeArguments.map(show)}>` : "");
  if (type.kind === "array") return `${show(type.component)}[]`;
  if (type.kind === "wildcard") return type.bound ? `? ${type.variance} ${show(type.bound)}` : "?";
  return type.name ?? type.kind;
}

const modifiers = ({ flags }) =>
  ["public", "protected", "private", "static", "final", "abstract", "varargs"].filter((name) => flags & Flag[name]);
const variables = ({ typeParameters }) => `<${typeParameters.map((each) => `${each.name}:${each.bounds.map(show)}`)}>`;

/** A line for each class and member. The ones with a `$` in front are Lombok's own plumbing. */
function outline(type) {
  const isEnum = type.form === "enum";
  const method = (each) =>
    `${modifiers(each)} ${variables(each)} ${show(each.returnType)} ${each.name}(${each.parameterTypes.map(show)}) ${each.thrownTypes.map(show)}`;
  const members = [
    ...type.fields.map((each) => `${modifiers(each)} ${show(each.type)} ${each.name}`),
    ...[...type.constructors, ...type.methods].filter((each) => !each.name.startsWith("$")).map(method),
  ];
  const header = `${isEnum ? "" : modifiers(type)} ${type.form} ${variables(type)} ${type.superclass ? show(type.superclass) : ""}`;
  return [
    ...[header, ...members].map((line) => `${type.qualifiedName}: ${line}`),
    ...type.memberTypes.flatMap(outline),
  ];
}

testWithMaven(
  "the model has the members and signatures that Lombok compiles",
  () => {
    const project = open(SAMPLES);
    const types = project.javaPaths.flatMap((path) => project.unit(path).types.map((each) => project.declaredBy(each)));
    const empty = open({ "Empty.java": "" }, [compile(SAMPLES)]);
    const { classPath } = empty.contextOf(empty.unit("Empty.java"));
    const compiled = types.map((type) => classPath.findClass(type.packageName, type.name));
    expect(compiled.flatMap(outline).length).toBeGreaterThan(500);
    expect(types.flatMap(outline).sort()).toEqual(compiled.flatMap(outline).sort());
  },
  MINUTES,
);

testWithMaven(
  "the cases compile with Lombok before and after",
  async () => {
    const folder = join(import.meta.dirname, "../../../../fixtures/cases/lombok");
    // Each case has a package of its own, so that one run of javac serves them all.
    const samples = readdirSync(folder).map((name) => readCase(join(folder, name)));
    const changing = samples.filter((sample) => sample.expect !== "refusal");
    const results = await Promise.all(changing.map((sample) => runConfig(sample.config, sample.before("\n"))));
    expect(results.map((result) => result.failure)).toEqual(changing.map(() => undefined));
    for (const versions of [samples.map((sample) => sample.before("\n")), results.map((result) => result.files)]) {
      expect(readdirSync(compile(Object.assign({}, ...versions)))).toHaveLength(versions.length);
    }
  },
  MINUTES,
);

testWithMaven(
  "a field and a method are renamed in two Maven modules with no classpath, and Maven compiles them",
  async () => {
    const renames = config(
      { use: "rename-field", from: "shop.Item#cost", to: "price" },
      { use: "rename-method", from: "shop.Tally#count", to: "record" },
    );
    const root = repository({ ...SHOP, ...renames });
    // This only fills the local repository.
    runMaven(root, ["compile", "-Dmaven.main.skip"]);

    const { status, stderr } = await jsnipe(root, ["apply"]);
    expect(status, stderr).toBe(0);
    const renamed = (text) =>
      text.replaceAll("Cost", "Price").replaceAll("cost", "price").replaceAll("count(", "record(");
    const expected = Object.fromEntries(Object.entries(SHOP).map(([path, text]) => [path, renamed(text)]));
    expect(filesOf(root)).toMatchObject(expected);

    runMaven(root, ["compile"]);
    expect(filesOf(root)["app/target/classes/app/Till.class"]).toContain("getPrice");
  },
  MINUTES,
);
