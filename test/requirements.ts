import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { test } from "vitest";

/** A `test` that skips visibly where something is not installed, and fails for it in CI. */
export function testNeeding(what, found) {
  if (found) return test;
  if (process.env.CI !== "true") return (name, ...rest) => test.skip(`${name} (needs ${what})`, ...rest);
  return (name) =>
    test(name, () => {
      throw new Error(`${what} is not installed`);
    });
}

const folders = ["/usr/lib/jvm", "/Library/Java/JavaVirtualMachines"].filter(existsSync);
const homes = folders.flatMap((folder) =>
  readdirSync(folder).flatMap((name) => [join(folder, name), join(folder, name, "Contents/Home")]),
);

/** The installed JDKs, newest first. */
export const jdks = [process.env.JAVA_HOME, ...homes]
  .filter((home) => home && existsSync(join(home, "release")))
  .filter((home) => ["javac", "javac.exe"].some((name) => existsSync(join(home, "bin", name))))
  .map((home) => ({
    home,
    version: Number(/JAVA_VERSION="(?:1\.)?(\d+)/.exec(readFileSync(join(home, "release"), "utf8"))?.[1]),
    tool: (name) => join(home, "bin", name),
  }))
  .sort((a, b) => b.version - a.version);

export const [jdk] = jdks;
export const testWithJdk = testNeeding("a JDK", jdk);
export const testWithJdk25 = testNeeding("JDK 25", jdk?.version >= 25);

const mavenScript = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "mvn"))
  .find(existsSync);
export const testWithMaven = testNeeding("Maven and JDK 17", mavenScript && jdk?.version >= 17);

/** Starts Maven's launcher itself, since on Windows its script would need a shell. Throws with what Maven printed. */
export function runMaven(cwd, args) {
  const home = dirname(dirname(realpathSync(mavenScript)));
  const launcher = [
    "-XX:TieredStopAtLevel=1",
    `-Dmaven.home=${home}`,
    `-Dclassworlds.conf=${join(home, "bin/m2.conf")}`,
    `-Dmaven.multiModuleProjectDirectory=${cwd}`,
    ...["-cp", join(home, "boot/*"), "org.codehaus.plexus.classworlds.launcher.Launcher"],
  ];
  try {
    execFileSync(jdk.tool("java"), [...launcher, "--batch-mode", "--quiet", ...args], { cwd, stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.stdout}${error.stderr}`);
  }
}

/** `CHROMIUM` names a browser that is not on the PATH, as on macOS and Windows. */
export const chromiumPath = [
  process.env.CHROMIUM,
  ...["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)),
  ),
].find((path) => path && existsSync(path));
export const testWithChromium = testNeeding("Chromium", chromiumPath);

export const redisServer = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["redis-server", "redis-server.exe"].map((name) => join(folder, name)))
  .find(existsSync);
export const testWithRedis = testNeeding("redis-server", redisServer);
