// Migrates real libraries with the javax-to-jakarta preset, and compiles them against Jakarta EE 9.1 alone.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isJava } from "../src/engine/file-kinds.ts";
import { type Corpus, cached, getCorpus, maven, readFiles } from "./corpus.ts";
import { findJdk } from "./jdk.ts";

const BIN = fileURLToPath(new URL("../dist/jsnipe.cjs", import.meta.url));
const JAKARTA = "jakarta.platform:jakarta.jakartaee-api:9.1.0";
const JAVA_EE_JAR = /^(?:javaee-api|javax\.|jaxb-api|activation)/;

const jdk = findJdk();
const jakarta = cached("jakartaee-api-9.1.0", (into) =>
  maven(into, "copy", [`-Dartifact=${JAKARTA}`, `-DoutputDirectory=${into}`]),
);
const names = process.argv.length > 2 ? process.argv.slice(2) : ["shiro-web", "omnifaces"];
process.exitCode = names.map((name) => migrates(getCorpus(name, jdk))).every(Boolean) ? 0 : 1;

function migrates(corpus: Corpus): boolean {
  const scratch = mkdtempSync(join(tmpdir(), "jsnipe-jakarta-"));
  try {
    const copy = { ...corpus, root: join(scratch, "src") };
    cpSync(corpus.root, copy.root, { recursive: true });
    const failsBefore = compile(copy, scratch) !== "";
    const start = performance.now();
    const applied = jsnipe(copy, "apply");
    const middle = performance.now();
    const errors = compile(copy, scratch);
    const ratio = (middle - start) / (performance.now() - middle);
    const isSettled = jsnipe(copy, "check").status === 0;
    const [before, after] = [readFiles(corpus), readFiles(copy)];
    const sources = [...after].filter(([path]) => isJava(path));
    const changed = sources.filter(([path, bytes]) => !before.get(path)?.equals(bytes));
    console.log(
      `${corpus.name}: ${changed.length} of ${sources.length} Java files changed, in ${ratio.toFixed(2)} of javac's time; ` +
        `${errors === "" ? "compiles" : "does not compile"}; a second run ${isSettled ? "changes nothing" : "has work"}`,
    );
    if (!failsBefore) console.log("It compiled before the migration too, so this shows nothing.");
    if (applied.status !== 0 || errors !== "") console.log(applied.stderr, errors);
    return failsBefore && applied.status === 0 && errors === "" && isSettled;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** It gets no class path, so it knows neither API. */
function jsnipe({ root }: Corpus, command: string): { status: number | null; stderr: string } {
  // The journal is to go with the scratch folder.
  const env = { ...process.env, XDG_STATE_HOME: join(root, "..", "state") };
  return spawnSync(process.execPath, [BIN, command, "--preset", "javax-to-jakarta"], {
    cwd: root,
    encoding: "utf8",
    env,
  });
}

/** Gives javac's errors. */
function compile(corpus: Corpus, scratch: string): string {
  const others = corpus.classpath.filter((jar) => !JAVA_EE_JAR.test(basename(jar)));
  const classpath = [...readdirSync(jakarta).map((jar) => join(jakarta, jar)), ...others].join(delimiter);
  const list = join(scratch, "sources.txt");
  writeFileSync(list, [...readFiles(corpus).keys()].filter(isJava).join("\n"));
  const args = [...corpus.javacOptions, "-classpath", classpath, "-d", join(scratch, "classes"), `@${list}`];
  const { status, stderr } = spawnSync(jdk.javac, args, { cwd: corpus.root, encoding: "utf8" });
  return status === 0 ? "" : stderr || "javac failed.";
}
