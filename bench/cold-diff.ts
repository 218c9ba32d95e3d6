import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isJava } from "../src/engine/file-kinds.ts";
import { getCorpus, readFiles } from "./corpus.ts";
import { findJdk } from "./jdk.ts";

const TOOL = fileURLToPath(new URL("../dist/jsnipe.js", import.meta.url));
const DIFF = ["diff", "--use", "rename-type", "--from", "java.util.BitSet", "--to", "BitVector"];
const ATTRIBUTE_ONLY = ["-XDshould-stop.ifNoError=ATTR", "-XDshould-stop.ifError=ATTR"];
const GREATEST_RATIO = 0.1;

const { values } = parseArgs({ options: { rounds: { type: "string", default: "3" } } });
if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error("--rounds takes a whole number above 0.");
if (!existsSync(TOOL)) throw new Error("There is no dist/jsnipe.js. Run `npm run build` first.");

const jdk = findJdk();
const corpus = getCorpus("java.base", jdk);
const scratch = mkdtempSync(join(tmpdir(), "jsnipe-cold-diff-"));
const repository = join(scratch, "java.base");
const sourceList = join(scratch, "sources.txt");

try {
  makeRepository();
  // Taking turns lets a busy spell of the machine slow both.
  const rounds = Array.from({ length: Number(values.rounds) }, (_, index) => {
    const round = { jsnipe: timeDiff(), javac: timeJavac() };
    console.error(`round ${index + 1}: jsnipe ${round.jsnipe.toFixed(2)} s, javac ${round.javac.toFixed(2)} s`);
    return round;
  });
  const ratio = median(rounds.map(({ jsnipe, javac }) => jsnipe / javac));
  console.log(`JDK ${jdk.version}, Node.js ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
  console.log(`A cold diff takes ${ratio.toFixed(3)} of javac's time to attribute (goal: at most ${GREATEST_RATIO}).`);
  if (ratio > GREATEST_RATIO) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function makeRepository(): void {
  cpSync(corpus.root, repository, { recursive: true });
  writeFileSync(sourceList, [...readFiles(corpus).keys()].filter(isJava).join("\n"));
  git(["init", "--quiet", "--template="]);
  git(["add", "."]);
  git(["commit", "--quiet", "--no-verify", "--message=Add java.base"]);
}

/** The whole process, with none of jsnipe's caches. Both tools find the files in the system's page cache. */
function timeDiff(): number {
  const gitDirectory = join(repository, ".git");
  const known = readdirSync(gitDirectory);
  const cache = mkdtempSync(join(scratch, "cache-"));
  const env = { ...process.env, JAVA_HOME: jdk.home, XDG_CACHE_HOME: cache, LOCALAPPDATA: cache, HOME: cache };
  const start = performance.now();
  const patch = execFileSync(process.execPath, [TOOL, ...DIFF], { cwd: repository, env, stdio: "pipe" });
  const seconds = (performance.now() - start) / 1000;
  if (!patch.includes("rename to java/util/BitVector.java")) throw new Error("The patch does not rename BitSet.java.");
  git(["apply", "--check"], patch);
  for (const name of readdirSync(gitDirectory)) {
    if (!known.includes(name)) rmSync(join(gitDirectory, name), { recursive: true });
  }
  return seconds;
}

function timeJavac(): number {
  const args = [...corpus.javacOptions, ...ATTRIBUTE_ONLY, "-d", join(scratch, "classes"), `@${sourceList}`];
  const start = performance.now();
  execFileSync(jdk.javac, args, { cwd: repository, stdio: "pipe" });
  return (performance.now() - start) / 1000;
}

function git(args: readonly string[], input?: Buffer): void {
  const settings = ["user.name=Bench", "user.email=bench@example.com", "commit.gpgsign=false", "core.autocrlf=false"];
  execFileSync("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], { cwd: repository, input });
}

function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)] ?? Number.NaN;
}
