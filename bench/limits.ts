import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { PROBES, type Probe } from "./limits-probes.ts";

const TOOL = fileURLToPath(new URL("../dist/jsnipe.cjs", import.meta.url));

const { values } = parseArgs({
  options: { only: { type: "string", default: "" }, memory: { type: "string" }, seconds: { type: "string" } },
});
const probes = PROBES.filter(({ name }) => name.includes(values.only));
if (probes.length === 0 || ![values.memory, values.seconds].every((cap) => /^[1-9]\d*$/.test(cap ?? "1"))) {
  console.error("--only takes a part of a probe's name. --memory (in MiB) and --seconds take whole numbers from 1.");
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "jsnipe-limits-"));
try {
  for (const probe of probes) if (!holds(probe)) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

function holds({ name, files, config, expected, caps }: Probe): boolean {
  const memory = Number(values.memory ?? caps.memory);
  const seconds = Number(values.seconds ?? caps.seconds);
  const folder = join(scratch, "project");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(join(folder, "codemods.config.json"), JSON.stringify(config));
  for (const [path, content] of Object.entries(files())) writeFileSync(join(folder, path), content);

  const start = performance.now();
  const { status, signal, stdout, stderr } = spawnSync(process.execPath, [TOOL, "diff"], {
    cwd: folder,
    env: {
      ...process.env,
      NODE_OPTIONS: `--max-old-space-size=${memory}`,
      JSNIPE_JDK: "shipped",
      NO_COLOR: "1",
      XDG_CACHE_HOME: join(scratch, "cache"),
    },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: seconds * 1000,
    killSignal: "SIGKILL",
  });
  const taken = ((performance.now() - start) / 1000).toFixed(1);
  const isMet = status === expected.status && (stdout + stderr).includes(expected.says);
  console.log(
    `${isMet ? "ok    " : "FAILED"} ${name}: exit ${status ?? signal} in ${taken} of ${seconds} s, ${memory} MiB`,
  );
  if (!isMet) console.log(`Expected exit ${expected.status} and "${expected.says}", but got:\n${stderr.slice(0, 600)}`);
  return isMet;
}
