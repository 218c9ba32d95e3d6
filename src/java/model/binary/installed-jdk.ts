import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { oncePerKey } from "../../syntax/memoize.ts";
import { unlessDamaged } from "../provider.ts";
import { fromDisk } from "./disk.ts";
import { isFolder } from "./folder.ts";
import { openJar, openJmod } from "./jar.ts";
import { openRuntimeImage } from "./jimage.ts";
import { type ClassStore, firstOf } from "./store.ts";

export interface InstalledJdk {
  readonly home: string;
  readonly version: number;
  readonly store: ClassStore;
}

/** Where the home lies in what a user may point at: itself, a macOS bundle, a Homebrew keg. */
const HOME_FOLDERS = [".", "Contents/Home", "libexec/openjdk.jdk/Contents/Home"];
const MACOS_JDKS = "/Library/Java/JavaVirtualMachines";

/** The first JDK that can be read: `JAVA_HOME`'s, then that of a `javac` or `java` on the `PATH`. */
export function findInstalledJdk(env: NodeJS.ProcessEnv): InstalledJdk | undefined {
  for (const folder of candidateFolders(env)) {
    const jdk = jdkIn(folder);
    if (jdk) return jdk;
  }
  return undefined;
}

export function jdkIn(folder: string): InstalledJdk | undefined {
  for (const inner of HOME_FOLDERS) {
    const jdk = jdkAtHome(resolve(folder, inner));
    if (jdk) return jdk;
  }
  return undefined;
}

function* candidateFolders(env: NodeJS.ProcessEnv): Generator<string> {
  if (env.JAVA_HOME) yield env.JAVA_HOME;
  const folders = (env.PATH ?? env.Path ?? "").split(delimiter).filter((folder) => folder !== "");
  for (const tool of ["javac", "java"]) {
    for (const folder of folders) {
      const path = join(folder, process.platform === "win32" ? `${tool}.exe` : tool);
      if (!existsSync(path)) continue;
      const home = dirname(dirname(realpathSync(path)));
      // The tools in macOS's /usr/bin are launchers that pick the newest JDK.
      if (process.platform === "darwin" && home === "/usr") yield* newestFirst(MACOS_JDKS);
      else yield home;
    }
  }
}

function newestFirst(parent: string): string[] {
  const version = (folder: string): number => jdkIn(folder)?.version ?? 0;
  return (unlessDamaged(() => filesIn(parent, "")) ?? []).sort((a, b) => version(b) - version(a));
}

/** `Object` shows that a layout can be read, and tells the release even where there is no `release` file. */
const jdkAtHome = oncePerKey((home): InstalledJdk | undefined => {
  if (!existsSync(home)) return undefined;
  for (const open of [openImageOf, openJmodsOf, openJarsOf]) {
    const store = unlessDamaged(() => open(home));
    const object = unlessDamaged(() => store?.classFile("java/lang/Object"));
    if (store && object) return { home, version: object.release, store };
  }
  return undefined;
});

function openImageOf(home: string): ClassStore {
  return openRuntimeImage(join(home, "lib/modules"));
}

function openJmodsOf(home: string): ClassStore {
  return firstOf(withFirst("java.base.jmod", filesIn(join(home, "jmods"), ".jmod")).map(openJmod));
}

/** Java 8 spreads its classes over `rt.jar`, `jce.jar`, extensions, `tools.jar` and more. */
function openJarsOf(home: string): ClassStore {
  const jars = ["jre/lib", "jre/lib/ext", "lib", "lib/ext"].flatMap((folder) => filesIn(join(home, folder), ".jar"));
  const isRuntime = jars.some((jar) => basename(jar) === "rt.jar");
  const store = firstOf(isRuntime ? withFirst("rt.jar", jars.filter(existsSync)).map((jar) => openJar(jar, 8)) : []);
  return { ...store, findModule: () => undefined };
}

function filesIn(folder: string, suffix: string): string[] {
  const names = isFolder(folder) ? fromDisk(folder, "the folder", () => readdirSync(folder)) : [];
  return names
    .filter((name) => name.endsWith(suffix))
    .sort()
    .map((name) => join(folder, name));
}

function withFirst(name: string, paths: readonly string[]): string[] {
  return paths.toSorted((a, b) => Number(basename(b) === name) - Number(basename(a) === name));
}
