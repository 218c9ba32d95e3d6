import { existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export interface Jdk {
  readonly home: string;
  /** In full, as in `25.0.1`. */
  readonly version: string;
  readonly sourceZip: string;
  readonly java: string;
  readonly javac: string;
}

const RELEASE = 25;

const INSTALL_FOLDERS = [
  "/usr/lib/jvm",
  "/Library/Java/JavaVirtualMachines",
  join(homedir(), "Library/Java/JavaVirtualMachines"),
  join(homedir(), ".sdkman/candidates/java"),
  join(homedir(), ".jdks"),
  ...["Java", "Eclipse Adoptium", "Microsoft"].map((vendor) => join("C:\\Program Files", vendor)),
];

/** A JDK 25 that has its sources. */
export function findJdk(): Jdk {
  const installed = INSTALL_FOLDERS.filter((folder) => existsSync(folder)).flatMap((folder) =>
    readdirSync(folder).flatMap((name) => [join(folder, name), join(folder, name, "Contents/Home")]),
  );
  for (const home of [process.env.JAVA_HOME, ...installed]) {
    if (!home || !existsSync(join(home, "release"))) continue;
    const version = /JAVA_VERSION="([^"]+)"/.exec(readFileSync(join(home, "release"), "utf8"))?.[1] ?? "";
    const sourceZip = join(home, "lib/src.zip");
    if (Number.parseInt(version, 10) !== RELEASE || !existsSync(sourceZip)) continue;
    return { home, version, sourceZip, java: join(home, "bin/java"), javac: join(home, "bin/javac") };
  }
  throw new Error(`No JDK ${RELEASE} with lib/src.zip was found. Install one, and point JAVA_HOME at it.`);
}
