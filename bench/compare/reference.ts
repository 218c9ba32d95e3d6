import { type Bindings, type BoundName, placeOf, type Target } from "../bindings.ts";
import type { Files } from "../corpus.ts";
import { type Job, lastName, literally, oldName } from "./jobs.ts";

/** Lines of an original file, counted from 0. */
export interface Expectation {
  readonly must: ReadonlySet<number>;
  /** Those whose change is legitimate, though the code compiles without it. */
  readonly may: ReadonlySet<number>;
}

/** By path. It rests on javac's bindings and on the text, and takes nothing from any of the tools. */
export type Reference = ReadonlyMap<string, Expectation>;

/** A reference runs to the first space outside its parameter list. `{@link` may end a line. Markdown has `[Cart#add]`. */
const JAVADOC_REFERENCE =
  /(?:@(?:link|linkplain|value|see|throws|exception|uses|provides)[\s*]+|\[(?<=\/\/\/.*))[\w.$#/]+(?:\([^)]*\))?/g;
const IMPORT = /^import\s+(?:static\s+)?([\w.$*]+)\s*;/gm;

export function makeReference(job: Job, files: Files, bindings: Bindings): Reference {
  const targets = job.kind === "imports" ? new Set<Target>() : targetsOf(job, bindings);
  const reference = new Map<string, Expectation>();
  for (const [path, names] of bindings.names) {
    const text = files.get(path)?.toString() ?? "";
    reference.set(path, job.kind === "imports" ? expectRemovals(text, names) : expectRename(job, text, names, targets));
  }
  return reference;
}

function targetsOf(job: Job, { signatures, overrides }: Bindings): Set<Target> {
  if (job.kind === "package") return new Set([`package ${job.from}`]);
  const place = [...signatures].find(([, signature]) => signature === job.from)?.[0];
  if (place === undefined) throw new Error(`The corpus does not declare ${job.from}.`);
  const family = new Set([place]);
  // A set's iterator reaches what is added on the way.
  for (const member of family) {
    for (const { method, overridden } of overrides) {
      if (method === member || overridden === member) family.add(method).add(overridden);
    }
  }
  const outsider = [...family].find((member) => placeOf(member) === undefined);
  if (outsider !== undefined) throw new Error(`${job.from} cannot be renamed without ${outsider}.`);
  return family;
}

function expectRename(job: Job, text: string, names: readonly BoundName[], targets: ReadonlySet<Target>): Expectation {
  const uses = names.filter(({ target }) => targets.has(target)).map(({ offset }) => offset);
  if (!text.includes(oldName(job))) return { must: linesAt(text, uses), may: new Set() };
  const word = new RegExp(`\\b${literally(oldName(job))}\\b`, "g");
  const inJavadoc = [...text.matchAll(JAVADOC_REFERENCE)].flatMap((reference) =>
    offsetsOf(word, reference[0]).map((offset) => reference.index + offset),
  );
  // In strings, in comments, and in a module's `exports`, for which javac lists no binding.
  const wholeName = new RegExp(`\\b${job.from.replace(/\(.*/, "").replace(/[.#]/g, "[./#]")}\\b`, "g");
  return { must: linesAt(text, uses), may: linesAt(text, [...inJavadoc, ...offsetsOf(wholeName, text)]) };
}

/**
 * A single import must go if neither the code nor a Javadoc reference has its name unqualified. One that only Javadoc
 * needs must stay. Any other may go, as may a blank line beside one: the compiler is the judge of those.
 */
function expectRemovals(text: string, names: readonly BoundName[]): Expectation {
  const simple = names.filter(({ construct }) => construct.startsWith("simple ") || construct === "case label");
  const inCode = new Set(simple.map((name) => name.text));
  const references = text.match(JAVADOC_REFERENCE) ?? [];
  const inJavadoc = new Set(references.flatMap((reference) => reference.match(/(?<![\w.$#@])[\w$]+/g) ?? []));
  const imports = [...text.matchAll(IMPORT)].map((match) => ({ offset: match.index, name: lastName(match[1] ?? "") }));
  const linesOf = (isWanted: (name: string) => boolean): Set<number> =>
    linesAt(
      text,
      imports.filter(({ name }) => isWanted(name)).map(({ offset }) => offset),
    );
  const must = linesOf((name) => name !== "*" && !inCode.has(name) && !inJavadoc.has(name));
  const removable = [...linesOf((name) => inCode.has(name) || !inJavadoc.has(name))];
  const lines = text.split("\n");
  const blanks = removable.flatMap((line) => [line - 1, line + 1]).filter((line) => lines[line]?.trim() === "");
  return { must, may: new Set([...removable, ...blanks]) };
}

function offsetsOf(pattern: RegExp, text: string): number[] {
  return [...text.matchAll(pattern)].map((match) => match.index);
}

function linesAt(text: string, offsets: readonly number[]): Set<number> {
  const lines = new Set<number>();
  let line = 0;
  let end = text.indexOf("\n");
  for (const offset of offsets.toSorted((a, b) => a - b)) {
    for (; end >= 0 && end < offset; end = text.indexOf("\n", end + 1)) line++;
    lines.add(line);
  }
  return lines;
}
