import { isRange, satisfies } from "../versions.ts";
import type { Settings } from "./settings.ts";
import { childAt, childrenOf, type Element, listAt, textAt } from "./xml.ts";

const FAMILIES = { win32: ["windows"], darwin: ["mac", "unix"], other: ["unix"] };
const SYSTEM = process.platform === "win32" || process.platform === "darwin" ? process.platform : "other";
const NAME = { win32: "windows", darwin: "mac os x", other: process.platform }[SYSTEM];
const ARCHITECTURE = process.arch === "arm64" ? "aarch64" : SYSTEM === "darwin" ? "x86_64" : "amd64";

/** The profiles that a plain `mvn` has on. `exists` is absent for a POM from a cache, which `-P` does not reach. */
export function activeProfiles(project: Element, settings: Settings, exists?: (path: string) => boolean): Element[] {
  const isNamed = (profile: Element, sign = ""): boolean =>
    exists !== undefined && settings.profiles.includes(`${sign}${textAt(profile, "id")}`);
  const profiles = listAt(project, "profiles").filter((profile) => !isNamed(profile, "!"));
  const triggered = profiles.filter((profile) => {
    const conditions = listAt(profile, "activation").filter(({ name }) => name !== "activeByDefault");
    return isNamed(profile) || (conditions.length > 0 && conditions.every((each) => holds(each, settings, exists)));
  });
  if (triggered.length > 0) return triggered;
  return profiles.filter((profile) => textAt(profile, "activation", "activeByDefault") === "true");
}

function holds(condition: Element, settings: Settings, exists?: (path: string) => boolean): boolean {
  switch (condition.name) {
    case "jdk": {
      const version = settings.jdkVersion();
      return matches(textAt(condition), (jdk) => (isRange(jdk) ? satisfies(version, jdk) : version.startsWith(jdk)));
    }
    case "property": {
      const name = textAt(condition, "name");
      const value = textAt(condition, "value");
      if (value === undefined) return matches(name, (each) => settings.properties.has(each));
      return matches(value, (each) => settings.properties.get(name ?? "") === each);
    }
    case "file": {
      const path = textAt(condition, "exists") ?? textAt(condition, "missing");
      return path !== undefined && exists?.(path) === (childAt(condition, "exists") !== undefined);
    }
    case "os":
      return childrenOf(condition).every((part) =>
        matches(textAt(part)?.toLowerCase(), (word) =>
          part.name === "arch" ? word === ARCHITECTURE : word === NAME || FAMILIES[SYSTEM].includes(word),
        ),
      );
    default:
      return false;
  }
}

function matches(text: string | undefined, test: (word: string) => boolean): boolean {
  if (text === undefined) return false;
  return text.startsWith("!") ? !test(text.slice(1)) : test(text);
}
