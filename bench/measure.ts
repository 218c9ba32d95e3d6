import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import { delimiter, join } from "node:path";
import { isJava } from "../src/engine/file-kinds.ts";
import type { Corpus } from "./corpus.ts";
import type { Jdk } from "./jdk.ts";

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string>>;
}

export interface Measurement {
  /** By the clock, from the start of the process to its end. */
  readonly seconds: number;
  /** The resident peak of the largest process in the tree, in MiB. Unknown without GNU time, and after a time-out. */
  readonly peakMb: number | undefined;
  /** Not 0 after a signal either. */
  readonly status: number;
  readonly timedOut: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Homebrew installs it as `gtime`. */
const GNU_TIME = ["/usr/bin/time", "gtime"].find(isGnuTime);

export const canMeasureMemory: boolean = GNU_TIME !== undefined;

/** Runs one whole process. At the limit it is killed, with all that it started. */
export async function measure(command: Command, limitSeconds?: number): Promise<Measurement> {
  const folder = mkdtempSync(join(tmpdir(), "jsnipe-measure-"));
  const report = join(folder, "peak");
  const timing = ["--format=%M", `--output=${report}`, command.program];
  const start = performance.now();
  const child = spawn(GNU_TIME ?? command.program, [...(GNU_TIME === undefined ? [] : timing), ...command.args], {
    cwd: command.cwd,
    // Node.js would read those certificates at every start.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...command.env },
    stdio: ["ignore", "pipe", "pipe"],
    // GNU time passes no signal on, so the two get a process group.
    detached: GNU_TIME !== undefined,
  });
  const stdout: Buffer[] = [];
  const stderr: Buffer[] = [];
  child.stdout.on("data", (chunk: Buffer) => stdout.push(chunk));
  child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk));

  let timedOut = false;
  function kill(): void {
    if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
    process.kill(GNU_TIME === undefined ? child.pid : -child.pid, "SIGKILL");
  }
  function expire(): void {
    timedOut = true;
    kill();
  }
  // A group of its own does not get the terminal's Ctrl-C.
  function interrupt(): void {
    kill();
    rmSync(folder, { recursive: true, force: true });
    process.exit(130);
  }
  const timer = limitSeconds === undefined ? undefined : setTimeout(expire, limitSeconds * 1000);
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    await once(child, "close");
    return {
      seconds: (performance.now() - start) / 1000,
      peakMb: readPeak(report),
      status: child.exitCode ?? 1,
      timedOut,
      stdout: Buffer.concat(stdout).toString(),
      stderr: Buffer.concat(stderr).toString(),
    };
  } finally {
    clearTimeout(timer);
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Copies the corpus into the folder, and commits it there. */
export function makeRepository(corpus: Pick<Corpus, "root">, folder: string): void {
  cpSync(corpus.root, folder, { recursive: true });
  git(folder, ["init", "--quiet", "--template="]);
  git(folder, ["add", "."]);
  git(folder, ["commit", "--quiet", "--no-verify", "--message=Add the corpus"]);
}

export function git(repository: string, args: readonly string[]): string {
  const settings = ["user.name=Bench", "user.email=bench@example.com", "commit.gpgsign=false", "core.autocrlf=false"];
  // Packing in the background would take a core from whatever is being timed.
  const options = [...settings, "gc.auto=0", "maintenance.auto=false"].flatMap((setting) => ["-c", setting]);
  return execFileSync("git", [...options, ...args], { cwd: repository, encoding: "utf8", maxBuffer: 2 ** 30 });
}

/** The yardstick: javac resolves every name and type in the folder, which is a copy of the corpus, and writes nothing. */
export function measureAttribution(jdk: Jdk, corpus: Corpus, folder: string): Promise<Measurement> {
  return measureJavac(jdk, corpus, folder, ["-XDshould-stop.ifNoError=ATTR", "-XDshould-stop.ifError=ATTR"]);
}

/** Runs javac on all the Java files in the folder. Classes, if the options let it get that far, are thrown away. */
export async function measureJavac(
  jdk: Jdk,
  corpus: Corpus,
  folder: string,
  options: readonly string[],
): Promise<Measurement> {
  const scratch = mkdtempSync(join(tmpdir(), "jsnipe-javac-"));
  try {
    const sourceList = join(scratch, "sources.txt");
    const sources = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(isJava).sort();
    writeFileSync(sourceList, sources.join("\n"));
    const classpath = corpus.classpath.length > 0 ? ["-classpath", corpus.classpath.join(delimiter)] : [];
    const args = [...corpus.javacOptions, ...classpath, ...options, "-d", join(scratch, "classes"), `@${sourceList}`];
    return await measure({ program: jdk.javac, args, cwd: folder });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function isGnuTime(program: string): boolean {
  try {
    return execFileSync(program, ["--version"], { encoding: "utf8", stdio: "pipe" }).includes("GNU");
  } catch {
    return false;
  }
}

/** The report is in KiB. After a failure, a line about the exit status comes first. */
function readPeak(report: string): number | undefined {
  const kibibytes = existsSync(report) ? /^\d+$/m.exec(readFileSync(report, "utf8"))?.[0] : undefined;
  return kibibytes === undefined ? undefined : Number(kibibytes) / 1024;
}

export function median(numbers: readonly number[]): number {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)] ?? Number.NaN;
}

export function describeMachine(jdk: Jdk): string {
  const hardware = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  return `JDK ${jdk.version}, Node.js ${process.version}; ${hardware}`;
}
