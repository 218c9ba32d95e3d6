import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { generatedFiles } from "../../scripts/generate/index.ts";
import { commands } from "../../src/cli/commands/index.ts";
import { configSchema, entrySchema } from "../../src/cli/config/schema.ts";
import { optionDocs } from "../../src/cli/option-docs.ts";
import { codemods } from "../../src/codemods/index.ts";
import { config, filesOf, folder, jsnipe, PROJECT } from "./sandbox.ts";

const read = (path) => readFileSync(join(PROJECT, path), "utf8");
const under = (top, ending) =>
  readdirSync(join(PROJECT, top), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(top, name));

test.each(Object.entries(generatedFiles()))("%s is what `npm run generate` writes", (path, text) => {
  expect(read(path)).toBe(text);
});

test.each(codemods)("the example of $id runs, and then has nothing left to do", async ({ id, example }) => {
  const own = config({ use: id, ...example.options });
  const root = folder({ ...example.before, ...own });
  expect(await jsnipe(root, ["apply"])).toMatchObject({ status: 0 });
  const bytes = Object.entries(example.after).map(([path, text]) => [path, Buffer.from(text).toString("latin1")]);
  expect(filesOf(root)).toEqual({ ...Object.fromEntries(bytes), ...own });
  expect(await jsnipe(root, ["check"])).toMatchObject({ status: 0 });
});

test.each(codemods)("each option of $id is described, and is a flag of each command", async ({ id, options }) => {
  expect(optionDocs(options).filter(({ description }) => description === "")).toEqual([]);
  for (const { name } of commands.filter((command) => command.runsCodemods)) {
    expect(await jsnipe(folder(), [name, "--use", id, "--help"])).toMatchObject({ status: 0 });
  }
});

test("docs/messages.md lists every code", () => {
  const codes = under("src", ".ts").flatMap((path) => [...read(path).matchAll(/\bcode: "([a-z0-9-]+)"/g)]);
  const page = read("docs/messages.md");
  expect(codes.length).toBeGreaterThan(0);
  expect([...new Set(codes.map(([, code]) => code))].filter((code) => !page.includes(`| \`${code}\` |`))).toEqual([]);
});

test("the docs name every command, flag and config key", () => {
  const words = commands.flatMap(({ name, flags }) => [
    `## ${name}`,
    ...flags.map(({ syntax }) => syntax.split(" ")[0]),
  ]);
  expect(words.filter((word) => !read("docs/command-line.md").includes(word))).toEqual([]);
  const keys = [configSchema, entrySchema].flatMap(optionDocs).map(({ key }) => `\`${key}\``);
  expect(keys.filter((key) => !read("docs/configuration.md").includes(key))).toEqual([]);
});

test("every link between the pages leads somewhere", () => {
  const broken = ["README.md", ...under("docs", ".md")].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)]
      .filter(([, target]) => !existsSync(join(PROJECT, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});
