import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Jdk } from "../jdk.ts";
import type { Job } from "./jobs.ts";
import type { Tool } from "./tool.ts";

const PROGRAM = fileURLToPath(new URL("../../dist/jsnipe.cjs", import.meta.url));

export function findJsnipe(jdk: Jdk): Tool {
  if (!existsSync(PROGRAM)) throw new Error("There is no dist/jsnipe.cjs. Run `npm run build` first.");
  const manifest: { version: string } = JSON.parse(
    readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
  );
  return {
    name: "jsnipe",
    title: "jsnipe",
    version: manifest.version,
    command({ job, corpus, repository, scratch }) {
      const config = { classpath: corpus.classpath, codemods: [] };
      writeFileSync(join(repository, "codemods.config.json"), JSON.stringify(config));
      // Every place for a cache is empty, so the run is cold.
      const env = { JAVA_HOME: jdk.home, XDG_CACHE_HOME: scratch, LOCALAPPDATA: scratch, HOME: scratch };
      return { program: process.execPath, args: [PROGRAM, "apply", "--use", ...codemod(job)], cwd: repository, env };
    },
    notes: ({ kind }) => (kind === "imports" ? ["leaves generated sources alone"] : []),
  };
}

function codemod({ kind, from, to }: Job): string[] {
  return kind === "imports" ? ["remove-unused-imports"] : [`rename-${kind}`, "--from", from, "--to", to];
}
