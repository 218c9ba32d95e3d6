import { execFileSync } from "node:child_process";
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { BIN, built, git, repository, write } from "../cli/sandbox.ts";
import { A, clean, commit, everywhere, fixed, hooked, stale, stateOf, versionsOf } from "./sandbox.ts";

const onLinux = process.platform === "linux" ? test : test.skip;
const REPLACE = '{ use: "replace-type", from: "old.Money", to: "fresh.Cash" }';
const TELL = 'import { isMainThread } from "node:worker_threads";\nconsole.log(isMainThread ? "main" : "worker");';

function staged(code, files = { [A]: stale("A") }, entries = REPLACE) {
  const root = repository({ "codemods.config.js": `${code}\nexport default { codemods: [${entries}] };` });
  write(root, files);
  git(root, "add", ".");
  return root;
}

const run = (root, options) => built(root, ["hook", "run", "--json"], options);
const threadsOf = ({ stderr }) => stderr.match(/^(main|worker)$/gm);

describe("the hook", () => {
  test("fixes a small commit with no worker", () => {
    const root = staged(TELL);
    const result = run(root);
    expect([result.status, threadsOf(result)]).toEqual([0, ["main"]]);
    expect(versionsOf(root, A).index).toBe(fixed(stale("A")));
  });

  test.each([
    ["many files", Object.fromEntries(Array.from({ length: 201 }, (_, at) => [`B${at}.java`, clean(`B${at}`)]))],
    ["a long file", { "B.java": `${clean("B")}/*${" ".repeat(2 ** 21)}*/\n` }],
  ])("leaves %s to a worker, and runs the config once", (_, files) => {
    const root = staged(TELL, { ...files, [A]: stale("A") });
    const result = run(root);
    expect([result.status, threadsOf(result)]).toEqual([0, ["worker"]]);
    expect(JSON.parse(result.stdout).exitStatus).toBe(0);
    expect(versionsOf(root, A).index).toBe(fixed(stale("A")));
  });

  test("starts over in a worker where code is too deep for the main thread", () => {
    const text = stale("A", `int sum = 1${" + 1".repeat(30_000)};`);
    const root = staged(`${TELL}\nsetInterval(() => {}, 1e3);`, { [A]: text });
    const result = run(root);
    expect([result.status, threadsOf(result)]).toEqual([0, ["main", "worker"]]);
    expect(JSON.parse(result.stdout).exitStatus).toBe(0);
    expect(versionsOf(root, A).index).toBe(fixed(text));
  });

  test("does not trust a result for which the parser ran out of stack, though nothing failed", () => {
    const code = `${TELL}
import { defineCodemod, parseExpression } from "jsnipe";
const code = "(".repeat(100) + "1" + ")".repeat(100);
// Tries at the very end of the stack, and then with ever more room.
function dive() {
  try {
    dive();
  } catch {
    parseExpression(code);
  }
}
const probe = defineCodemod({ id: "probe", summary: "Probe.", run() {
  // V8 compiles a regular expression on each of its first uses, and aborts if it has no stack for that.
  for (let use = 0; use < 5; use++) parseExpression(code);
  // The parser's handling of errors needs more stack the first time too.
  try { parseExpression("1 +"); } catch {}
  if (isMainThread) dive();
} });`;
    const result = run(staged(code, undefined, "probe"));
    expect([result.status, threadsOf(result)]).toEqual([0, ["main", "worker"]]);
  });

  test("starts over, in the environment that it was given, where a config is too deep", () => {
    const code = `process.env.MARK += "x";
console.log(process.env.MARK);
const down = (depth) => (depth === 0 ? 0 : down(depth - 1) + 1);
down(50_000);`;
    const root = staged(code);
    const { status, stderr } = run(root, { env: { ...process.env, MARK: "mark" } });
    expect([status, stderr.match(/^mark.*/gm)]).toEqual([0, ["markx", "markx"]]);
    expect(versionsOf(root, A).index).toBe(fixed(stale("A")));
  });

  test.each([['Promise.reject(new Error("late"));'], ['setTimeout(() => { throw new Error("late"); });']])(
    "either reports its fix or makes none after `%s`",
    (code) => {
      const root = staged(code);
      const { status, stderr } = run(root);
      const isFixed = versionsOf(root, A).index !== stale("A");
      expect([status, stderr.includes("fixed 1 staged file")]).toEqual(isFixed ? [0, true] : [4, false]);
    },
  );

  test("keeps its status, whatever a config's listeners set", () => {
    expect(run(staged('process.on("exit", () => { process.exitCode = 0; }); throw new Error("no");')).status).toBe(2);
  });

  test("reports running out of memory where it is allowed little", () => {
    const root = staged("const all = []; for (;;) all.push(new Array(1e4).fill(0));");
    const { status, stderr } = run(root, { env: { ...process.env, NODE_OPTIONS: "--max-old-space-size=64" } });
    expect([status, stderr]).toEqual([4, expect.stringMatching(/^error\[out-of-memory\]/)]);
  });

  test("keeps what a config prints out of the JSON, and ends in spite of its timers", () => {
    const { status, stdout, stderr } = run(staged('process.stdout.write("hello"); setInterval(() => {}, 1e3);'));
    expect([status, JSON.parse(stdout).exitStatus, stderr]).toEqual([0, 0, expect.stringContaining("hello")]);
  });

  test.each([
    ["exits", "process.exit(0);", "ended early"],
    ["waits for ever", "await new Promise(() => {});", "ended early"],
    ["throws late", 'await new Promise(() => setTimeout(() => { throw new Error("late"); }));', "unexpectedly: late"],
  ])("blocks the commit where the config %s", (_, code, message) => {
    const root = staged(code);
    const before = stateOf(root);
    expect(run(root)).toMatchObject({ status: 4, stderr: expect.stringContaining(message) });
    expect(stateOf(root)).toEqual(before);
  });

  onLinux("ends at once on Ctrl-C, however busy", () => {
    const root = staged('process.kill(process.pid, "SIGINT"); for (;;);');
    expect(run(root, { timeout: 20_000, killSignal: "SIGKILL" }).signal).toBe("SIGINT");
  });

  onLinux("finishes writing before it ends on Ctrl-C", () => {
    const code = `const fs = process.getBuiltinModule("fs");
const { renameSync } = fs;
fs.renameSync = (from, to) => {
  renameSync(from, to);
  if (to.endsWith(".java")) process.kill(process.pid, "SIGINT");
};`;
    const root = staged(code);
    expect(run(root).signal).toBe("SIGINT");
    expect(versionsOf(root, A)).toMatchObject({ index: fixed(stale("A")), disk: fixed(stale("A")) });
    expect(run(root).status).toBe(0);
  });

  onLinux("fails if its report cannot be written", () => {
    const full = openSync("/dev/full", "w");
    const { status, stderr } = run(staged(""), { stdio: ["ignore", full, "pipe"] });
    closeSync(full);
    expect([status, stderr]).toEqual([4, expect.stringContaining("error[system-error]")]);
  });
});

onLinux("a link on the PATH that names jsnipe.js runs", () => {
  expect(execFileSync(BIN.replace(/\.cjs$/, ".js"), ["--version"], { encoding: "utf8" })).toMatch(/^\d+\.\d+/);
});

test("an installed hook that names jsnipe.js runs", () => {
  const root = hooked();
  const script = join(root, ".git/hooks/pre-commit");
  writeFileSync(script, readFileSync(script, "utf8").replace("jsnipe.cjs", "jsnipe.js"));
  expect(readFileSync(script, "utf8")).toContain("dist/jsnipe.js");
  write(root, { [A]: stale("A") });
  expect(commit(root, "-a").status).toBe(0);
  expect(versionsOf(root, A)).toEqual(everywhere(fixed(stale("A"))));
});
