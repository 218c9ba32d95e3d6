import { folderOf } from "../../project/layout.ts";
import { absolute } from "../build-files.ts";
import type { PomFile } from "./pom-file.ts";
import { textAt } from "./xml.ts";

/** Properties that each name the next one twice would otherwise fill the memory. */
const MAX_LENGTH = 4096;
const MAX_DEPTH = 64;

const DEFAULTS = new Map([
  ["build.directory", "target"],
  ["build.sourceDirectory", "src/main/java"],
  ["build.testSourceDirectory", "src/test/java"],
]);

/** Replaces each `${…}` that has a value. `lineage` is a POM and then its ancestors. */
export function interpolator(
  lineage: readonly [PomFile, ...PomFile[]],
  overrides: ReadonlyMap<string, string>,
): (text: string) => string {
  const [own] = lineage;
  const values = new Map<string, string | undefined>();
  const basedir = own.path === undefined ? undefined : absolute(folderOf(own.path));

  function ofModel(name: string): string | undefined {
    if (name === "basedir") return basedir;
    if (name === "groupId") return own.coordinates.group;
    if (name === "version") return own.coordinates.version;
    const written = lineage.map(({ project }) => textAt(project, ...name.split("."))).find(Boolean);
    const folder = DEFAULTS.has(name) ? (written ?? DEFAULTS.get(name)) : undefined;
    if (folder === undefined) return written;
    return folder.startsWith("${") ? folder : `${basedir}/${folder}`;
  }

  function lookUp(name: string): string | undefined {
    const inModel = /^(?:project|pom)\.(.+)/.exec(name)?.[1];
    return (
      (inModel && ofModel(inModel)) ??
      overrides.get(name) ??
      lineage.find(({ properties }) => properties.has(name))?.properties.get(name) ??
      ofModel(name)
    );
  }

  function expand(text: string, depth: number): string {
    if (!text.includes("${") || depth > MAX_DEPTH) return text;
    const result = text.replace(/\$\{([^${}]+)\}/g, (whole, name: string) => {
      if (!values.has(name)) {
        // While a property is being expanded it has no value, which ends a cycle.
        values.set(name, undefined);
        const value = lookUp(name);
        values.set(name, value && expand(value, depth + 1));
      }
      return values.get(name) ?? whole;
    });
    return result.length > MAX_LENGTH ? text : result;
  }

  return (text) => expand(text, 0);
}
