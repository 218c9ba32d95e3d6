import { basename } from "node:path";
import { once } from "../../syntax/memoize.ts";
import type { ModuleDescriptor } from "../provider.ts";
import { type ClassFile, readClassFile } from "./class-file.ts";
import { MODULE_INFO, readModuleInfo } from "./module-info.ts";
import { type ClassStore, isClassFileName, joinName } from "./store.ts";
import { openZip, type Zip } from "./zip.ts";

const VERSIONED = /^META-INF\/versions\/([1-9]\d*)(?:\/|$)/;
const FIRST_VERSIONED_RELEASE = 9;

export function openJar(path: string, release: number): ClassStore {
  return archiveStore(path, (zip) => [...versionedRoots(zip, release), ""]);
}

/** A jmod is a zip behind four bytes of its own. */
export function openJmod(path: string): ClassStore {
  return archiveStore(path, () => ["classes"]);
}

/** `findRoots` gives the folders that packages start in, the overriding ones first. */
function archiveStore(path: string, findRoots: (zip: Zip) => readonly string[]): ClassStore {
  const zip = once(() => openZip(path));
  const roots = once(() => findRoots(zip()));

  function read(name: string): Buffer | undefined {
    for (const root of roots()) {
      const bytes = zip().read(joinName(root, `${name}.class`));
      if (bytes) return bytes;
    }
    return undefined;
  }

  function hasPackage(name: string): boolean {
    return roots().some((root) => zip().namesIn(joinName(root, name)).some(isClassFileName));
  }

  const explicitModule = once(() => {
    const bytes = read(MODULE_INFO);
    return bytes && readModuleInfo(bytes, path);
  });
  const automaticName = once(() => manifestValue(zip(), "Automatic-Module-Name") ?? moduleNameOfFile(path));

  /** A jar without a descriptor exports all of its packages (JLS 7.7.1). */
  function automaticModule(name: string): ModuleDescriptor {
    const folders = zip().folders.map((folder) => folder.replace(VERSIONED, ""));
    const packages = folders.filter((folder) => folder !== "" && !folder.includes("-") && hasPackage(folder));
    return { name, exports: new Map(packages.map((folder) => [folder.replaceAll("/", "."), []])), requires: [] };
  }

  return {
    classFile(name: string): ClassFile | undefined {
      const bytes = read(name);
      return bytes && readClassFile(bytes, name, path);
    },
    hasPackage,
    findModule(name: string): ModuleDescriptor | undefined {
      const explicit = explicitModule();
      if (explicit) return explicit.name === name ? explicit : undefined;
      return automaticName() === name ? automaticModule(name) : undefined;
    },
  };
}

function versionedRoots(zip: Zip, release: number): string[] {
  const versions = [...new Set(zip.folders.map((folder) => Number(VERSIONED.exec(folder)?.[1])))]
    .filter((version) => version >= FIRST_VERSIONED_RELEASE && version <= release)
    .sort((a, b) => b - a);
  if (versions.length === 0 || manifestValue(zip, "Multi-Release")?.toLowerCase() !== "true") return [];
  return versions.map((version) => `META-INF/versions/${version}`);
}

/** An attribute of the main section, which ends at the first empty line. A line that starts with a space continues. */
function manifestValue(zip: Zip, key: string): string | undefined {
  const name = zip.namesIn("META-INF").find((base) => base.toUpperCase() === "MANIFEST.MF");
  const text = (name && zip.read(`META-INF/${name}`)?.toString("utf8")) ?? "";
  const prefix = `${key.toLowerCase()}:`;
  for (const line of text.replace(/\r\n?/g, "\n").replaceAll("\n ", "").split("\n")) {
    if (line === "") break;
    if (line.toLowerCase().startsWith(prefix)) return line.slice(prefix.length).trim();
  }
  return undefined;
}

/** As `ModuleFinder.of` derives it: `commons-io-2.16.jar` is `commons.io`. */
function moduleNameOfFile(path: string): string {
  const words = basename(path, ".jar")
    .replace(/-\d+(\..*)?$/, "")
    .match(/[A-Za-z0-9]+/g);
  return words?.join(".") ?? "";
}
