// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are Gradle's strings
import { expect, test } from "vitest";
import { homeWith, manages, needs, open, pom } from "./builds.ts";

const cache = ".gradle/caches/modules-2/files-2.1/g/own/1";
const home = homeWith(
  { "a:1": needs("c:1"), "b:1": needs("a:1"), "c:1": "", "c:2": "", "platform:1": manages("c:2") },
  { [`${cache}/01/own-1.jar`]: "", [`${cache}/02/own-1.pom`]: pom("own:1", needs("c:1")) },
);
const catalog = `
[versions]
c = "2"
[libraries]
my-a = "g:a:1"
my-c = { module = "g:c", version.ref = "c" }
[bundles]
both = ["my-a", "my-c"]
`;

test.each([
  ["dependencies { implementation 'g:a:1' }", "a-1 c-1"],
  ["dependencies { api group: 'g', name: 'c', version: '2' }", "c-2"],
  ["dependencies { implementation 'g:own:1' }", "own-1 c-1"],
  ["dependencies { compileOnly 'g:c:1'; runtimeOnly 'g:a:1'; testImplementation 'g:b:1' }", "c-1"],
  ["dependencies { implementation 'g:c:1'\n implementation 'g:c:2' }", "c-2"],
  ["dependencies { implementation 'g:c:+' }", "c-2"],
  ["ext { v = '2' }\ndependencies { implementation \"g:c:${v}\" }", "c-2"],
  ['dependencies { implementation("g:c:$fromProperties") }', "c-1"],
  ['dependencies { implementation("g:b:1") { exclude(group = "g", module = "c") } }', "b-1 a-1"],
  ['dependencies { implementation(platform("g:platform:1")); implementation("g:a:1") }', "a-1 c-2"],
  ["dependencies { implementation(libs.my.c) }", "c-2"],
  ["dependencies { implementation libs.bundles.both }", "a-1 c-2"],
  ["/* dependencies { api 'g:a:1' } */ dependencies { // }\n api 'g:c:1' }", "c-1"],
])("%j gives %s", (script, jars) => {
  const files = { "gradle.properties": "fromProperties=1", "gradle/libs.versions.toml": catalog };
  const build = open({ ...files, "build.gradle": script }, home);
  expect(build.jars()).toEqual(jars.split(" "));
  expect(build.problems()).toEqual([]);
});

test("projects see what `api` passes on, and what the root and a convention plugin give them", () => {
  const { sees, jars, set } = open(
    {
      "settings.gradle.kts": 'include("base", "core-api", "web")\nproject(":web").projectDir = file("apps/web")',
      "build.gradle.kts": 'subprojects { dependencies { "testImplementation"("g:c:1") } }',
      "buildSrc/src/main/kotlin/shop.java.gradle.kts":
        "java { toolchain { languageVersion = JavaLanguageVersion.of(21) } }",
      "core-api/build.gradle.kts": 'dependencies { api(project(":base")); implementation("g:a:1") }',
      "apps/web/build.gradle.kts": 'plugins { id("shop.java") }\ndependencies { implementation(projects.coreApi) }',
    },
    home,
  );
  expect(sees("apps/web/src/main/java")).toEqual(["core-api (main)", "base (main)"]);
  expect(jars("apps/web/src/main/java")).toEqual([]);
  expect(jars("apps/web/src/test/java")).toEqual(["c-1"]);
  expect(set("apps/web/src/main/java")).toMatchObject({ release: 21, maySeeMore: false, build: "gradle" });
});

test("source sets have the folders that the script gives", () => {
  const { set } = open({ "build.gradle": "sourceSets { main { java { srcDirs = ['code', 'more'] } } }" });
  expect(set("more").roots).toEqual(["code", "more"]);
  expect(set("src/integrationTest/java")).toMatchObject({ isTest: true, maySeeMore: true });
});

test.each([
  ["dependencies { implementation pick() }", "dynamic"],
  ["dependencies { ['x'].each { implementation project(it) } }", "dynamic"],
  ["if (full) { dependencies { api project(':x') } }", "dynamic"],
  ["apply from: somewhere", "dynamic"],
  ["dependencies { api 'g:a:1'", "malformed"],
  ["{".repeat(100_000), "malformed"],
])("script %# is named, and its project may see any other", (script, kind) => {
  const { set, problems } = open({ "build.gradle": script });
  expect(set("src/main/java").maySeeMore).toBe(true);
  expect(problems()).toEqual([`${kind}-build-file build.gradle`]);
});

test("a script that applies itself ends, and a broken catalog is named", () => {
  const { problems } = open({
    "build.gradle": "apply from: 'build.gradle'",
    "gradle/libs.versions.toml": "[libraries",
  });
  expect(problems()).toEqual(["malformed-build-file gradle/libs.versions.toml"]);
});
