import { renameField } from "../src/codemods/rename-field.ts";
import { renameMethod } from "../src/codemods/rename-method.ts";
import { renameVariable } from "../src/codemods/rename-variable.ts";
import type { Entry } from "../src/engine/plan.ts";
import { identifierAt, type Node, parseUnit } from "../src/java/syntax/index.ts";
import { type Bindings, type BoundName, javacBindings, placeOf, type Target } from "./bindings.ts";
import type { Files } from "./corpus.ts";
import type { Subject } from "./sweep.ts";

export const CORPORA = ["guava", "jackson-databind", "vavr", "jdk.compiler", "java.base"];

export type Kind = "field" | "method" | "variable";

export interface Use extends BoundName {
  readonly path: string;
}

/** A rename as javac sees it. */
export interface Rename {
  readonly from: string;
  /** All that must get the new name. */
  readonly targets: ReadonlySet<Target>;
  /** Declarations included. */
  readonly uses: readonly Use[];
  entry(to: string): Entry;
}

/** What can be renamed in a corpus, going by javac alone. */
export interface Renames {
  readonly bindings: Bindings;
  /** The signatures of members, and the places of variables. */
  candidates(kind: Kind): string[];
  /** Nothing where no selector reaches the candidate. */
  renameOf(kind: Kind, candidate: string): Rename | undefined;
  pathsNaming(name: string): Set<string>;
}

/** No selector names a member of a local or anonymous class (JLS 13.1). */
const isSelectable = (signature: Target): boolean => !/\$\d.*#/.test(signature);

export const textOf = (files: Files, path: string): string => files.get(path)?.toString() ?? "";

export function renamesIn({ jdk, corpus, files }: Subject): Renames {
  const bindings = javacBindings(jdk, corpus);
  if (bindings.errors.length > 0) throw new Error(`${corpus.name} does not compile: ${bindings.errors[0]}`);
  const byText = new Map<string, Use[]>();
  for (const [path, names] of bindings.names) for (const name of names) add(byText, name.text, { ...name, path });
  const tied = new Map<Target, Target[]>();
  for (const { method, overridden } of bindings.overrides) {
    add(tied, method, overridden);
    add(tied, overridden, method);
  }
  const places = new Map([...bindings.signatures].map(([place, signature]) => [signature, place]));

  function rename(from: string, seeds: readonly Target[], entry: Rename["entry"]): Rename {
    const named = byText.get(from) ?? [];
    const targets = new Set(seeds);
    for (const target of targets) {
      if (!placeOf(target)) continue;
      for (const each of [...(tied.get(target) ?? []), ...recordNamesakes(target, named)]) targets.add(each);
    }
    return { from, targets, uses: named.filter((use) => targets.has(use.target)), entry };
  }

  /** A record's component, its accessor and its canonical constructor's parameter have one name (JLS 8.10). */
  function recordNamesakes(target: Target, named: readonly Use[]): Target[] {
    const path = placeOf(target)?.path ?? "";
    const nameAt = (node: Node): Target => `${path}:${node.start}`;
    for (const node of /\brecord\b/.test(textOf(files, path)) ? enclosing(target) : []) {
      if (node.kind !== "TypeDeclaration" || node.form !== "record") continue;
      const text = named[0]?.text;
      const header = node.components.map((each) => each.name.text).join();
      const names = node.body.members.flatMap((member) => {
        if (member.kind !== "MethodDeclaration") return [];
        if (member.form === "method") return member.parameters.length === 0 ? [member.name] : [];
        const parameters = member.parameters.map((each) => each.name);
        return parameters.map((each) => each.text).join() === header ? parameters : [];
      });
      const component = node.components.find((each) => each.name.text === text);
      const all = component ? [component.name, ...names.filter((each) => each.text === text)].map(nameAt) : [];
      return all.includes(target) ? all : [];
    }
    return [];
  }

  function enclosing(target: Target): Node[] {
    const { path = "", offset = 0 } = placeOf(target) ?? {};
    const nodes: Node[] = [];
    let node: Node | undefined = identifierAt(parseUnit(path, textOf(files, path)), offset);
    for (; node; node = node.parent) nodes.push(node);
    return nodes;
  }

  function variableRename(place: Target): Rename | undefined {
    const [name, ...around] = enclosing(place);
    const method = around.findLast((node) => node.kind === "MethodDeclaration");
    const path = placeOf(place)?.path;
    const signature = method && bindings.signatures.get(`${path}:${method.name.start}`);
    if (name?.kind !== "Identifier" || !signature || !isSelectable(signature)) return undefined;
    const seeds = (byText.get(name.text) ?? [])
      .filter((use) => use.path === path && use.construct === "variable declaration")
      .filter(({ offset }) => offset > method.start && offset < method.end)
      .map((use) => use.target);
    const options = { in: signature.replace("<init>", method.name.text), from: name.text };
    return rename(name.text, seeds, (to) => ({
      codemod: renameVariable,
      options: renameVariable.options.parse({ ...options, to }),
    }));
  }

  return {
    bindings,
    candidates: (kind) =>
      [...bindings.names.values()]
        .flatMap((names) => names.filter((name) => name.construct === `${kind} declaration`))
        .map(({ target }) => (kind === "variable" ? target : (bindings.signatures.get(target) ?? target)))
        .filter(isSelectable),
    renameOf(kind, candidate) {
      if (kind === "variable") return variableRename(candidate);
      const codemod = kind === "field" ? renameField : renameMethod;
      return rename(candidate.replace(/^.*#|\(.*$/g, ""), [places.get(candidate) ?? candidate], (to) => ({
        codemod,
        options: codemod.options.parse({ from: candidate, to }),
      }));
    },
    pathsNaming: (name) => new Set(byText.get(name)?.map((use) => use.path)),
  };
}

export const reachesLibrary = ({ targets }: Rename): boolean => [...targets].some((target) => !placeOf(target));

/** The new name at each of javac's places, and no other edit. */
export function plainlyRenamed(files: Files, { from, uses }: Rename, to: string): Files {
  const byPath = new Map<string, number[]>();
  for (const { path, offset } of uses) add(byPath, path, offset);
  const result = new Map(files);
  for (const [path, offsets] of byPath) {
    const text = [...new Set(offsets)].reduceRight(
      (each, offset) => each.slice(0, offset) + to + each.slice(offset + from.length),
      textOf(files, path),
    );
    result.set(path, Buffer.from(text));
  }
  return result;
}

function add<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
