// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are Maven's properties
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compareVersions } from "../../../src/engine/build/versions.ts";
import { folderOf } from "../../java/model/binary/libraries.ts";
import { bom, homeWith, manages, needs, on, open, parent, pom, scope, tag } from "./builds.ts";

const without = (artifact) => tag("exclusions", tag("exclusion", tag("groupId", "g"), tag("artifactId", artifact)));
const home = homeWith({
  "a:1": needs("c:1"),
  "b:1": needs("a:1", "c:2"),
  "c:1": "",
  "c:2": "",
  "c:10": "",
  "scoped:1": needs(
    on("a:1", scope("runtime")),
    on("b:1", scope("test")),
    on("ring:1", tag("optional", "true")),
    on("old:1", scope("provided")),
  ),
  "base:1": tag("properties", tag("v", "1")) + manages("c:${v}"),
  "platform:1": manages(bom("inner:1")),
  "inner:1": manages("c:2"),
  "old:1": tag("distributionManagement", tag("relocation", tag("artifactId", "c"))),
  "ring:1": needs("round:1"),
  "round:1": parent("round:1") + manages(bom("round:1")) + needs("ring:1"),
});
const profile = (activation, content) => tag("profiles", tag("profile", tag("activation", activation), content));

describe("the class path", () => {
  test.each([
    ["the nearer version wins", needs("b:1"), "b-1 a-1 c-2"],
    ["of two as near, the earlier wins", needs("a:1", "b:1"), "a-1 c-1 b-1"],
    ["an exclusion holds all the way down", needs(on("b:1", without("c"))), "b-1 a-1"],
    ["managed exclusions add to its own", manages(on("b:1", without("c"))) + needs(on("b", without("a"))), "b-1"],
    ["management reaches transitive dependencies", manages("c:10") + needs("a:1"), "a-1 c-10"],
    ["a parent's property can be overridden", parent("base:1") + tag("properties", tag("v", "2")) + needs("c"), "c-2"],
    ["a BOM may import another", manages(bom("platform:1")) + needs("c"), "c-2"],
    ["a parent's management beats a BOM", parent("base:1") + manages(bom("platform:1")) + needs("c"), "c-1"],
    ["a range takes the highest version in the cache", needs("c:[1,10)"), "c-2"],
    ["a relocation is followed", needs("old:1"), "c-1"],
    ["a default profile counts", profile(tag("activeByDefault", "true"), needs("c:1")), "c-1"],
    ["a profile for another JDK does not", profile(tag("jdk", "1.4"), needs("a:1")) + needs("c:2"), "c-2"],
    ["cycles in the cache end", needs("ring:1"), "ring-1 round-1"],
  ])("%s", (_, content, jars) => {
    expect(open({ "pom.xml": pom("app:1", content) }, home).jars()).toEqual(jars.split(" "));
  });

  test("scopes part main code from tests", () => {
    const { jars } = open({ "pom.xml": pom("app:1", needs("scoped:1", on("c:2", scope("test")))) }, home);
    expect(jars()).toEqual(["scoped-1"]);
    expect(jars("src/test/java")).toEqual(["scoped-1", "a-1", "c-2"]);
  });

  test("settings.xml may move the repository", () => {
    const settings = tag("settings", tag("localRepository", join(home, ".m2/repository")));
    const other = folderOf({ ".m2/settings.xml": settings });
    expect(open({ "pom.xml": pom("app:1", needs("c:1")) }, other).jars()).toEqual(["c-1"]);
  });

  test("what is absent or damaged is listed, with the command that fetches it", () => {
    const damaged = homeWith({ "c:1": "" }, { ".m2/repository/g/c/1/c-1.jar": "<html>" });
    const files = { "shop/pom.xml": pom("app:1", parent("base:1"), needs("a:1", "c:1")), "shop/mvnw": "" };
    const { set, layout } = open({ ...files, "shop/src/main/java/A.java": "" }, damaged);
    expect(set("shop/src/main/java").missing).toEqual(["g:base:1", "g:a:1", "g:c:1"]);
    expect(layout.fetchCommands()).toEqual(["./shop/mvnw -f ./shop test-compile"]);
  });

  test("nothing is to be fetched where nothing is missing", () => {
    const files = { "pom.xml": pom("app:1", needs("a:1")), "src/main/java/A.java": "" };
    expect(open(files, home).layout.fetchCommands()).toEqual([]);
  });

  test("versions are in Maven's order", () => {
    const rising = ["1.9", "1.10-alpha1", "1.10-rc1", "1.10-SNAPSHOT", "1.10", "1.10-sp1", "1.10.1"];
    expect(rising.toReversed().sort(compareVersions)).toEqual(rising);
  });
});

describe("modules", () => {
  test("a sibling means its sources and its dependencies, not its installed jar", () => {
    const { sees, jars } = open(
      {
        "pom.xml": pom("root:${revision}", tag("packaging", "pom"), tag("properties", tag("revision", "1"))),
        "a/pom.xml": pom("a", parent("root:${revision}"), needs("c:2")),
        "web/pom.xml": pom(
          "web",
          parent("root:${revision}"),
          needs("a:${project.version}", on("a:1", tag("type", "test-jar"), scope("test"))),
        ),
      },
      home,
    );
    expect(sees("web/src/main/java")).toEqual(["a (main)"]);
    expect(sees("web/src/test/java")).toEqual(["web (main)", "a (main)", "a (test)"]);
    expect(jars("web/src/main/java")).toEqual(["c-2"]);
  });

  test("roots and the release are read", () => {
    const execution = tag(
      "execution",
      tag("goals", tag("goal", "add-source")),
      tag("configuration", tag("sources", tag("source", "${project.basedir}/extra"))),
    );
    const helper = tag("plugin", tag("artifactId", "build-helper-maven-plugin"), tag("executions", execution));
    const build = tag("build", tag("sourceDirectory", "code"), tag("plugins", helper));
    const { set } = open({ "m/pom.xml": pom("m:1", tag("properties", tag("maven.compiler.source", "1.8")), build) });
    expect(set("m/extra")).toBe(set("m/code"));
    expect(set("m/code")).toMatchObject({ name: "m (main)", release: 8, build: "maven", buildFile: "m/pom.xml" });
    expect(set("m/src/test/java").isTest).toBe(true);
    expect(set("scripts")).toMatchObject({ build: undefined, maySeeMore: true });
  });
});

describe("a bad POM", () => {
  test.each([
    ["is cut off", "<project><dependencies>"],
    ["is empty", ""],
    ["is something else", "<html/>"],
    ["is nested without end", "<project>".repeat(100_000)],
    ["is its own parent", pom("app:1", parent("app:1"))],
    ["imports itself", pom("app:1", manages(bom("app:1")), needs("c"))],
  ])("is named where it %s", (_, text) => {
    const { problems, jars } = open({ "pom.xml": text }, home);
    expect(jars()).toEqual([]);
    expect(problems()).toEqual(["malformed-build-file pom.xml"]);
  });

  test("parents in a ring are both named, and may see anything", () => {
    const { problems, set } = open({ "a/pom.xml": pom("a:1", parent("b:1")), "b/pom.xml": pom("b:1", parent("a:1")) });
    expect(problems()).toEqual(["malformed-build-file a/pom.xml", "malformed-build-file b/pom.xml"]);
    expect(set("a/src/main/java").maySeeMore).toBe(true);
  });

  test("properties that name each other leave the version unknown", () => {
    const properties = tag("properties", tag("x", "${y}${y}"), tag("y", "${x}${x}"));
    const { set } = open({ "pom.xml": pom("app:1", properties, needs("c:${x}")) }, home);
    expect(set("src/main/java").missing).toEqual(["g:c:?"]);
  });

  test("among the resources is test data", () => {
    expect(open({ "src/test/resources/broken/pom.xml": "<" }).problems()).toEqual([]);
  });
});
