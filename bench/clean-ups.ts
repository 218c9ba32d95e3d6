// Applies every clean-up to real sources. The result must compile, and Commons Lang's tests must give the same results.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isJava } from "../src/engine/file-kinds.ts";
import { LANG, runLangTests } from "./commons-lang.ts";
import { type Corpus, getCorpus, readFiles } from "./corpus.ts";
import { findJdk } from "./jdk.ts";

interface Message {
  readonly message: string;
  readonly place: { readonly path: string; readonly line: number } | null;
}

interface Output {
  readonly errors: readonly Message[];
  readonly warnings: readonly Message[];
  readonly codemods?: readonly { readonly use: string; readonly changedFiles: number }[];
  readonly findings?: readonly (Message & { readonly codemod: number; readonly changes: readonly unknown[] })[];
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    bin: { type: "string", default: fileURLToPath(new URL("../dist/jsnipe.cjs", import.meta.url)) },
    keep: { type: "boolean", default: false },
  },
});
const jdk = findJdk();
const names = positionals.length > 0 ? positionals : ["java.base", "guava", LANG];
process.exitCode = names.map((name) => survives(getCorpus(name, jdk))).every(Boolean) ? 0 : 1;

function survives(corpus: Corpus): boolean {
  const scratch = mkdtempSync(join(tmpdir(), `jsnipe-clean-ups-${corpus.name}-`));
  console.log(values.keep ? `${corpus.name}, kept in ${scratch}` : corpus.name);
  try {
    const copy = { ...corpus, root: join(scratch, "src") };
    cpSync(corpus.root, copy.root, { recursive: true });
    const config = { classpath: corpus.classpath, presets: ["recommended"] };
    writeFileSync(join(copy.root, "codemods.config.json"), JSON.stringify(config));
    const checked = jsnipe(copy, "check");
    if (values.keep) writeFileSync(join(scratch, "check.json"), JSON.stringify(checked));
    if (!report(checked) || jsnipe(copy, "apply").errors.length > 0) return false;
    const classes = compile(copy, join(scratch, "after"));
    console.log("  compiles");
    return corpus.name !== LANG || testsAgree(corpus, classes, scratch);
  } finally {
    if (!values.keep) rmSync(scratch, { recursive: true, force: true });
  }
}

function jsnipe({ root }: Corpus, command: string): Output {
  // The journal is to go with the scratch folder.
  const env = { ...process.env, JAVA_HOME: jdk.home, XDG_STATE_HOME: join(root, "..", "state") };
  const options = { cwd: root, env, maxBuffer: 1 << 28 };
  return JSON.parse(spawnSync(process.execPath, [values.bin, "--json", command], options).stdout.toString());
}

/** Tells whether there was something to edit, and no error. */
function report({ codemods = [], findings = [], warnings, errors }: Output): boolean {
  const edits = findings.filter(({ changes }) => changes.length > 0);
  for (const [index, { use, changedFiles }] of codemods.entries())
    console.log(`  ${use}: ${edits.filter(({ codemod }) => codemod === index).length} edits in ${changedFiles} files`);
  for (const { place, message } of [...errors, ...warnings]) console.log(`  ${place?.path}:${place?.line}: ${message}`);
  return errors.length === 0 && edits.length > 0;
}

/** Gives the folder of the classes, or throws javac's errors. */
function compile(corpus: Corpus, classes: string): string {
  const list = `${classes}.txt`;
  writeFileSync(list, [...readFiles(corpus).keys()].filter(isJava).join("\n"));
  const args = [...corpus.javacOptions, "-g", "-cp", corpus.classpath.join(delimiter), "-d", classes, `@${list}`];
  const { status, stderr } = spawnSync(jdk.javac, args, { cwd: corpus.root, encoding: "utf8" });
  if (status !== 0) throw new Error(`${corpus.name} does not compile:\n${stderr}`);
  return classes;
}

function testsAgree(corpus: Corpus, cleaned: string, scratch: string): boolean {
  const before = runLangTests(jdk, compile(corpus, join(scratch, "before")), join(scratch, "reports-before"));
  const after = runLangTests(jdk, cleaned, join(scratch, "reports-after"));
  const passed = (results: readonly string[]): number => results.filter((each) => each.startsWith("passed")).length;
  const isSame = before.join("\n") === after.join("\n");
  console.log(`  of ${before.length} tests, ${passed(before)} pass before and ${passed(after)} after`);
  console.log(`  the results ${isSame ? "are the same" : "differ"}`);
  const known = new Set(before);
  for (const result of after) if (!known.has(result)) console.log(`  only after: ${result}`);
  return isSame && passed(before) > 0;
}
