import { type Bindings, type BoundName, placeOf, type Target } from "./bindings.ts";
import type { Files } from "./corpus.ts";
import { type Rename, textOf } from "./sweep-renames.ts";

/** Names a declaration by its rank in its file, which no rename changes. */
type Identify = (target: Target) => string;

export interface Version {
  readonly files: Files;
  readonly bindings: Bindings;
}

/** A repair may add these: a qualifier, or the `value =` of an annotation. */
const MAY_BE_ADDED = /(?:type|package|annotation element)$/;

/** Where the files that javac has bound again differ in meaning from the original, or in what bears the new name. */
export function bindingDrift(before: Version, after: Version, rename: Rename, to: string): string[] {
  if (after.bindings.errors.length > 0) return after.bindings.errors.map((error) => `javac: ${error}`);
  const identifyOld = identifier(before.bindings);
  const identifyNew = identifier(after.bindings);
  const places = placesOf(before.bindings);
  // What was not bound again comes from class files, and so has a signature for a place.
  const identify: Identify = (target) =>
    placeOf(target) ? identifyNew(target) : identifyOld(places.get(target) ?? target);
  const faults = [...after.bindings.names.keys()].flatMap((path) => {
    const old = outsideImports(before, path);
    let next = 0;
    for (const name of outsideImports(after, path)) {
      const expected = old[next];
      const text = expected && (rename.targets.has(expected.target) ? to : expected.text);
      if (expected && name.text === text && identify(name.target) === identifyOld(expected.target)) next++;
      else if (!MAY_BE_ADDED.test(name.construct)) {
        const line = textOf(after.files, path).slice(0, name.offset).split("\n").length;
        return [`${path}:${line} has ${name.text} (${name.target}) in place of ${text} (${expected?.target})`];
      }
    }
    return next < old.length ? [`${path} has lost ${old[next]?.text}`] : [];
  });
  const pairs = new Set(
    before.bindings.overrides
      .filter(({ method, overridden }) => rename.targets.has(method) || rename.targets.has(overridden))
      .map(({ method, overridden }) => `${identifyOld(method)} ${identifyOld(overridden)}`),
  );
  const renamed = new Set([...rename.targets].map(identifyOld));
  for (const { method, overridden } of after.bindings.overrides) {
    const pair = [identify(method), identify(overridden)];
    if (pair.some((each) => renamed.has(each)) && !pairs.has(pair.join(" ")))
      faults.push(`${method} now overrides ${overridden}`);
  }
  return faults;
}

function identifier({ names }: Bindings): Identify {
  const ranks = new Map<string, ReadonlyMap<number, number>>();
  return (target) => {
    const place = placeOf(target);
    if (!place) return target;
    const ofFile =
      ranks.get(place.path) ??
      new Map(
        names
          .get(place.path)
          ?.filter((name) => name.construct.endsWith("declaration"))
          .map((name, rank) => [name.offset, rank]),
      );
    ranks.set(place.path, ofFile);
    return `${place.path} ${ofFile.get(place.offset)}`;
  };
}

const PLACES = new WeakMap<Bindings, ReadonlyMap<Target, Target>>();

/** By signature. A record's implicit accessor has its component's place. */
function placesOf(bindings: Bindings): ReadonlyMap<Target, Target> {
  const declared = [...bindings.signatures];
  const places =
    PLACES.get(bindings) ??
    new Map([
      ...declared.map(([place, signature]): [Target, Target] => [`${signature}()`, place]),
      ...declared.map(([place, signature]): [Target, Target] => [signature, place]),
    ]);
  PLACES.set(bindings, places);
  return places;
}

export function outsideImports({ files, bindings }: Version, path: string): BoundName[] {
  const imports = [...textOf(files, path).matchAll(/^import [^;]*;/gm)];
  const isImported = ({ offset }: BoundName): boolean =>
    imports.some((each) => offset > each.index && offset < each.index + each[0].length);
  return bindings.names.get(path)?.filter((name) => !isImported(name)) ?? [];
}
