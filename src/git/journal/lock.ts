import { createHash, randomBytes } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Failure } from "../../engine/problem.ts";
import { errorCode, onDisk, statsIfPresent, succeeds } from "../disk/access.ts";

const CLAIM = /^lock-([0-9a-f]+)-([1-9]\d*)-(\d*)-[0-9a-f]+$/;
const RENEW_MS = 1_000;
/** For a claim whose process cannot be identified, as one in another container. */
const EXPIRY_MS = 20_000;
const PATIENCE_MS = 30_000;

/**
 * Runs the work while no other process does. Each contender makes a file with a name of its own, and has the lock if it
 * then sees no other. So a dead process's claim can be deleted with no risk of deleting a newer one, which a single
 * lock file does not allow. Long synchronous work calls `renew`, which throws if the lock was lost.
 */
export async function withLock<T>(folder: string, work: (renew: () => void) => T | Promise<T>): Promise<T> {
  const name = `lock-${machine()}-${process.pid}-${statusOf(process.pid)?.start ?? ""}-${randomBytes(4).toString("hex")}`;
  const claim = join(folder, name);
  const release = (): boolean => succeeds(() => unlinkSync(claim));
  let renewed = 0;

  function renew(): void {
    if (Date.now() - renewed < RENEW_MS) return;
    renewed = Date.now();
    if (!succeeds(() => utimesSync(claim, new Date(), new Date())) && !existsSync(claim)) throw lost();
  }

  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const rival = onDisk("write", folder, () => contend(folder, name));
    if (rival === undefined) break;
    release();
    if (Date.now() > deadline) throw busy(folder, rival);
    await sleep(10 + Math.random() * 60);
  }
  renewed = Date.now();
  const timer = setInterval(() => succeeds(renew), RENEW_MS);
  try {
    return await work(renew);
  } finally {
    clearInterval(timer);
    release();
  }
}

/** Stakes a claim, clears away the dead ones, and gives a live one if there is any. */
function contend(folder: string, own: string): string | undefined {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, own), "");
  return readdirSync(folder).find((name) => {
    if (name === own || !CLAIM.test(name)) return false;
    if (isLive(folder, name)) return true;
    succeeds(() => unlinkSync(join(folder, name)));
    return false;
  });
}

function isLive(folder: string, name: string): boolean {
  const [, owner, pid, start] = CLAIM.exec(name) ?? [];
  if (owner === machine()) {
    if (!exists(Number(pid))) return false;
    // The number may have gone to another process since.
    const status = statusOf(Number(pid));
    if (status !== undefined) return status.start === start && !status.isZombie;
  }
  return Math.abs(Date.now() - (statsIfPresent(folder, name)?.mtimeMs ?? 0)) < EXPIRY_MS;
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Only Linux tells. The fields are those of proc_pid_stat(5), after the program's name, which may hold anything. */
function statusOf(pid: number): { start: string | undefined; isZombie: boolean } | undefined {
  const line = ifTold(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  if (line === "") return undefined;
  const fields = line.slice(line.lastIndexOf(")") + 2).split(" ");
  return { start: fields[19], isZombie: fields[0] === "Z" };
}

/** The same for processes that can see each other's numbers. */
function machine(): string {
  const namespace = ifTold(() => readlinkSync("/proc/self/ns/pid"));
  return createHash("sha256").update(`${hostname()} ${namespace}`).digest("hex").slice(0, 12);
}

function ifTold(ask: () => string): string {
  try {
    return ask();
  } catch {
    return "";
  }
}

function busy(folder: string, rival: string): Failure {
  return new Failure("environment", {
    code: "tree-locked",
    message: `Another jsnipe, process ${CLAIM.exec(rival)?.[2]}, is still writing to these files.`,
    remedy: `Let it finish, or end it, and run the command again. Its lock is ${join(folder, rival)}.`,
  });
}

function lost(): Failure {
  return new Failure("environment", {
    code: "lock-lost",
    message: "This run stood still for so long that another jsnipe took over its files.",
    remedy: "Run the command again: it first puts right whatever was left half done.",
  });
}
