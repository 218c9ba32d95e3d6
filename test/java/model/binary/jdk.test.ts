import { execFileSync } from "node:child_process";
import { cpSync, existsSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "tsdown";
import { expect, test } from "vitest";
import { DamagedLibraryError, openJdk } from "../../../../src/java/model/binary/index.ts";
import { ClassPath } from "../../../../src/java/model/class-path.ts";
import { testNeeding } from "../../../requirements.ts";
import { classBytes, folderOf, imageOf, releases, zipOf } from "./libraries.ts";
import { differences, javacListing, listing } from "./listing.ts";

const testWithJavac = testNeeding("JDK 17 or later", releases[0]);
const withJmods = releases.find(({ home }) => existsSync(join(home, "jmods/java.base.jmod")));
const classesOf = (options) => new ClassPath([], [openJdk(options)]);
const classesAt = (home) => classesOf({ env: { JSNIPE_JDK: home } });

/** A JDK of that release with two classes, one of which the index lacks. */
function smallJdk(release, files = {}) {
  const root = release === 8 ? "" : "classes/";
  const archive = zipOf({
    [`${root}java/lang/Object.class`]: classBytes("java/lang/Object", { release }),
    [`${root}sun/old/Internal.class`]: classBytes("sun/old/Internal"),
  });
  if (release === 8) return folderOf({ "jre/lib/rt.jar": archive, ...files });
  return folderOf({ "jmods/java.base.jmod": Buffer.concat([Buffer.from("JM\x01\x00"), archive]), ...files });
}

testWithJavac("reads from each installed JDK's java.base what its javac reads", () => {
  for (const jdk of releases) {
    const { classes, lines } = javacListing(jdk, folderOf(), ["java.base/"]);
    const classPath = classesAt(jdk.home);
    expect(classes.length).toBeGreaterThan(2000);
    const actual = classes.flatMap((name) => listing(classPath.findClass(...name)));
    expect(differences(actual, lines)).toEqual([]);
    expect(openJdk({ env: { JSNIPE_JDK: jdk.home } })).toMatchObject({ version: jdk.version, shipped: false });
  }
});

testWithJavac("decodes every class that jimage lists in the newest JDK", () => {
  const [jdk] = releases;
  const output = execFileSync(jdk.tool("jimage"), ["list", join(jdk.home, "lib/modules")], { maxBuffer: 2 ** 26 });
  const names = String(output).match(/(?<=^ +)[^\s-]+(?=\.class\r?$)/gm);
  const [image, classPath] = [imageOf(jdk), classesAt(jdk.home)];
  expect(names.length).toBeGreaterThan(20_000);
  const unread = names.filter((name) => {
    const file = image.classFile(name);
    if (file.nested.has(name) || file.access & 0x1000) return !file.methods() || !file.fields();
    const slash = name.lastIndexOf("/");
    const packageName = name.slice(0, slash).replaceAll("/", ".");
    return !classPath.hasPackage(packageName) || !listing(classPath.findClass(packageName, name.slice(slash + 1)));
  });
  expect(unread).toEqual([]);
  expect(["", "java", "java.nothing"].some((name) => classPath.hasPackage(name))).toBe(false);
  expect(classPath.findClass("java.util", "Nothing")).toBeUndefined();
});

testNeeding("a JDK with jmods", withJmods)("jmods and a compressed image hold the same classes", () => {
  const jmods = folderOf();
  symlinkSync(join(withJmods.home, "jmods"), join(jmods, "jmods"), "junction");
  const linked = join(folderOf(), "runtime");
  const options = ["--add-modules", "java.base", "--compress=2:filter=/java.base/java/util/Map*", "--output"];
  execFileSync(withJmods.tool("jlink"), [...options, linked], { stdio: "pipe" });
  const [expected, ...others] = [withJmods.home, jmods, linked].map((home) => {
    const classPath = classesAt(home);
    return [listing(classPath.findClass("java.util", "Map")), classPath.findModule("java.base").exports];
  });
  expect(others).toEqual([expected, expected]);
});

test("reads Java 8 from rt.jar and the jars beside it", () => {
  const tools = zipOf({ "com/sun/Tool.class": classBytes("com/sun/Tool") });
  const env = { JSNIPE_JDK: smallJdk(8, { "lib/tools.jar": tools }) };
  expect(openJdk({ env })).toMatchObject({ version: 8, shipped: false });
  expect(classesOf({ env }).findClass("com.sun", "Tool").origin).toBe("binary");
  expect(classesOf({ env }).findModule("rt")).toBeUndefined();
});

test.each([
  { installed: 17, release: 11, version: 17, shipped: false },
  { installed: 17, release: 17, version: 17, shipped: false },
  { installed: 17, release: 21, version: 25, shipped: true },
  { installed: 17, release: undefined, version: 25, shipped: true },
  { installed: 25, release: undefined, version: 25, shipped: false },
  { installed: 26, release: 27, version: 26, shipped: false },
])("JDK $installed and release $release give the classes of $version", ({ installed, release, ...expected }) => {
  expect(openJdk({ release, env: { JAVA_HOME: smallJdk(installed) } })).toMatchObject(expected);
});

test("an older JDK still supplies what the index lacks where no release is given", () => {
  const classPath = classesOf({ env: { JAVA_HOME: smallJdk(17) } });
  expect(classPath.findClass("java.util", "SequencedMap").form).toBe("interface");
  expect(classPath.findClass("sun.old", "Internal").form).toBe("class");
});

test("JSNIPE_JDK overrides the choice, and must name a JDK", () => {
  const JAVA_HOME = smallJdk(25);
  expect(openJdk({ release: 21, env: { JAVA_HOME, JSNIPE_JDK: smallJdk(11) } }).version).toBe(11);
  expect(openJdk({ env: { JAVA_HOME, JSNIPE_JDK: "shipped" } }).shipped).toBe(true);
  expect(() => openJdk({ env: { JAVA_HOME, JSNIPE_JDK: folderOf() } })).toThrow(DamagedLibraryError);
});

test("passes over a damaged JAVA_HOME to the PATH, and then to the index", () => {
  const JAVA_HOME = folderOf({ "lib/modules": "x".repeat(100), "jmods/java.base.jmod": "x" });
  const home = realpathSync(smallJdk(21, { "bin/javac": "", "bin/javac.exe": "" }));
  expect(openJdk({ release: 17, env: { JAVA_HOME, PATH: join(home, "bin") } }).location).toBe(home);
  expect(openJdk({ release: 17, env: { JAVA_HOME } }).shipped).toBe(true);
});

test("the bundle finds the index beside dist/", async () => {
  const inProject = (path) => fileURLToPath(new URL(`../../../../${path}`, import.meta.url));
  const folder = folderOf();
  cpSync(inProject("data"), join(folder, "data"), { recursive: true });
  const entry = { binary: inProject("src/java/model/binary/index.ts") };
  await build({ config: false, entry, outDir: join(folder, "dist"), dts: false, logLevel: "silent" });
  const script = `const { openJdk } = await import("./dist/binary.mjs");
    console.log(openJdk({ env: {} }).link({}).findClass("java.util", "List").qualifiedName);`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: folder });
  expect(String(output).trim()).toBe("java.util.List");
});
