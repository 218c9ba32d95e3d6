import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { config, folder, git, jsnipe, RENAME, repository, SHOP, USE, write } from "./sandbox.ts";

const REPLACE = { use: "replace-type", from: "old.Clock", to: "fresh.Clock" };
const user = (name, rest = "") => ({ [`${name}.java`]: `import old.Clock;\nclass ${name} { Clock c; }\n${rest}` });
const at = ({ path, line, column, length }) => `${path}:${line}:${column}+${length}`;

function commit(root, files) {
  write(root, files);
  git(root, "add", ".");
  git(root, "commit", "-qm", "More");
}

describe.each(["native", "embedded"])("with the %s backend", (backend) => {
  const check = (root, ...args) => jsnipe(root, ["check", "--git", backend, ...args]);
  const paths = async (root, ...args) => (await check(root, ...args)).stdout.match(/^[^:\n]+/gm) ?? [];

  test("--staged reads the index, and concerns the staged files", async () => {
    const root = repository({ ...user("A"), ...user("B"), ...config(REPLACE) });
    write(root, user("B", "// unstaged"));
    expect(await check(root, "--staged")).toMatchObject({ status: 0, stdout: "" });
    write(root, user("C"));
    git(root, "add", "C.java");
    write(root, { "C.java": "class C {}\n" });
    expect(await check(root, "--staged")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^C.java:1:8.*\n$/),
    });
  });

  test("--staged reports a whole rename, and only if a staged file is part of it", async () => {
    const root = repository({ ...SHOP, ...config(RENAME) });
    write(root, { "Other.java": "class Other {}\n" });
    git(root, "add", ".");
    expect(await paths(root, "--staged")).toEqual([]);
    write(root, { "src/shop/Till.java": `${SHOP["src/shop/Till.java"]}\n` });
    git(root, "add", ".");
    expect(await paths(root, "--staged")).toEqual(Object.keys(SHOP));
  });

  test("--since concerns what this branch and the working tree changed, and not what the other did", async () => {
    // With every commit in the same second, the dates say nothing about the order.
    vi.stubEnv("GIT_COMMITTER_DATE", "2020-01-01T00:00:00Z");
    const names = ["Committed", "Crlf", "Edited", "Gone", "Merged", "Theirs", "Untouched"];
    const root = repository(Object.assign(config(REPLACE), ...names.map((name) => user(name))));
    git(root, "branch", "topic");
    commit(root, user("Merged", "// main"));
    git(root, "switch", "-q", "topic");
    commit(root, { ...user("Committed", "// topic"), ".gitattributes": "Crlf.java eol=crlf\n" });
    git(root, "merge", "-q", "--no-edit", "main");
    git(root, "switch", "-q", "main");
    commit(root, user("Theirs", "// main"));
    git(root, "switch", "-q", "topic");
    write(root, { ...user("Edited", "// disk"), ...user("Untracked") });
    write(root, { "Crlf.java": user("Crlf")["Crlf.java"].replaceAll("\n", "\r\n") });
    rmSync(join(root, "Gone.java"));
    expect(await paths(root, "--since", "main")).toEqual(["Committed.java", "Edited.java", "Untracked.java"]);
    expect(await paths(root, "--since", "HEAD")).toEqual(["Edited.java", "Untracked.java"]);
  });

  test("--since explains an unknown ref, and a clone that is too shallow", async () => {
    const origin = repository({ ...user("A"), ...config(REPLACE) });
    git(origin, "branch", "old");
    commit(origin, user("B"));
    const root = folder();
    git(root, "clone", "-q", "--depth=1", "--no-single-branch", pathToFileURL(origin).href, ".");
    expect(await check(root, "--since", "nope")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("unknown-ref"),
    });
    expect(await check(root, "--since", "origin/old")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no-merge-base[\s\S]*--unshallow/),
    });
  });
});

test.each([
  [["--staged"], "not-a-repository"],
  [["--since", "main"], "not-a-repository"],
  [["--staged", "--since", "main"], "invalid-usage"],
  [["--json", "--format", "sarif"], "invalid-usage"],
])("check %j outside git is refused as %s", async (args, code) => {
  const { status, stderr } = await jsnipe(folder(SHOP), ["check", ...USE, ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`error[${code}]`)]);
});

describe("after an earlier codemod has moved a file and shifted its text", () => {
  const TILL =
    'package shop;\npublic class Till { public Cart cart; int sum; int n;\n  Object f() throws Exception { return Till.class.getDeclaredField("sum"); } }\n';
  const MOVE = [
    { use: "move-type", from: "shop.Till", toPackage: "desk" },
    { use: "rename-type", from: "desk.Till", to: "CashRegister" },
  ];
  const run = async (to) => {
    const field = { use: "rename-field", from: "desk.CashRegister#sum", to };
    const root = folder({ ...SHOP, "src/shop/Till.java": TILL, ...config(...MOVE, field) });
    return JSON.parse((await jsnipe(root, ["check", "--json"])).stdout);
  };

  test("findings and warnings point into the files as they are", async () => {
    const { findings, warnings } = await run("total");
    expect(findings.slice(1).map(({ place }) => at(place))).toEqual([
      "src/shop/Till.java:2:14+4",
      "src/shop/Till.java:2:43+3",
    ]);
    expect(warnings.map(({ place }) => at(place))).toEqual([expect.stringMatching(/^src\/shop\/Till.java:3:6[89]\+/)]);
  });

  test("so does a refusal", async () => {
    const [{ place, related }] = (await run("n")).errors;
    const places = [place, ...related.map((note) => note.place)].map(at);
    expect(places.sort()).toEqual(["src/shop/Till.java:2:43+3", "src/shop/Till.java:2:52+1"]);
  });
});

test("a finding in a file that the run creates points to where that file comes from", async () => {
  const cart = {
    "src/shop/Cart.java": "package shop;\npublic class Cart {\n  public static class Line { int n; }\n}\n",
  };
  const move = { use: "move-type", from: "shop.Cart.Line", toPackage: "shop" };
  const root = folder({ ...cart, ...config(move, { use: "rename-field", from: "shop.Line#n", to: "count" }) });
  const lines = (await jsnipe(root, ["check"])).stdout.trim().split("\n");
  expect(lines.filter((line) => !line.startsWith("src/shop/Cart.java:"))).toEqual([]);
  expect(lines.join("\n")).toMatch(
    /src\/shop\/Line.java would be created[\s\S]*1 line of the new src\/shop\/Line.java/,
  );
});

describe("--format github", () => {
  test.skipIf(process.platform === "win32")(
    "annotates each file of a finding, and escapes what would end a command",
    async () => {
      const root = folder({
        "a,b: 100%\n::stop/Cart.java": "class Cart {}\n",
        "a,b: 100%\n::stop/Till.java": "class Till extends Cart {}\n",
      });
      const { status, stdout } = await jsnipe(root, ["check", "--format", "github", ...USE.with(3, "Cart")]);
      const file = "file=a%2Cb%3A 100%25%0A%3A%3Astop";
      const title = "title=jsnipe rename-type::Rename Cart to Basket";
      expect([status, ...stdout.split("\n")]).toEqual([
        1,
        `::error ${file}/Cart.java,line=1,col=7,endColumn=10,${title} (1 line, and the file would become a,b: 100%25%0A::stop/Basket.java)`,
        `::error ${file}/Till.java,line=1,col=20,endColumn=23,${title} (1 line)`,
        "",
      ]);
    },
  );

  test("annotates warnings and errors", async () => {
    const github = (entry) => jsnipe(folder({ ...SHOP, ...config(entry) }), ["check", "--format", "github"]);
    expect((await github({ ...RENAME, note: "Mind it." })).stdout).toMatch(
      /^::warning title=jsnipe note::.*%0AMind it.$/m,
    );
    expect(await github({ ...RENAME, to: "Till" })).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/^::error file=src\/shop\/\w+.java,line=3,.*\n$/),
    });
  });
});
