import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openJdk } from "../../../../src/java/model/binary/index.ts";
import { INDEX_RELEASE, shippedIndexPath } from "../../../../src/java/model/binary/shipped-index.ts";
import { ClassPath } from "../../../../src/java/model/class-path.ts";
import { Flag, has } from "../../../../src/java/model/symbols.ts";
import { testNeeding } from "../../../requirements.ts";
import { folderOf, imageOf, releases, shipped } from "./libraries.ts";
import { differences, listing } from "./listing.ts";

const jdk = releases.find(({ version }) => version === INDEX_RELEASE);
const testWithItsJdk = testNeeding(`JDK ${INDEX_RELEASE}`, jdk);
const index = new ClassPath([], [shipped]);
const GENERATOR = ["node_modules/jiti/lib/jiti-cli.mjs", "scripts/generate-jdk-index.ts"];

test("the index is small, and knows the API and nothing that is internal", () => {
  expect(statSync(shippedIndexPath()).size).toBeLessThan(2_000_000);
  expect(index.findClass("java.lang", "StringBuilder").superclass.symbol.origin).toBe("binary");
  expect(index.findClass("java.util", "Map").memberType("Entry").methodsNamed("getKey")).toHaveLength(1);
  expect(index.findModule("java.sql").requires).toContainEqual({ name: "java.xml", transitive: true });
  expect(["java.sql", "java", "sun.swing"].filter((name) => index.hasPackage(name))).toEqual(["java.sql"]);
});

testWithItsJdk("the index agrees with the JDK on the whole API of Java SE", () => {
  const image = imageOf(jdk);
  const installed = new ClassPath([], [openJdk({ env: { JSNIPE_JDK: jdk.home } })]);
  const isVisible = (symbol) => has(symbol, Flag.public | Flag.protected);
  const modules = image.moduleNames().filter((name) => name.startsWith("java."));
  const exported = (classPath) =>
    modules
      .flatMap((name) => [...classPath.findModule(name).exports])
      .flatMap(([name, targets]) => (targets.length === 0 ? name : []))
      .sort();
  expect(exported(index)).toEqual(exported(installed));
  const classes = exported(installed)
    .flatMap((name) =>
      image.classesIn(name.replaceAll(".", "/")).map((it) => installed.findClass(name, it.slice(name.length + 1))),
    )
    .filter((symbol) => symbol && isVisible(symbol));
  expect(classes.length).toBeGreaterThan(3000);
  const [actual, expected] = [index, installed].map((classPath) =>
    classes.flatMap(({ packageName, name }) => listing(classPath.findClass(packageName, name), isVisible)),
  );
  expect(differences(actual, expected)).toEqual([]);
});

testWithItsJdk("generating the index gives the same bytes in any time zone", () => {
  const [first, second] = ["UTC", "Pacific/Auckland"].map((TZ) => {
    const output = join(folderOf(), "index.zip");
    execFileSync(process.execPath, [...GENERATOR, jdk.home, output], { env: { ...process.env, TZ } });
    return readFileSync(output);
  });
  expect(first.equals(second)).toBe(true);
});

test("the generator writes nothing for a folder that is no JDK", () => {
  const output = join(folderOf(), "index.zip");
  const { status, stderr } = spawnSync(process.execPath, [...GENERATOR, folderOf(), output], { encoding: "utf8" });
  expect([status, existsSync(output)]).toEqual([2, false]);
  expect(stderr).toContain("the file does not exist");
});
