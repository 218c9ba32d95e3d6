import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { runCli } from "../../src/cli/run-cli.ts";
import { testNeeding } from "../requirements.ts";
import { BIN, built, config, filesOf, folder, git, RENAME, RENAMED, repository, SHOP, write } from "./sandbox.ts";

const REPLACE = { use: "replace-type", from: "old.Clock", to: "fresh.Clock" };
const user = (name, from) => ({ [`src/${name}.java`]: `import ${from}.Clock;\nclass ${name} { Clock clock; }\n` });
const users = (a, b, c) => ({ ...user("A", a), ...user("B", b), ...user("C", c) });
const CONFIG = config(REPLACE, RENAME);
const START = { ...SHOP, ...users("old", "old", "old"), ...CONFIG };

/** Runs in this process, and answers each question with the next key. */
async function answering(root, args, keys, onQuestion = () => undefined) {
  const [pending, out, err] = [[...keys], [], []];
  const status = await runCli([...args, "--interactive"], {
    folder: root,
    stdout: { isTerminal: false, write: (data) => out.push(data) },
    stderr: { isTerminal: true, write: (data) => err.push(data) },
    showTasks: () => expect.unreachable("an animation would draw over the questions"),
    uninterrupted: async (action) => action(),
    async askKey(question, allowed) {
      onQuestion();
      err.push(question);
      expect(allowed).toContain(pending[0]);
      return pending.shift();
    },
  });
  expect(pending).toEqual([]);
  return { status, stdout: out.join(""), stderr: err.join("") };
}

test.each([
  ["ynyy", { ...RENAMED, ...users("fresh", "old", "fresh") }, "Accepted 3 changes and skipped 1."],
  ["?nnnn", { ...SHOP, ...users("old", "old", "old") }, "Accepted 0 changes and skipped 4."],
  ["na", { ...RENAMED, ...users("old", "fresh", "fresh") }, "Accepted 3 changes and skipped 1."],
  ["yq", { ...SHOP, ...users("fresh", "old", "old") }, "Quit, and kept the 1 change that you had accepted."],
  ["q", { ...SHOP, ...users("old", "old", "old") }, "Quit with nothing accepted."],
])("apply with the keys %s", async (keys, files, remark) => {
  const root = folder(START);
  expect(await answering(root, ["apply"], keys)).toMatchObject({ status: 0, stderr: expect.stringContaining(remark) });
  expect(filesOf(root)).toEqual({ ...files, ...CONFIG });
});

test("commit holds only what was accepted, and makes no branch for nothing", async () => {
  const root = repository(START);
  expect((await answering(root, ["commit", "--branch", "none"], "q")).stderr).toContain("was not written");
  const { stdout } = await answering(root, ["commit", "--branch", "some", "--json"], "nynn");
  expect(JSON.parse(stdout).commits).toHaveLength(1);
  expect(git(root, "diff", "--name-only", "main", "some")).toBe("src/B.java");
  expect([git(root, "branch", "--list", "none"), git(root, "status", "--short")]).toEqual(["", ""]);
});

test("an entry that builds on a skipped rename is skipped too", async () => {
  const files = { ...SHOP, ...config(RENAME, { ...RENAME, from: "shop.Basket", to: "Trolley" }) };
  const root = folder(files);
  expect(await answering(root, ["apply"], "n")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("entry-skipped"),
  });
  expect(filesOf(root)).toEqual(files);
});

test("a huge change is cut short until all of it is asked for", async () => {
  const heir = (at) => [`src/shop/User${at}.java`, `package shop;\nclass User${at} extends Cart {}\n`];
  const heirs = Object.fromEntries(Array.from({ length: 40 }, (_, at) => heir(at + 10)));
  const { stderr } = await answering(folder({ ...SHOP, ...heirs, ...config(RENAME) }), ["apply"], "dn");
  const [short, whole] = stderr.split("Accept?");
  expect(short.split("\n").length).toBeLessThan(80);
  expect(short).toMatch(/Not shown: \d+ more lines, \d+ more files/);
  expect([short.includes("User49"), whole.includes("User49")]).toEqual([false, true]);
});

test("a file that is edited during the review is not overwritten", async () => {
  const root = folder({ ...SHOP, ...config(RENAME) });
  const edited = { "src/shop/Till.java": "package shop;\nclass Till {}\n" };
  expect((await answering(root, ["apply"], "y", () => write(root, edited))).status).toBe(3);
  expect(filesOf(root)).toEqual({ ...SHOP, ...edited, ...config(RENAME) });
});

test.each([["apply"], ["commit", "--branch", "b"]])("%s without a terminal is wrong usage", (...args) => {
  const root = repository(START);
  const { status, stderr } = built(root, [...args, "--interactive"], { input: "a" });
  expect([status, stderr]).toEqual([2, expect.stringContaining("error[no-terminal]")]);
  expect([filesOf(root), git(root, "branch")]).toEqual([START, "* main"]);
});

describe("on a real terminal", () => {
  const onTerminal = testNeeding("script from util-linux", spawnSync("script", ["--version"]).status === 0);
  const SESSION = `stty -g; sh -c 'echo "pid $$"; exec "$NODE" "$BIN" apply --interactive'; echo "status $?"; stty -g`;

  /** Each answer is text to type, or a function of the process's id. */
  async function session(root, answers) {
    const env = { ...process.env, NODE: process.execPath, BIN, SHELL: "/bin/sh" };
    const child = spawn("script", ["-qec", SESSION, "/dev/null"], { cwd: root, env });
    let [screen, asked] = ["", 0];
    child.stdout.setEncoding("utf8").on("data", (text) => {
      screen += text;
      if (screen.split("Accept?").length - 1 === asked) return;
      const answer = answers[asked++] ?? "";
      if (typeof answer === "string") child.stdin.write(answer);
      else answer(Number(/pid (\d+)/.exec(screen)[1]));
    });
    await once(child, "close");
    const lines = screen.trim().split(/\r?\n/);
    expect(lines.at(-1), "the terminal's modes").toBe(lines[0]);
    return screen;
  }

  onTerminal("single keys decide, and other keys, arrows among them, do nothing", async () => {
    const root = folder(START);
    const screen = await session(root, ["x\r\x1b[AY", "ny", "", "q"]);
    expect(screen).toContain("\x1b[7mfresh\x1b[27m");
    expect(screen).toMatch(/Quit, and kept the 2 changes.*\s+status 0/);
    expect(filesOf(root)).toEqual({ ...START, ...users("fresh", "old", "fresh") });
  });

  for (const [name, answer, status] of [
    ["Ctrl-C", "\x03", 130],
    ["SIGTERM", (pid) => process.kill(pid, "SIGTERM"), 143],
  ]) {
    onTerminal(`${name} writes nothing, and restores the terminal`, async () => {
      const root = folder(START);
      expect(await session(root, ["y", answer])).toMatch(new RegExp(`Nothing was written[\\s\\S]*status ${status}`));
      expect(filesOf(root)).toEqual(START);
    });
  }
});
