import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fingerprintOf } from "../../src/cli/bot/fingerprint.ts";
import { checkConfig } from "../../src/cli/config/check.ts";
import { loadConfigFile } from "../../src/cli/config/load.ts";
import { checkPlainData } from "../../src/cli/fleet/task.ts";
import { defineCodemod, Failure, openProject, renameType, testCodemod, z } from "../../src/index.ts";
import { config, filesOf, folder, git, jsnipe, RENAME, RENAMED, repository, SHOP, write } from "../cli/sandbox.ts";

const TO_BASKET = renameType({ from: "shop.Cart", to: "Basket" });
const IMPORT = 'import { defineCodemod, defineConfig, z } from "jsnipe";\n';
const DEFINITION = `defineCodemod({
  id: "recart",
  summary: "Rename the cart.",
  options: z.object({ to: z.string().default("Basket").describe("The name.") }),
  run({ options, project, edit }) {
    for (const unit of project.compilationUnits("Cart"))
      for (const type of unit.getDescendants("TypeDeclaration"))
        if (type.name.text === "Cart") edit.rename(project.symbolOf(type), options.to);
  },
})`;
const MODULE = `${IMPORT}export default ${DEFINITION};\n`;
const PACKAGE = {
  "node_modules/recart/package.json": '{ "type": "module", "exports": { "import": "./main.js" } }',
  "node_modules/recart/main.js": MODULE,
};
const script = (entry, before = "") => ({
  "codemods.config.ts": `${IMPORT}${before}\nexport default defineConfig({ codemods: [${entry}] });\n`,
});

describe("openProject", () => {
  test("answers questions about strings, and gives the change and a patch that git takes", async () => {
    const project = await openProject({ files: SHOP });
    const [field] = project.compilationUnits("Till")[0].getDescendants("VariableDeclarator");
    expect(project.symbolOf(field).type.qualifiedName).toBe("shop.Cart");
    const { files, patch, warnings } = await project.run([TO_BASKET]);
    expect(Object.fromEntries(files.map(({ after }) => [after.path, after.text]))).toEqual(RENAMED);
    expect(warnings).toEqual([]);
    const root = repository(SHOP);
    execFileSync("git", ["apply"], { cwd: root, input: patch });
    expect(filesOf(root)).toEqual(RENAMED);
  });

  test("reads a folder, a working tree or a ref, and writes nothing", async () => {
    const root = repository(SHOP);
    write(root, { "src/shop/Aisle.java": "package shop;\nclass Aisle { Cart cart; }\n" });
    const counted = async (source) => (await (await openProject(source)).run(TO_BASKET)).files.length;
    expect(await counted({ folder: folder(SHOP) })).toBe(2);
    expect(await counted({ folder: root })).toBe(3);
    expect(await counted({ folder: root, ref: "main" })).toBe(2);
    expect(git(root, "status", "--porcelain")).toBe("?? src/shop/Aisle.java");
  });

  test("asks a class provider, in questions and in runs", async () => {
    const asked = [];
    const provider = { name: "mine", hasPackage: (name) => name === "tax", classFile: (name) => void asked.push(name) };
    const project = await openProject({ files: SHOP, classProviders: [provider] });
    expect(project.type("tax.Rate")).toBeUndefined();
    await project.run(
      defineCodemod({ id: "ask", summary: "Ask.", run: (context) => context.project.type("tax.Band") }),
    );
    expect(asked).toEqual(expect.arrayContaining(["tax.Rate", "tax.Band"]));
  });

  test("keeps the bytes of another encoding", async () => {
    const bytes = (name) => Buffer.from(`package shop;\nclass Till { ${name} é; }\n`, "latin1");
    const project = await openProject({ files: { ...SHOP, "src/shop/Till.java": bytes("Cart") }, encoding: "latin1" });
    const { after } = (await project.run(TO_BASKET)).files.find((each) => each.after.path.endsWith("Till.java"));
    expect(after).toMatchObject({ bytes: bytes("Basket"), text: expect.stringContaining("Basket é") });
  });

  test.each([
    ["invalid-option", () => ({})],
    ["invalid-option", () => ({ files: { "../A.java": "" } })],
    ["invalid-option", () => ({ files: {}, classProviders: [{}] })],
    ["unknown-key", () => ({ files: {}, classPath: [] })],
    ["folder-not-found", () => ({ folder: join(folder(), "none") })],
    ["not-a-repository", () => ({ folder: folder(), ref: "main" })],
    ["unknown-ref", () => ({ folder: repository(SHOP), ref: "none" })],
  ])("rejects with %s", async (code, options) => {
    const error = await openProject(options()).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Failure);
    expect(error.problems.map((problem) => problem.code)).toEqual([code]);
  });
});

describe("testCodemod", () => {
  const before = SHOP["src/shop/Cart.java"];
  const onEachType = (action) =>
    defineCodemod({
      id: "each-type",
      summary: "Visit each type.",
      run({ project, edit }) {
        for (const type of project.compilationUnits().flatMap((unit) => unit.getDescendants("TypeDeclaration")))
          action(edit, type, project.symbolOf(type));
      },
    });

  test("passes on the right text, for one file or several", async () => {
    expect((await testCodemod(TO_BASKET, { before, after: before.replace("Cart", "Basket") })).files).toHaveLength(1);
    expect((await testCodemod(TO_BASKET, { before: SHOP, after: RENAMED })).files).toHaveLength(2);
  });

  test("fails on other text, on a file that it was not told of, and on a second change", async () => {
    await expect(testCodemod(TO_BASKET, { before, after: before })).rejects.toThrow("Basket.java is not as expected");
    await expect(testCodemod(TO_BASKET, { before: SHOP })).rejects.toThrow("is not as expected");
    const plural = onEachType((edit, _type, symbol) => edit.rename(symbol, `${symbol.name}s`));
    await expect(testCodemod(plural, { before, after: before.replace("Cart", "Carts") })).rejects.toThrow(
      /second run[\s\S]*\+public class Cartss/,
    );
  });

  test("compares the warnings", async () => {
    const wary = onEachType((edit, type) => edit.report(type, "Mind this type."));
    await testCodemod(wary(), { before, warnings: ["Mind"] });
    await expect(testCodemod(wary(), { before })).rejects.toThrow("warnings are not as expected");
  });

  test("checks a codemod's options", async () => {
    const sized = defineCodemod({
      id: "sized",
      summary: "Do nothing.",
      options: z.object({ size: z.int() }),
      run() {},
    });
    await expect(testCodemod(sized({ size: "1" }), { before })).rejects.toThrow('"size" must be a number');
    await expect(testCodemod(sized({ size: 1, sise: 1 }), { before })).rejects.toThrow('takes no key "sise"');
  });
});

describe("a user's codemod", () => {
  test.each([
    ["inline", script(DEFINITION)],
    ["inline and called", script('recart({ to: "Basket" })', `const recart = ${DEFINITION};`)],
    ["imported", { ...script("recart()", 'import recart from "./recart.ts";'), "recart.ts": MODULE }],
    ["as a file in JSON", { ...config({ use: "./mods/recart.ts" }), "mods/recart.ts": MODULE }],
    ["as a package in YAML", { "codemods.config.yaml": "codemods:\n  - use: recart\n    to: Basket\n", ...PACKAGE }],
    ["as a file after --use", { "recart.ts": MODULE }, "--use", "./recart.ts", "--to", "Basket"],
    ["as a package after --use", PACKAGE, "--use", "recart"],
  ])("runs %s", async (_name, files, ...flags) => {
    const root = folder({ ...SHOP, ...files });
    expect(await jsnipe(root, ["apply", ...flags])).toMatchObject({ status: 0 });
    expect(filesOf(root)).toEqual({ ...RENAMED, ...files });
  });

  test("comes from the commit in a bare repository", async () => {
    const bare = folder();
    git(bare, "clone", "-q", "--bare", repository({ ...SHOP, ...config({ use: "./r.ts" }), "r.ts": MODULE }), ".");
    expect((await jsnipe(bare, ["diff", "--ref", "main"])).stdout).toContain("+public class Basket");
  });

  test("is listed, cannot go through the queue, and counts in the fingerprint with what it imports", async () => {
    const root = folder({ ...config({ use: "./r.ts" }), "r.ts": `import "./n.ts";\n${MODULE}`, "n.ts": "// 1\n" });
    expect((await jsnipe(root, ["list"])).stdout).toMatch(/recart +Rename the cart/);
    const plan = async () => checkConfig(await loadConfigFile(join(root, "codemods.config.json"), root), root);
    const first = await plan();
    expect(() => checkPlainData({ plan: first })).toThrow('"recart" holds code');
    const fingerprint = fingerprintOf(first);
    write(root, { "n.ts": "// 1\r\n" });
    expect(fingerprintOf(await plan())).toBe(fingerprint);
    write(root, { "n.ts": "// 2\n" });
    expect(fingerprintOf(await plan())).not.toBe(fingerprint);
  });

  test("leaves the fingerprint of built-in entries as it is", async () => {
    const root = folder(config(RENAME));
    const plan = checkConfig(await loadConfigFile(join(root, "codemods.config.json"), root), root);
    expect(fingerprintOf(plan)).toBe("ec732e5bcebe7f0c");
  });

  const faulty = (body, prefix = "") => `${IMPORT}export default defineCodemod({
  id: "faulty",
  summary: "Go wrong.",
  ${prefix}run({ project, edit }) {
    for (const field of project.compilationUnits().flatMap((unit) => unit.getDescendants("FieldDeclaration"))) {
      ${body}
    }
  },
});`;

  test.each([
    ["codemod-failed", faulty("field.no.such;"), "r.ts:7:7"],
    ["codemod-failed", faulty('edit.rename(project.typeOf(field.type), "1");'), "r.ts:7:7"],
    ["async-codemod", faulty('await 0; throw new Error("late");', "async "), "r.ts:5:3"],
    [
      "overlapping-edits",
      faulty('edit.replace(field, "int a;");\n      edit.replace(field.type, "long");'),
      "r.ts:8:7",
    ],
    ["impossible-edit", faulty('edit.replace(field, "int (;");'), "r.ts:7:7"],
  ])("that fails with %s is named, with its line and the Java file", async (code, text, line) => {
    const files = { ...SHOP, "src/shop/Zone.java": "package shop;\nclass Zone {}\n", "r.ts": text };
    const root = folder(files);
    const { stderr } = await jsnipe(root, ["apply", "--use", "./r.ts"]);
    expect(stderr).toMatch(`error[${code}]`);
    for (const part of ['"faulty"', line, "src/shop/Till.java:4:"]) expect(stderr).toContain(part);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(filesOf(root)).toEqual(files);
  });

  test.each([
    ["./r.tss", MODULE, 'unknown-codemod[^]*Did you mean "./r.ts"'],
    ["r.ts", MODULE, 'unknown-codemod[^]*write "./r.ts"'],
    ["./r.ts", MODULE.replace("export default", "export const a ="), "invalid-codemod.*there is none"],
    ["./r.ts", MODULE.replace('id: "recart"', 'name: "recart"'), "invalid-codemod.*`id`"],
    ["./r.ts", MODULE.replace("z.object", ""), "invalid-codemod.*`options`"],
    ["./r.ts", MODULE.replace("z.object", "() => y.object"), "invalid-codemod.*`options` failed.*y is not defined"],
    ["./r.ts", MODULE.replace("{ to:", "{ note:"), 'invalid-codemod.*"note"'],
    ["./r.ts", `${MODULE}}`, "config-syntax[^]*r.ts:12"],
  ])("that cannot be loaded from %s is explained (%#)", async (use, text, expected) => {
    const { status, stderr } = await jsnipe(folder({ ...config({ use }), "r.ts": text }), ["diff"]);
    expect(stderr).toMatch(new RegExp(expected));
    expect(status).toBe(2);
  });

  test("may make its options on first use", async () => {
    const root = folder({ ...SHOP, "r.ts": MODULE.replace("z.object", "() => z.object") });
    expect((await jsnipe(root, ["diff", "--use", "./r.ts", "--to", "Bag"])).stdout).toContain("+public class Bag");
  });

  test("cannot take a flag that the command has", async () => {
    const root = folder({ "r.ts": MODULE.replace("{ to:", "{ stat:") });
    expect((await jsnipe(root, ["diff", "--use", "./r.ts"])).stderr).toContain("would be --stat");
  });
});
