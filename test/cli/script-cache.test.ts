import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, folder, SHOP, write } from "./sandbox.ts";

const FILE = "codemods.config.ts";
const script = (to, before = "") => `import { defineConfig, renameType } from "jsnipe";
${before}
export default defineConfig({ codemods: [renameType({ from: "shop.Cart", to: ${to} as string })] });
`;

function sandbox(files) {
  const [root, home] = [folder({ ...SHOP, ...files }), folder()];
  const env = { ...process.env, HOME: home, XDG_CACHE_HOME: home, LOCALAPPDATA: home };
  const diff = (more = {}) => built(root, ["diff"], { env: { ...env, ...more } });
  return {
    root,
    diff,
    newName: (more) => /^\+public class (\w+)/m.exec(diff(more).stdout)?.[1],
    entries: () =>
      readdirSync(home, { recursive: true })
        .filter((path) => path.includes("standalone-"))
        .map((path) => join(home, path)),
  };
}

test("a script that was compiled before runs again, with no jiti", () => {
  const { diff, newName } = sandbox({ [FILE]: script("process.env.TO") });
  expect(newName({ TO: "Basket" })).toBe("Basket");
  expect(newName({ TO: "Bag" })).toBe("Bag");
  const loaded = diff({ TO: "Bag", NODE_DEBUG: "module" }).stderr;
  expect(loaded).toContain("program.cjs");
  expect(loaded).not.toMatch(/node_modules[/\\]+jiti/);
});

test("an edited script and a damaged entry are compiled afresh", () => {
  const { root, newName, entries } = sandbox({ [FILE]: script('"Basket"') });
  expect(newName()).toBe("Basket");
  write(root, { [FILE]: script('"Bucket"') });
  expect(newName()).toBe("Bucket");
  const [entry, ...others] = entries();
  expect(others).toEqual([]);
  writeFileSync(entry, readFileSync(entry, "utf8").replace('to: "Bucket"', 'to: "Pocket"'));
  expect(readFileSync(entry, "utf8")).toContain("Pocket");
  expect(newName()).toBe("Bucket");
});

test.each([
  ['import { to } from "./name.ts";'],
  ['const { to } = require("./name.ts");'],
  ['const { to } = await import("./" + "name.ts");'],
])("a script with `%s` sees that file change", (line) => {
  const { root, newName, entries } = sandbox({ [FILE]: script("to", line), "name.ts": 'export const to = "Basket";' });
  expect(newName()).toBe("Basket");
  write(root, { "name.ts": 'export const to = "Bag";' });
  expect([newName(), entries()]).toEqual(["Bag", []]);
});

test("a kept script that fails is reported as it would have been at first", () => {
  const { diff, entries } = sandbox({ [FILE]: script('"Bag"', '\nif (process.env.FAIL) throw new Error("no");') });
  const first = diff({ FAIL: "1" });
  expect([first.status, first.stderr]).toEqual([2, expect.stringContaining(`${FILE}:3:1`)]);
  diff();
  expect(entries()).toHaveLength(1);
  expect(diff({ FAIL: "1" })).toMatchObject({ status: 2, stderr: first.stderr });
});

test("a script that only a module can hold runs every time", () => {
  const { newName } = sandbox({ [FILE]: script('"Bag"', "const { url } = import.meta;") });
  expect([newName(), newName()]).toEqual(["Bag", "Bag"]);
});
