import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { API_REPORT, apiReport } from "./generate/api-report.ts";

// Only the library is built, and into a folder of its own, so that dist/ stays whole.
const root = join(import.meta.dirname, "..");
const folder = mkdtempSync(join(tmpdir(), "jsnipe-api-"));
try {
  const flags = ["--filter", "library", "--out-dir", folder, "--log-level", "warn"];
  execFileSync(process.execPath, [join(root, "node_modules/tsdown/dist/run.mjs"), ...flags], {
    cwd: root,
    stdio: "inherit",
  });
  writeFileSync(join(root, API_REPORT), apiReport(readFileSync(join(folder, "index.d.ts"), "utf8")));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
