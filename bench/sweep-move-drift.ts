import type { Entry } from "../src/engine/plan.ts";
import { placeOf, type Target } from "./bindings.ts";
import type { Files } from "./corpus.ts";
import { differingPaths } from "./sweep.ts";
import { outsideImports, type Version } from "./sweep-drift.ts";
import { textOf } from "./sweep-renames.ts";

export interface Move {
  readonly entry: Entry;
  /** The simple name of what moves. */
  readonly name: string;
  /** Its signatures before and after. */
  readonly from: Target;
  readonly to: Target;
}

/** The files that hold the moved name, or use or override a type or member which moved or whose line changed. */
export function affectedPaths({ files, bindings }: Version, changed: Files, { name, from }: Move): Set<string> {
  const targets = new Set<Target>();
  for (const [place, signature] of bindings.signatures)
    if (signature.startsWith(`${from}#`) || signature.startsWith(`${from}$`)) targets.add(place);
  for (const path of differingPaths(files, changed)) {
    const text = textOf(files, path);
    const kept = new Set(textOf(changed, path).split("\n"));
    for (const { offset, construct, target } of bindings.names.get(path) ?? []) {
      if (!construct.endsWith("declaration") || !bindings.signatures.has(target)) continue;
      if (!kept.has(text.slice(text.lastIndexOf("\n", offset) + 1, text.indexOf("\n", offset)))) targets.add(target);
    }
  }
  for (const { method, overridden } of bindings.overrides) if (targets.has(overridden)) targets.add(method);
  const affected = [...bindings.names].filter(([, names]) =>
    names.some((each) => each.text === name || targets.has(each.target)),
  );
  return new Set(affected.map(([path]) => path));
}

/** Code changes its place, so this counts how often the files that javac has bound again use each type and member. */
export function moveDrift(before: Version, after: Version, move: Move): string[] {
  const paths = [...after.bindings.names.keys()];
  const gone = [...before.files.keys()].filter((path) => !after.files.has(path));
  const old = new RegExp(`(?<![\\w.$])${move.from.replace(/[^\w#,]/g, "\\$&")}(?![\\w(])`, "g");
  const balance = new Map<Target, number>();
  const count = (target: Target, step: number): void => void balance.set(target, (balance.get(target) ?? 0) + step);
  for (const target of meanings(before, [...paths, ...gone])) count(comparable(target.replace(old, () => move.to)), -1);
  for (const target of meanings(after, paths)) count(comparable(target), 1);
  return [...balance].filter(([, by]) => by !== 0).map(([target, by]) => `the uses of ${target} differ by ${by}`);
}

/**
 * A local or anonymous class gets another binary name where its method moves. A record's implicit accessor is listed
 * as its field in source, and as a method in a class file.
 */
const comparable = (target: Target): Target => target.replace(/[\w.$]+\$\d+/g, "local ").replace(/\(\)$/, "");

/** Leaves out what a move rightly adds and removes: imports, qualifiers and `permits` clauses. */
function meanings(version: Version, paths: readonly string[]): Target[] {
  const { files, bindings } = version;
  return paths.flatMap((path) => {
    const text = textOf(files, path);
    const clauses = [...text.matchAll(/\bpermits\s[\w.,\s]+\{/g)];
    return outsideImports(version, path).flatMap(({ offset, text: name, construct, target }) => {
      const follows = text.slice(offset + name.length, offset + name.length + 200);
      const isQualifier = construct.endsWith("type") && /^\s*(?:\.(?!\.|class\b)|::)/.test(follows);
      const isPermitted = clauses.some((each) => offset > each.index && offset < each.index + each[0].length);
      if (isQualifier || isPermitted || /package|variable/.test(construct)) return [];
      return bindings.signatures.get(target) ?? (placeOf(target) ? name : target);
    });
  });
}
