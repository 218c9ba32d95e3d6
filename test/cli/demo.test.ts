import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { jdk, testNeeding } from "../requirements.ts";
import { built, filesOf, folder, jsnipe, PROJECT } from "./sandbox.ts";

test("the demo prints its diff in the checkout, and touches only the demo", () => {
  const { status, stdout } = built(PROJECT, ["diff"]);
  expect(status).toBe(0);
  expect(stdout).toContain("+        for (Item bought : cart.lines()) {");
  expect(stdout).toContain("+        long due = cart.totalCents();");
  expect(stdout).toMatch(/^\+\+\+ .*cart\/Item\.java$/m);
  expect(stdout).toMatch(/^rename to .*services\/com\.example\.shop\.pricing\.Promotion$/m);
  expect(stdout).not.toMatch(/^diff --git (?!a\/fixtures\/demo\/)|Receipt\.java/m);
});

testNeeding("JDK 17", jdk?.version >= 17)("the migrated demo compiles and prints the same receipt", async () => {
  const root = folder();
  for (const path of ["fixtures/demo", "codemods.config.ts"]) {
    cpSync(join(PROJECT, path), join(root, path), { recursive: true });
  }
  const cwd = join(root, "fixtures/demo/src/main");
  function receipt() {
    const [classes, sources] = [folder(), Object.keys(filesOf(cwd)).filter((path) => path.endsWith(".java"))];
    execFileSync(jdk.tool("javac"), ["-d", classes, ...sources], { cwd });
    const args = ["-cp", `${classes}${delimiter}resources`, "com.example.shop.checkout.Checkout"];
    return execFileSync(jdk.tool("java"), args, { cwd, encoding: "utf8" });
  }
  const before = receipt();
  expect(before).toMatch(/Due +1400/);
  expect((await jsnipe(root, ["apply"])).status).toBe(0);
  expect(filesOf(cwd)).toHaveProperty(["java/com/example/shop/cart/Basket.java"]);
  expect(receipt()).toBe(before);
  expect((await jsnipe(root, ["check"])).status).toBe(0);
});
