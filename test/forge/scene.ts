import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { config, folder, git, jsnipe, RENAME, SHOP, write } from "../cli/sandbox.ts";
import { startForge } from "./stand-ins/index.ts";

export const BRANCH = "jsnipe/codemods";
export const PUSH = /^POST .*git-receive-pack$/;

/** A stand-in with one repository, and a checkout of it. When the test ends, everything is searched for the token. */
export async function sceneOn(kind, backend, files = SHOP) {
  const forge = await startForge(kind);
  const hosted = forge.addRepository(kind === "gitlab" ? "acme/retail/shop" : "acme/shop", files);
  // Whatever a run could write lies below this folder.
  const world = folder({ "home/.gitconfig": "[credential]\nhelper = store\n", "temporary/.keep": "" });
  const root = join(world, "shop");
  git(world, "clone", "-q", "--template=", hosted.directory, root);
  git(root, "remote", "set-url", "origin", hosted.url);
  write(root, config(RENAME));
  const environment = {
    GITHUB_TOKEN: undefined,
    GITLAB_TOKEN: undefined,
    GITEA_TOKEN: undefined,
    ...forge.env,
    no_proxy: "*",
    HOME: join(world, "home"),
    GIT_CONFIG_GLOBAL: join(world, "home/.gitconfig"),
    XDG_CONFIG_HOME: join(world, "config"),
    XDG_CACHE_HOME: join(world, "cache"),
    XDG_STATE_HOME: join(world, "state"),
    TMPDIR: join(world, "temporary"),
    // Git writes here the arguments of each of its processes, and of each that it starts.
    GIT_TRACE: join(world, "processes"),
  };
  const output = [];

  onTestFinished(async () => {
    const left = readdirSync(world, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(entry.parentPath, entry.name), "latin1"));
    const sent = forge.requests.map(({ path, query, body }) => JSON.stringify([path, String(query), body]));
    const logins = forge.requests.flatMap(({ headers }) => /^Basic (.+)/.exec(headers.authorization)?.[1] ?? []);
    const secrets = [...new Set([forge.token, ...logins])];
    vi.unstubAllEnvs();
    await forge.stop();
    expect([...output, ...left, ...sent].filter((text) => secrets.some((secret) => text.includes(secret)))).toEqual([]);
  });
  for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);

  async function run(...args) {
    const result = await jsnipe(root, ["pr", "--forge", kind, "--git", backend, ...args]);
    output.push(result.stdout, result.stderr);
    return result;
  }

  return {
    forge,
    hosted,
    root,
    world,
    run,
    tip: () => hosted.tips().get(BRANCH),
    /** The calls that change something, in git or through the API. */
    writes: () => forge.requests.filter(({ method, path }) => method !== "GET" && !path.endsWith("upload-pack")).length,
    async expectStatus(status, ...args) {
      const result = await run("--json", ...args);
      expect(result.status, result.stdout + result.stderr).toBe(0);
      const report = JSON.parse(result.stdout);
      expect(report.status).toBe(status);
      return report;
    },
    async expectProblem(status, code, ...args) {
      const result = await run(...args);
      const codes = Array.from(result.stderr.matchAll(/^error\[([\w-]+)\]/gm), (match) => match[1]);
      expect({ status: result.status, codes, stdout: result.stdout }, result.stderr).toEqual({
        status,
        codes: [code],
        stdout: "",
      });
      return result.stderr;
    },
  };
}
