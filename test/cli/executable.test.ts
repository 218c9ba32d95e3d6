import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readdirSync, watch } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { testNeeding } from "../requirements.ts";
import { BIN, built, config, filesOf, folder, RENAME, SHOP, USE } from "./sandbox.ts";

const onLinux = process.platform === "linux" ? test : test.skip;
const hasScript = spawnSync("script", ["--version"]).status === 0;

function nested(depth) {
  const value = `${"(".repeat(depth)}new Cart()${")".repeat(depth)}`;
  return { ...SHOP, "src/shop/Deep.java": `package shop;\nclass Deep { Object deep = ${value}; }\n` };
}

function withScript(code) {
  return folder({
    ...SHOP,
    "codemods.config.js": `${code}\nexport default { codemods: [${JSON.stringify(RENAME)}] };`,
  });
}

test("code that is nested almost to the limit is renamed", () => {
  const root = folder(nested(190));
  expect(built(root, ["apply", ...USE])).toMatchObject({ status: 0 });
  expect(filesOf(root)["src/shop/Deep.java"]).toContain("new Basket()");
});

test("absurdly nested code is refused with its place", () => {
  const root = folder(nested(200_000));
  const { status, stderr } = built(root, ["apply", ...USE]);
  expect([status, stderr]).toEqual([3, expect.stringContaining("src/shop/Deep.java:2:")]);
  expect(stderr.length).toBeLessThan(2000);
  expect(filesOf(root)).toEqual(nested(200_000));
});

test("what a config prints stays out of the patch, and its timers do not keep the process", () => {
  const { status, stdout, stderr } = built(withScript('console.log("hello"); setInterval(() => {}, 1e3);'), ["diff"]);
  expect([status, stdout.slice(0, 10)]).toEqual([0, "diff --git"]);
  expect(stderr).toContain("hello");
});

test("a config can have zod speak another language", () => {
  const code = `import { z } from "jsnipe";
z.config(z.locales.de());
console.log(z.string().safeParse(1).error.issues[0].message);`;
  expect(built(withScript(code), ["diff"]).stderr).toContain("Ungültige Eingabe");
});

test("a config that exits does not pass for a success", () => {
  const { status, stderr } = built(withScript("process.exit(0);"), ["check"]);
  expect([status, stderr]).toEqual([4, expect.stringContaining("ended early")]);
});

test("running out of memory is a message", () => {
  const root = withScript("const all = []; for (;;) all.push(new Array(1e4).fill(0));");
  const { status, stderr } = built(root, ["diff"], {
    env: { ...process.env, NODE_OPTIONS: "--max-old-space-size=64" },
  });
  expect([status, stderr]).toEqual([4, expect.stringMatching(/^error\[out-of-memory\]/)]);
});

test("the configs of other programs are neither read nor run", () => {
  const root = folder({ ...SHOP, ...config(RENAME), "package.json": "{", ".config/config.js": "throw 1" });
  expect(built(root, ["check"]).status).toBe(1);
});

test("a reader that has gone is no error", async () => {
  const child = spawn(process.execPath, [BIN, "diff", ...USE], { cwd: folder(SHOP) });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  expect([status, stderr.join("")]).toEqual([0, "[1/1] Rename shop.Cart to Basket: 2 files\n"]);
});

onLinux("a patch that cannot be written is an error", () => {
  const full = openSync("/dev/full", "w");
  const { status, stderr } = built(folder(SHOP), ["diff", ...USE], { stdio: ["ignore", full, "pipe"] });
  closeSync(full);
  expect([status, stderr]).toEqual([4, expect.stringContaining("error[system-error]")]);
});

onLinux("Ctrl-C during the writing waits for its end", async () => {
  const user = (at) => [`src/shop/User${at}.java`, `package shop;\nclass User${at} extends Cart {}\n`];
  const root = folder({ ...SHOP, ...Object.fromEntries(Array.from({ length: 300 }, (_, at) => user(at))) });
  const child = spawn(process.execPath, [BIN, "apply", ...USE], { cwd: root, stdio: "ignore" });
  const watcher = watch(join(root, "src/shop"), () => {
    watcher.close();
    child.kill("SIGINT");
  });
  await once(child, "exit");
  expect(existsSync(join(root, "src/shop/Basket.java"))).toBe(true);
  expect(readdirSync(join(root, "src/shop"))).toHaveLength(302);
  expect(Object.values(filesOf(root)).join("")).not.toContain("Cart");
});

testNeeding("script from util-linux", hasScript)("on a real terminal, tasks are ticked off before the diff", () => {
  const { status, stdout } = spawnSync("script", ["-qec", 'stty cols 100; "$NODE" "$BIN" diff', "/dev/null"], {
    cwd: folder({ ...SHOP, ...config(RENAME) }),
    env: { ...process.env, NODE: process.execPath, BIN, SHELL: "/bin/sh" },
    encoding: "utf8",
  });
  expect(status).toBe(0);
  expect(stdout).toMatch(/✔.* Rename shop.Cart to Basket: 2 files[\s\S]*diff --git/);
  expect(stdout).toContain("\x1b[7mBasket\x1b[27m");
});

testNeeding("script from util-linux", hasScript)(
  "a long list of tasks is paged, and Ctrl-C shows the cursor again",
  () => {
    const root = folder({
      ...SHOP,
      "codemods.config.js": `import { defineCodemod } from "jsnipe";
const step = (id, run) => defineCodemod({ id, summary: "A step.", title: () => id, run });
const steps = Array.from({ length: 30 }, (_, at) => step(\`step-\${at}\`, () => {}));
steps[12] = step("interrupted", () => {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
  process.kill(process.pid, "SIGINT");
  for (;;);
});
export default { codemods: steps };`,
    });
    const { status, stdout } = spawnSync(
      "script",
      ["-qec", 'stty rows 20 cols 100; "$NODE" "$BIN" diff', "/dev/null"],
      {
        cwd: root,
        env: { ...process.env, NODE: process.execPath, BIN, SHELL: "/bin/sh" },
        encoding: "utf8",
      },
    );
    expect([status, stdout.includes("interrupted"), stdout.includes("step-29")]).toEqual([130, true, false]);
    expect(stdout.lastIndexOf("\x1b[?25h")).toBeGreaterThan(stdout.lastIndexOf("\x1b[?25l"));
  },
);
