import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { write } from "../../../cli/sandbox.ts";
import { jdk, runMaven } from "../../../requirements.ts";

export const LOMBOK_VERSION = "1.18.42";

/** Gives a function that compiles files with Lombok, fetched on first use, and returns the folder of classes. */
export function useLombok() {
  const scratch = mkdtempSync(join(tmpdir(), "jsnipe-lombok-"));
  afterAll(() => rmSync(scratch, { recursive: true, force: true }));
  return (files) => {
    const name = `lombok-${LOMBOK_VERSION}.jar`;
    const cached = join(homedir(), ".m2/repository/org/projectlombok/lombok", LOMBOK_VERSION, name);
    const jar = existsSync(cached) ? cached : join(scratch, name);
    if (!existsSync(jar)) {
      const artifact = `-Dartifact=org.projectlombok:lombok:${LOMBOK_VERSION}`;
      runMaven(scratch, [
        "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy",
        artifact,
        `-DoutputDirectory=${scratch}`,
      ]);
    }
    const cwd = mkdtempSync(join(scratch, "build-"));
    write(cwd, files);
    const sources = Object.keys(files).filter((path) => path.endsWith(".java"));
    const options = ["-J-XX:TieredStopAtLevel=1", "-cp", jar, "-processorpath", jar, "-d", "classes"];
    execFileSync(jdk.tool("javac"), [...options, ...sources], { cwd, stdio: "pipe" });
    return join(cwd, "classes");
  };
}
