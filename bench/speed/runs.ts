import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Jdk } from "../jdk.ts";
import { type Measurement, measure } from "../measure.ts";

const PROGRAM = fileURLToPath(new URL("../../dist/jsnipe.cjs", import.meta.url));

export interface Bench {
  readonly jdk: Jdk;
  /** Is deleted at the end. */
  readonly folder: string;
}

export interface Figure {
  readonly work: string;
  readonly goal: string;
  readonly result: string;
  readonly isMet: boolean;
}

export interface Rename {
  readonly use: string;
  readonly from: string;
  readonly to: string;
}

export const ARRAY_LIST: Rename = { use: "rename-type", from: "java.util.ArrayList", to: "ResizableList" };
export const MAP_GET: Rename = { use: "rename-method", from: "java.util.Map#get", to: "lookUp" };

export type Config = Readonly<Record<string, unknown>>;

/** Runs `jsnipe diff` with that config each time it is called. The first run finds no cache, and later ones find its. */
export function differ({ jdk, folder }: Bench, repository: string, config: Config): () => Promise<Measurement> {
  const home = mkdtempSync(join(folder, "home-"));
  const file = join(home, "codemods.config.json");
  writeFileSync(file, JSON.stringify(config));
  rmSync(join(repository, ".git/jsnipe"), { recursive: true, force: true });
  const env = { JAVA_HOME: jdk.home, XDG_CACHE_HOME: home, LOCALAPPDATA: home, HOME: home };
  return async () => {
    const args = [PROGRAM, "diff", "--config", file];
    const run = await measure({ program: process.execPath, args, cwd: repository, env });
    if (run.status !== 0 || run.stdout === "") throw new Error(`jsnipe made no patch for ${file}:\n${run.stderr}`);
    return run;
  };
}

export function cost({ seconds, peakMb }: Measurement): string {
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s, ${peakMb === undefined ? "n/a" : Math.round(peakMb)} MB`;
}

export function filesIn({ stdout }: Measurement): number {
  return stdout.match(/^diff --git /gm)?.length ?? 0;
}
