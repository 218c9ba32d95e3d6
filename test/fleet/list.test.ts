import { join } from "node:path";
import { expect, test } from "vitest";
import { readList } from "../../src/cli/fleet/list.ts";
import { folder, jsnipe, USE } from "../cli/sandbox.ts";

const LIST = [
  "# Shop",
  "https://github.com/acme/cart",
  "",
  "\t git@github.com:acme/till.git  # over SSH",
  "ssh://git@github.com/Acme/Cart.git/",
  "https://gitlab.com/acme/shop/atlas.git",
].join("\r\n");

const read = (content, given = {}, files = {}) =>
  readList("repos.txt", folder({ "repos.txt": content, ...files }), given, () => undefined);

test.each([
  ["UTF-8", Buffer.from(LIST)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${LIST}`)],
  ["UTF-16LE", Buffer.from(`\ufeff${LIST}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\ufeff${LIST}`, "utf16le").swap16()],
  ["lone carriage returns", LIST.replaceAll("\n", "")],
])("a list in %s loses its comments, blank lines and repeats", (_name, content) => {
  expect(read(content).map(({ url }) => url)).toEqual([
    "https://github.com/acme/cart",
    "git@github.com:acme/till.git",
    "https://gitlab.com/acme/shop/atlas.git",
  ]);
});

test.each([
  [{ kind: "github" }, "https://github.com/acme/cart.git"],
  [{ kind: "github", apiUrl: "https://api.github.com/" }, "https://github.com/acme/cart.git"],
  [{ kind: "gitlab", apiUrl: "https://example.com/git/api/v4" }, "https://example.com/git/acme/cart.git"],
  [{ kind: "gitea", apiUrl: "http://example.com:3000" }, "http://example.com:3000/acme/cart.git"],
])("owner/name is enough with %j", (given, url) => {
  expect(read("acme/cart\nacme/cart.git\n", given)).toEqual([{ name: "acme/cart", url, repository: "acme/cart" }]);
});

test("a path starts at the list's folder, and ends in the repository's name", () => {
  const root = folder({ "lists/repos.txt": "../my mirrors/acme/cart.git/\n", "my mirrors/acme/cart.git/HEAD": "" });
  const given = { kind: "gitea", apiUrl: "https://example.com/api/v1" };
  expect(readList("lists/repos.txt", root, given, () => undefined)).toMatchObject([
    { url: join(root, "my mirrors/acme/cart.git"), repository: "acme/cart" },
  ]);
});

test.each([
  "https://bot:hunter2@github.com/acme/cart",
  "https://hunter2@github.com/acme/cart",
  "https://bot:x/hunter2#@github.com/acme/cart",
  "https://bot:hunter2 #1@github.com/acme/cart",
  "ssh://bot:hunter2@github.com/acme/cart",
  "bot:hunter2@github.com:acme/cart",
  "https//bot:hunter2@github.com/acme/cart",
  "https://github.com/acme/cart?token=hunter2",
  "https://github.com/acme",
  "https://github.com/acme/cart https://github.com/acme/till",
  "ftp://github.com/acme/cart",
  "ext::helper",
  "--upload-pack=helper",
  "acme/cart",
  "./gone",
  ".",
])("the line %s is an error with its place, and shows no password", async (line) => {
  const root = folder({ "repos.txt": `https://github.com/acme/till\n  ${line}\n` });
  const { status, stdout, stderr } = await jsnipe(root, ["fleet", "repos.txt", "--json", ...USE]);
  expect(status).toBe(2);
  expect(JSON.parse(stdout).errors).toMatchObject([
    { code: "invalid-repository-line", place: { path: "repos.txt", line: 2, column: 3 } },
  ]);
  expect(stdout + stderr).not.toContain("hunter2");
});

test.each([
  ["no-repository-list", {}, []],
  ["no-repository-list", { "repos.txt": Buffer.from(LIST, "utf16le") }, []],
  ["unknown-forge", { "repos.txt": "https://example.com/a/b\nhttps://example.com/a/c" }, []],
  ["invalid-usage", { "repos.txt": "" }, ["--jobs", "0"]],
  ["invalid-usage", { "repos.txt": "" }, ["--jobs", "2", "--queue", "redis://127.0.0.1"]],
  ["invalid-queue", { "repos.txt": "" }, ["--queue", "127.0.0.1:6379"]],
  ["invalid-queue", { "repos.txt": "" }, ["--queue", "redis://bot:1/hunter2@127.0.0.1"]],
])("%s is one message, before any work (%#)", async (code, files, flags) => {
  const { status, stdout, stderr } = await jsnipe(folder(files), ["fleet", "repos.txt", "--json", ...USE, ...flags]);
  expect([status, JSON.parse(stdout).errors]).toMatchObject([2, [{ code }]]);
  expect(stdout + stderr).not.toContain("hunter2");
});

test("a list of nothing is nothing to do", async () => {
  const result = await jsnipe(folder({ "repos.txt": "# none yet\n" }), ["fleet", "repos.txt", ...USE]);
  expect(result).toMatchObject({ status: 0, stdout: "", stderr: "The list names no repositories.\n" });
});
