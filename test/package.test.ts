import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { BIN, folder, git, PROJECT, repository, SHOP, write } from "./cli/sandbox.ts";

const CONFIG = `import { defineConfig, renameType } from "jsnipe";
export default defineConfig({ codemods: [renameType({ from: "shop.Cart", to: "Basket" })] });
`;

const home = folder({ "package.json": '{ "type": "module" }' });
const installed = join(home, "node_modules/jsnipe");

function npm(cwd, ...args) {
  // On Windows, npm is a batch file, which only a shell could start.
  const [command, ...script] = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ["npm"];
  return execFileSync(command, [...script, ...args], { cwd, encoding: "utf8", stdio: "pipe" });
}

beforeAll(() => {
  // Packing builds, so it happens in a copy: other tests are running dist/ meanwhile.
  const copy = folder();
  const filter = (path) => ![".git", "node_modules", "dist"].includes(basename(path));
  cpSync(PROJECT, copy, { recursive: true, filter });
  symlinkSync(join(PROJECT, "node_modules"), join(copy, "node_modules"), "junction");
  const tarball = npm(copy, "pack", "--loglevel=warn").trim();
  npm(home, "install", "--prefer-offline", "--no-audit", "--no-fund", join(copy, tarball));
}, 300_000);

test("the package holds the bundle, the data and the schema, and nothing else", () => {
  expect(
    readdirSync(installed)
      .filter((name) => name !== "node_modules")
      .sort(),
  ).toEqual(["LICENSE", "README.md", "data", "dist", "package.json", "schema.json"]);
});

test("installed, it commits a rename with only node on the PATH", () => {
  const till = "package shop;\nclass Till extends java.util.ArrayList<Cart> { /* 籠 */ }\n";
  const root = repository({ ...SHOP, "src/shop/Till.java": till, "codemods.config.ts": CONFIG });
  const bin = folder();
  symlinkSync(process.execPath, join(bin, basename(process.execPath)));
  const [command, ...script] =
    process.platform === "win32"
      ? ["node", join(installed, "dist/jsnipe.cjs")]
      : [join(home, "node_modules/.bin/jsnipe")];
  const env = { PATH: bin, HOME: folder() };
  const result = spawnSync(command, [...script, "commit", "--branch", "migrate"], { cwd: root, env, encoding: "utf8" });
  expect(result).toMatchObject({ status: 0 });
  expect(git(root, "show", "migrate:src/shop/Till.java")).toBe(till.replace("Cart", "Basket").trim());
  expect(git(root, "status", "--porcelain", "--ignored")).toBe("");
});

const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
const TSC = [join(PROJECT, "node_modules/typescript/bin/tsc"), "--strict", "--module", "nodenext"];

test("the guide's own files type-check and run, with nothing else installed", () => {
  const guide = readFileSync(join(PROJECT, "docs/writing-codemods.md"), "utf8").replaceAll("\r\n", "\n");
  const files = Object.fromEntries(
    [...guide.matchAll(/```ts\n\/\/ (\S+)\n([\s\S]*?)```/g)].map((match) => match.slice(1)),
  );
  const root = join(home, "guide");
  const till = "package shop;\nclass Till { Cart cart; Long sum = new Long(2); Integer count = new Integer(3); }\n";
  cpSync(repository({ ...SHOP, "src/shop/Till.java": till, ...files }), root, { recursive: true });

  expect(node(root, join(installed, "dist/jsnipe.cjs"), "diff").stdout).toContain("sum = Long.valueOf(2)");
  const compiled = node(root, ...TSC, "--outDir", "out", ...Object.keys(files));
  expect(compiled).toMatchObject({ stdout: "", status: 0 });
  expect(node(root, "out/use-value-of.test.js")).toMatchObject({ stderr: "", status: 0 });
  // With no JDK to be found, the library has to find the shipped index.
  const env = { PATH: "", HOME: folder(), JAVA_HOME: folder() };
  const { stdout } = spawnSync(process.execPath, ["out/migrate.js"], { cwd: root, env, encoding: "utf8" });
  expect(stdout).toContain("Basket cart; Long sum = new Long(2); Integer count = Integer.valueOf(3);");
}, 120_000);

test("a codemod that was made with another copy of jsnipe runs", () => {
  const codemod = `import { commentsIn, defineCodemod, javadocOf, parseExpression, printSelector, selectorOf, z } from "jsnipe";
export default defineCodemod({
  id: "sign",
  summary: "Sign each field.",
  options: z.strictObject({ by: z.string().describe("Who signs.") }),
  run({ options, project, edit }) {
    for (const field of project.compilationUnits("Till")[0].getDescendants("FieldDeclaration")) {
      const [declarator] = field.declarators;
      const selector = printSelector(selectorOf(project.symbolOf(declarator)));
      edit.setJavadoc(field, [javadocOf(field).text, selector, commentsIn(field.parent).length, options.by].join(" "));
      edit.replace(declarator.initializer, parseExpression("1 + 1").getText());
    }
  },
});`;
  const root = join(home, "other");
  write(root, {
    "Till.java": "class Till {\n    /** Is */\n    int sum = 0;\n}\n",
    // Node.js loads this one itself, so its "jsnipe" is the installed one, and not the one that runs.
    "sign.mjs": codemod,
    "index.ts": 'export { default } from "./sign.mjs";',
  });
  const { stdout, stderr } = node(root, BIN, "diff", "--use", "./index.ts", "--by", "me");
  expect(stdout + stderr).toMatch(/Is Till#sum 1 me[\s\S]*sum = 1 \+ 1/);
});

test("its types accept a right config and reject a wrong one", () => {
  write(home, { "right.ts": CONFIG, "wrong.ts": CONFIG.replace("to:", "too:") });
  const own = `import { defineCodemod, defineConfig, z } from "jsnipe";
const plain = defineCodemod({ id: "a", summary: "A.", run() {} });
const sized = defineCodemod({ id: "b", summary: "B.", options: z.strictObject({ size: z.int() }), run: ({ options }) => options.size.toFixed() });
defineConfig({ codemods: [plain, plain(), plain({ name: "a" }), sized({ size: 1, name: "b" }), { use: "./c.ts", size: 1 }] });
// @ts-expect-error
sized();
// @ts-expect-error
sized({ size: "1" });
// @ts-expect-error
plain({ size: 1 });
`;
  write(home, { "own.ts": own });
  const { stdout } = node(
    home,
    ...TSC,
    "--noEmit",
    "--skipLibCheck",
    "--lib",
    "es2023",
    "right.ts",
    "wrong.ts",
    "own.ts",
  );
  expect(stdout.trim().split("\n")).toEqual([expect.stringMatching(/^wrong\.ts.*'too'/)]);
}, 60_000);
