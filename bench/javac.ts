import { spawn } from "node:child_process";
import { delimiter } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { isJava } from "../src/engine/file-kinds.ts";
import { type Bindings, EXPORTS, parseBindings } from "./bindings.ts";
import type { Corpus, Files } from "./corpus.ts";
import type { Jdk } from "./jdk.ts";

export interface Compilation {
  readonly errors: readonly string[];
  /** By binary name: the names, descriptors and strings in the constant pool of each class. */
  readonly classes: ReadonlyMap<string, readonly string[]>;
}

/** One JVM that has built a corpus, and compiles changed versions of it. */
export interface Javac {
  readonly original: Compilation;
  /**
   * Compiles the files that changed and those that hold one of the words; without words, all. The other files' classes
   * come from the original build. Those of a file that is compiled again, moved or deleted cannot be seen.
   */
  compile(files: Files, words?: readonly string[]): Promise<Compilation>;
  /** Attributes the files that changed and these others, against the original classes of the rest. */
  bind(files: Files, others: ReadonlySet<string>): Promise<Bindings>;
  close(): void;
}

const SERVER = fileURLToPath(new URL("CompileServer.java", import.meta.url));

export async function startJavac(jdk: Jdk, corpus: Corpus, originalFiles: Files): Promise<Javac> {
  const classpath = corpus.classpath.length > 0 ? ["-classpath", corpus.classpath.join(delimiter)] : [];
  const args = [
    "-XX:+UseSerialGC",
    "-XX:TieredStopAtLevel=1",
    "-Xss64m",
    ...EXPORTS,
    SERVER,
    ...corpus.javacOptions,
    ...classpath,
  ];
  const server = spawn(jdk.java, args, { stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: server.stdout })[Symbol.asyncIterator]();

  function ask(request: string, files: Files, isWanted: (path: string, bytes: Buffer) => boolean): Promise<string[]> {
    const isAffected = (path: string, bytes: Buffer): boolean =>
      path === "module-info.java" || !originalFiles.get(path)?.equals(bytes) || isWanted(path, bytes);
    const sources = new Map([...files].filter(([path, bytes]) => isJava(path) && isAffected(path, bytes)));
    if (sources.size === 0) return Promise.resolve([]);
    const hidden = [...originalFiles.keys()].filter((path) => sources.has(path) || !files.has(path));
    for (const [path, bytes] of sources) server.stdin.write(`source\t${path}\t${bytes.toString("base64")}\n`);
    for (const path of hidden) server.stdin.write(`hide\t${path}\n`);
    server.stdin.write(`${request}\n`);
    return readAnswer(answers);
  }

  const compile = async (files: Files, words?: readonly string[]): Promise<Compilation> =>
    parseCompilation(await ask("compile", files, (_, bytes) => words?.some((word) => bytes.includes(word)) ?? true));
  const bind = async (files: Files, others: ReadonlySet<string>): Promise<Bindings> =>
    parseBindings((await ask("bind", files, (path) => others.has(path))).join("\n"));
  const close = (): void => void server.stdin.end();
  const original = await compile(originalFiles);
  if (original.errors.length === 0) return { original, compile, bind, close };
  close();
  throw new Error(`${corpus.name} does not compile as it is:\n${original.errors.join("\n")}`);
}

async function readAnswer(answers: AsyncIterator<string>): Promise<string[]> {
  const lines: string[] = [];
  for (let answer = await answers.next(); !answer.done; answer = await answers.next()) {
    if (answer.value === "done") return lines;
    lines.push(answer.value);
  }
  throw new Error("The compiler's JVM ended before it answered.");
}

function parseCompilation(lines: readonly string[]): Compilation {
  const errors: string[] = [];
  const classes = new Map<string, readonly string[]>();
  for (const line of lines) {
    const [kind, subject = "", ...constants] = line.split("\t");
    if (kind === "class") classes.set(subject, constants);
    else errors.push(subject || line);
  }
  return { errors, classes };
}

/**
 * Where classes differ from the original build by more than a new name, which must be one that the corpus lacked.
 * This catches what compiles and is wrong: a missed `List` that now means the one from `java.util.*`.
 */
export function driftAfterRename(original: Compilation, renamed: Compilation, from: string, to: string): string[] {
  // The name of a serializable lambda holds a hash of its types' names.
  const restored = (text: string): string =>
    text.replaceAll(to, from).replace(/^(lambda\$.*\$)[0-9a-f]+(\$\d+)$/, "$1$2");
  return [...renamed.classes].flatMap(([name, constants]) => {
    const before = new Set(original.classes.get(restored(name))?.map(restored));
    const after = new Set(constants.map(restored));
    const gained = [...after].filter((constant) => !before.has(constant));
    const lost = [...before].filter((constant) => !after.has(constant));
    if (gained.length === 0 && lost.length === 0) return [];
    return [`${name} gained ${JSON.stringify(gained.slice(0, 3))} and lost ${JSON.stringify(lost.slice(0, 3))}`];
  });
}
