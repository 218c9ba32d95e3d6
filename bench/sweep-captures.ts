import type { BoundName } from "./bindings.ts";
import type { Files } from "./corpus.ts";
import { attempt, runSweep, type Subject, shuffled, type Verdict, verdictOn } from "./sweep.ts";
import { bindingDrift } from "./sweep-drift.ts";
import {
  CORPORA,
  type Kind,
  plainlyRenamed,
  type Rename,
  type Renames,
  reachesLibrary,
  renamesIn,
} from "./sweep-renames.ts";

/** How many names to each side of a use count as near it. */
const NEAR = 20;
/** A variable or field can also obscure a type or a package (JLS 6.4.2). */
const RIVALS: Readonly<Record<Kind, RegExp>> = {
  field: /^simple (?:field|variable|type|package)$/,
  variable: /^simple (?:field|variable|type|package)$/,
  method: /^simple method$/,
};

await runSweep({
  script: import.meta.url,
  corpora: CORPORA,
  count: 20,
  mostRefused: 1,
  async series(subject) {
    const renames = renamesIn(subject);
    return (["field", "method", "variable"] as const).map((kind) => ({
      name: `${kind}s`,
      candidates: renames.candidates(kind),
      async judge(candidate) {
        const rename = renames.renameOf(kind, candidate);
        const to = rename && nameInScope(renames, kind, rename, `${subject.seed} ${candidate}`);
        if (!rename || !to || reachesLibrary(rename)) return undefined;
        const verdict = await judge(subject, renames, rename, to);
        return { ...verdict, notes: [`${rename.from} to ${to}`, ...(verdict.notes ?? [])] };
      },
    }));
  },
});

/** A simple name that stands near a use. */
function nameInScope({ bindings }: Renames, kind: Kind, { from, uses }: Rename, seed: string): string | undefined {
  const near = uses
    .filter((use) => !/declaration|import/.test(use.construct))
    .flatMap(({ path, offset }) => {
      const names = bindings.names.get(path) ?? [];
      const at = names.findIndex((name) => name.offset === offset);
      const around = names.slice(Math.max(0, at - NEAR), at + NEAR);
      return around.filter((name, index) => RIVALS[kind].test(name.construct) && mayClash(name, around[index + 1]));
    });
  // A second field of one name in one class is always refused, and would tell nothing.
  const owner = kind === "field" ? bindings.signatures.get(uses[0]?.target ?? "")?.split("#")[0] : undefined;
  const isTaken = (name: string): boolean =>
    name === from || (owner !== undefined && [...bindings.signatures.values()].includes(`${owner}#${name}`));
  return shuffled([...new Set(near.map((name) => name.text))], seed).find((name) => !isTaken(name));
}

/** Only a type or package that qualifies a name can be obscured. */
function mayClash({ construct, offset, text }: BoundName, next: BoundName | undefined): boolean {
  const qualifies = next?.offset === offset + text.length + 1 && next.construct.startsWith("qualified");
  return qualifies || !/type|package/.test(construct);
}

async function judge(subject: Subject, renames: Renames, rename: Rename, to: string): Promise<Verdict> {
  const { corpus, files } = subject;
  const paths = new Set(rename.uses.map((use) => use.path));
  const isLocal = [...rename.targets].every((target) => !renames.bindings.signatures.has(target));
  const driftOf = async (version: Files): Promise<string[]> => {
    const others = isLocal ? paths : new Set([...paths, ...renames.pathsNaming(to)]);
    const bindings = await (await subject.javac()).bind(version, others);
    return bindingDrift({ files, bindings: renames.bindings }, { files: version, bindings }, rename, to);
  };
  const changed = await attempt(rename.entry(to), corpus, files);
  if (!("outcome" in changed)) {
    const faults = await driftOf(changed);
    if (faults.length > 0 || !isQualified(files, changed)) return verdictOn(faults);
    const isNeeded = (await driftOf(plainlyRenamed(files, rename, to))).length > 0;
    return { outcome: "passed", reason: isNeeded ? "with qualifiers" : "with qualifiers that no code needs" };
  }
  if (changed.outcome !== "refused") return changed;
  const [harm] = await driftOf(plainlyRenamed(files, rename, to));
  if (harm === undefined)
    return verdictOn(["refused, though the new name alone keeps every meaning", ...(changed.notes ?? [])]);
  return { ...changed, notes: [`unqualified: ${harm}`, ...(changed.notes ?? [])] };
}

/** A qualifier brings a dot, and nothing else that a rename writes does. */
function isQualified(files: Files, changed: Files): boolean {
  const dots = (bytes: Buffer | undefined): number => bytes?.filter((byte) => byte === 0x2e).length ?? 0;
  return [...changed].some(([path, bytes]) => bytes !== files.get(path) && dots(bytes) > dots(files.get(path)));
}
