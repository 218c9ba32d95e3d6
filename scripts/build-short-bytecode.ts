// Runs the hook in a small repository, and keeps the bytecode of the functions that this called.

import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Host, Stream } from "../src/cli/host.ts";
import type * as Program from "../src/cli/program.ts";
import { builtFolderOf, openCodeCache } from "../src/cli/thread/code-cache.ts";
import { tuneV8 } from "../src/cli/thread/tuning.ts";

const CONFIG = JSON.stringify({
  presets: ["recommended"],
  codemods: [
    { use: "rename-type", from: "shop.Trolley", to: "Cart" },
    { use: "replace-type", from: "old.Money", to: "shop.Cash" },
  ],
});
const FILES: Readonly<Record<string, string>> = {
  "plain.json": CONFIG,
  "script.ts": `export default ${CONFIG};`,
  "Cart.java": `package shop;

import java.util.*;
import old.Money;

/** Has the commonest forms of {@link Object code}. */
public class Cart<T extends Number> implements Runnable {
    enum State { OPEN(1); State(int rank) {} }

    private static final int[] SIZES = { 1, 2 };
    private final List<T> items = new ArrayList<>();

    Cart(Trolley other, Money limit) { super(); }

    @SuppressWarnings("all")
    public void run() throws IllegalStateException {
        long sum = -1L;
        for (int at = 0; at < SIZES.length; at++) sum += SIZES[at] * (int) 2.5;
        for (T item : this.items) if (!(item instanceof Long) && sum > 0) continue; else break;
        while (sum > 9) sum--;
        try {
            items.stream().map(item -> item == null ? 'a' : Cart.class).forEach(String::valueOf);
        } catch (RuntimeException cause) {
            throw new IllegalStateException("Failed: " + new int[1], cause);
        } finally {
            synchronized (this) { switch (SIZES[0]) { case 1: return; default: } }
        }
    }
}
`,
};

const program = realpathSync(fileURLToPath(new URL("../dist/program.cjs", import.meta.url)));
const dist = dirname(program);
const folder = realpathSync(mkdtempSync(join(tmpdir(), "jsnipe-build-")));
// The pre-commit framework builds inside a git hook, whose variables point at the user's own index.
for (const name of Object.keys(process.env)) if (/^GIT_/i.test(name)) delete process.env[name];
Object.assign(process.env, { GIT_CONFIG_NOSYSTEM: "1", GIT_CONFIG_GLOBAL: join(folder, "no-config") });
for (const name of ["HOME", "XDG_CACHE_HOME", "LOCALAPPDATA"]) process.env[name] = folder;

try {
  if (!(await train())) console.warn("The hook could not be tried out, so it will start a little more slowly.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}

async function train(): Promise<boolean> {
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
  const git = (...args: string[]): boolean => spawnSync("git", ["-C", folder, ...args]).status === 0;
  if (!git("init") || !git("add", "Cart.java")) return false;

  tuneV8();
  const cache = openCodeCache(dist, { built: [], own: { folder: builtFolderOf(dist, "short"), mode: 0o777 } });
  const { runCli } = cache.run(program) as typeof Program;
  const silent: Stream = { isTerminal: false, write: () => undefined };
  const host: Host = {
    folder,
    stdout: silent,
    stderr: silent,
    showTasks: () => undefined,
    startOverInWorker: () => Promise.reject(new Error("There is no worker.")),
    uninterrupted: async (write) => write(),
  };
  // The second run of a script finds it compiled.
  for (const config of ["plain.json", "script.ts", "script.ts"])
    if ((await runCli(["hook", "run", "--config", config], host)) !== 0) return false;
  cache.save();
  return true;
}
