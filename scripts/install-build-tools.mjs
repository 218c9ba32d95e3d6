// For `npm install --global GIT_URL`, npm prepares a temporary clone with an install that is global too, and so leaves
// the clone without its build tools. This is plain JavaScript because nothing is installed yet.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

const { npm_execpath, npm_config_global, npm_config_install_links, _PACOTE_NO_PREPARE_: isGitClone } = process.env;

if (npm_config_global === "true" && !existsSync("node_modules/tsdown")) {
  // Without the flag, npm has already replaced the half-installed package with a link to the temporary clone.
  if (isGitClone && npm_config_install_links !== "true") {
    console.error("To install jsnipe globally from a git URL, run: npm install --global --install-links URL");
    process.exit(1);
  }
  const args = ["ci", "--global=false", "--prefix=.", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [npm_execpath, ...args], { stdio: "inherit" });
}
