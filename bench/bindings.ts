import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Corpus, cached, readFiles } from "./corpus.ts";
import type { Jdk } from "./jdk.ts";

/**
 * What a name means. `shop/Cart.java:120` is the path and offset of the declared name; a record's implicit accessor and
 * a compact constructor's parameter have their component's. What no source spells has a signature with binary names:
 * `java.util.Map$Entry`, `java.lang.System#out`, `java.util.List#add(int,java.lang.Object)`, `array#length`,
 * `package java.util`.
 */
export type Target = string;

export interface BoundName {
  /** In UTF-16 units. */
  readonly offset: number;
  readonly text: string;
  /**
   * `KIND declaration`, `simple KIND` or `qualified KIND`, where KIND is `package`, `type`, `type variable`, `field`,
   * `method` or `variable`. Or else `method reference`, `case label`, `annotation element`, `static import` (once for
   * each member that it imports), `constructor declaration` (bound to its class) or `constructor call` (at `new`).
   */
  readonly construct: string;
  readonly target: Target;
}

export interface Bindings {
  /** Names that an error leaves without a meaning are not listed. */
  readonly errors: readonly string[];
  /** By path, in source order. Labels, modules and what comments hold are not listed. */
  readonly names: ReadonlyMap<string, readonly BoundName[]>;
  /** By the place of each type, field, method and constructor: its target where it comes from a class file. */
  readonly signatures: ReadonlyMap<Target, Target>;
  /** Direct or not, and also where a class inherits both methods. */
  readonly overrides: readonly { readonly method: Target; readonly overridden: Target }[];
}

const PROGRAM = fileURLToPath(new URL("ListBindings.java", import.meta.url));
export const EXPORTS = ["api", "code", "tree", "util"].map(
  (name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`,
);

/** What javac binds each name of a corpus to. The answer is kept on disk, under a hash of all that goes into it. */
export function javacBindings(jdk: Pick<Jdk, "java">, corpus: Corpus): Bindings {
  const classpath = corpus.classpath.length > 0 ? ["-classpath", corpus.classpath.join(delimiter)] : [];
  const options = [...corpus.javacOptions, ...classpath, "-XDshould-stop.ifError=FLOW"];
  const hash = createHash("sha256")
    .update(readFileSync(PROGRAM))
    .update([jdk.java, ...options].join("\0"));
  for (const [path, bytes] of readFiles(corpus)) hash.update(path).update(bytes);
  const folder = cached(`bindings-${hash.digest("hex").slice(0, 16)}`, (into) => {
    const args = ["-XX:+UseSerialGC", "-Xss64m", ...EXPORTS, PROGRAM, corpus.root, join(into, "list.tsv"), ...options];
    execFileSync(jdk.java, args, { stdio: "inherit" });
  });
  return parseBindings(readFileSync(join(folder, "list.tsv"), "utf8"));
}

/** Where a target is declared, if in source. */
export function placeOf(target: Target): { path: string; offset: number } | undefined {
  const colon = target.lastIndexOf(":");
  return colon < 0 ? undefined : { path: target.slice(0, colon), offset: Number(target.slice(colon + 1)) };
}

export function parseBindings(list: string): Bindings {
  const errors: string[] = [];
  const names = new Map<string, BoundName[]>();
  const overrides: { method: Target; overridden: Target }[] = [];
  const signatures = new Map<Target, Target>();
  let ofFile: BoundName[] = [];
  for (const line of list.split("\n")) {
    const [kind, first = "", second = "", construct = "", target = ""] = line.split("\t");
    if (kind === "name") ofFile.push({ offset: Number(first), text: second, construct, target });
    else if (kind === "override") overrides.push({ method: first, overridden: second });
    else if (kind === "signature") signatures.set(first, second);
    else if (kind === "error") errors.push(first);
    else if (kind === "file") {
      ofFile = [];
      names.set(first, ofFile);
    }
  }
  return { errors, names, signatures, overrides };
}
