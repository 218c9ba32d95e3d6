import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { findInstalledJdk } from "../../../java/model/binary/installed-jdk.ts";
import { INDEX_RELEASE } from "../../../java/model/binary/shipped-index.ts";
import { once } from "../../../java/syntax/memoize.ts";
import { Caches, readOutside } from "../caches.ts";
import { isMalformed, readXml, textAt } from "./xml.ts";

/** What Maven would be started with. */
export interface Settings {
  /** Those of `-D`, which override a POM's. */
  readonly properties: ReadonlyMap<string, string>;
  /** Those of `-P`; one that starts with `!` is switched off. */
  readonly profiles: readonly string[];
  readonly caches: Caches;
  jdkVersion(): string;
}

const ARGUMENT = /(?:"[^"]*"|'[^']*'|[^\s"'])+/g;

/** `config` is the text of `.mvn/maven.config`. */
export function settingsOf(config: string, env: NodeJS.ProcessEnv): Settings {
  const words = [env.MAVEN_OPTS, config.replace(/^\s*#.*/gm, ""), env.MAVEN_ARGS]
    .flatMap((text) => text?.replace(/(^|\s)(-[DP])\s+/g, "$1$2").match(ARGUMENT) ?? [])
    .map((word) => word.replace(/["']/g, ""));
  const valuesOf = (flag: string): string[] => words.flatMap((word) => (word.startsWith(flag) ? [word.slice(2)] : []));
  const properties = new Map(
    valuesOf("-D").map((word) => {
      const [name = "", ...value] = word.split("=");
      return [name, value.length > 0 ? value.join("=") : "true"];
    }),
  );
  const home = (process.platform === "win32" ? env.USERPROFILE : env.HOME) ?? homedir();
  const declared = properties.get("maven.repo.local") ?? declaredRepository(home, env) ?? "";
  const expanded = declared
    .replace(/^~(?=[\\/])|\$\{user\.home\}/g, () => home)
    .replace(/\$\{env\.(\w+)\}/g, (whole, name: string) => env[name] ?? whole);
  const repository = isAbsolute(expanded) ? expanded : join(home, ".m2", "repository");
  return {
    properties,
    profiles: valuesOf("-P").flatMap((list) => list.split(",").map((id) => id.replace(/^-/, "!"))),
    caches: new Caches(repository, env.GRADLE_USER_HOME || join(home, ".gradle")),
    jdkVersion: once(() => {
      const version = findInstalledJdk(env)?.version ?? INDEX_RELEASE;
      return version > 8 ? `${version}.0.1` : `1.${version}.0`;
    }),
  };
}

function declaredRepository(home: string, env: NodeJS.ProcessEnv): string | undefined {
  const installation = env.MAVEN_HOME ?? env.M2_HOME;
  for (const folder of [join(home, ".m2"), ...(installation ? [join(installation, "conf")] : [])]) {
    const settings = readXml(readOutside(join(folder, "settings.xml")) ?? "<settings/>", "settings");
    const repository = isMalformed(settings) ? undefined : textAt(settings, "localRepository");
    if (repository) return repository;
  }
  return undefined;
}
