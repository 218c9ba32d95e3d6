import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import picomatch from "picomatch";
import { Failure, type Place } from "../../engine/problem.ts";
import { ifPresent } from "../../git/disk/access.ts";
import { didYouMean } from "../suggestion.ts";

/** The absolute paths that one element of `classpath` stands for. As for javac, `lib/*` is every jar in `lib`. */
export function expandClasspath(given: string, folder: string, placeOf: () => Place | undefined): string[] {
  const path = /^~[/\\]/.test(given) ? join(homedir(), given.slice(2)) : resolve(folder, given);
  const [parent, name] = [dirname(path), basename(path)];
  if (!name.includes("*") && existsSync(path)) return [path];
  const names = ifPresent(parent, () => readdirSync(parent).sort());
  if (name.includes("*") && names !== undefined) {
    const matches = picomatch(name === "*" ? "*.{jar,JAR}" : name);
    return names.filter((each) => matches(each)).map((each) => join(parent, each));
  }
  throw new Failure("usage", {
    code: "classpath-not-found",
    message: `${names === undefined ? parent : path} does not exist.`,
    place: placeOf(),
    remedy: didYouMean(name, names ?? [], "Correct the path, which starts at the config's folder, or remove it."),
  });
}
