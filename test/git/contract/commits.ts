import { chmodSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { writeDifferences } from "../../../src/git/index.ts";
import {
  at,
  cart,
  change,
  commitAll,
  commitTo,
  creation,
  expectFailure,
  expectUnsupported,
  git,
  renameCart,
  repositoryWith,
  shop,
  stateOf,
  testWithGit as test,
  write,
} from "../sandbox.ts";

const onLinux = process.platform === "linux" ? test : test.skip;

export function commits(open, backend) {
  const blob = (root, path) => git(root, "cat-file", "blob", `b:${path}`);

  onLinux("have the very ids that `git commit` gives them", async () => {
    const names = [
      "a.b",
      "a/x.java",
      "a-b",
      "a0",
      "\uff21.java",
      "😀.java",
      "back\\slash",
      'q"\t\n.java',
      "-rf",
      "old/Only.java",
    ];
    const root = repositoryWith({ ...shop, ...Object.fromEntries(names.map((name) => [name, name])) });
    chmodSync(join(root, cart), 0o755);
    const repository = await open(commitAll(root));
    const base = await repository.resolve("HEAD");
    const snapshot = await repository.commitSnapshot(base);
    const steps = [
      { message: "Rename Café\n\n# `id` $(id) --amend\n", differences: renameCart(snapshot) },
      {
        message: "--help",
        differences: [
          change(snapshot, "old/Only.java", "new/deep/Only.java"),
          change(snapshot, 'q"\t\n.java', "é *.java", "\0\xff"),
          change(snapshot, "pom.xml", null),
          creation("pom.xml/run", "", "executable"),
        ],
      },
    ];
    const ids = await repository.commitToBranch({ branch: "b", force: false, base, commits: steps });
    const byGit = steps.map(({ message, differences }) => {
      writeDifferences(root, differences);
      git(root, "add", "-A");
      git(root, "commit", "-qm", message);
      return git(root, "rev-parse", "HEAD");
    });
    expect(ids).toEqual(byGit);
    expect(git(root, "ls-tree", "b", "src/shop/Basket.java")).toMatch(/^100755/);
  });

  test("take nothing from a dirty working tree, and leave it alone", async () => {
    const root = repositoryWith();
    git(write(root, { "pom.xml": "staged" }), "add", ".");
    write(root, { [cart]: "edited", "New.java": "", ".git/index.lock": "" });
    const before = stateOf(root, /^\.git\/(objects|refs|logs)$/);
    await commitTo(await open(root), "b", renameCart);
    expect(git(root, "diff", "--name-only", "--no-renames", "HEAD", "b")).toBe(`src/shop/Basket.java\n${cart}`);
    expect(stateOf(root, /^\.git\/(objects|refs|logs)$/)).toEqual(before);
  });

  test("a rename may change only letter case", async () => {
    const root = repositoryWith();
    git(root, "config", "core.ignoreCase", "true");
    await commitTo(await open(root), "b", (base) => [change(base, cart, "src/shop/CART.java")]);
    expect(git(root, "ls-tree", "--name-only", "b:src/shop")).toBe("CART.java\nTill.java");
  });

  test("no commits make no branch", async () => {
    const root = repositoryWith();
    const repository = await open(root);
    const base = await repository.resolve("HEAD");
    expect(await repository.commitToBranch({ branch: "b", force: false, base, commits: [] })).toEqual([]);
    expect(git(root, "branch", "--list", "b")).toBe("");
  });

  test("a NUL cannot damage a message", async () => {
    const root = repositoryWith();
    await commitTo(await open(root), "b", renameCart, { message: "a\0b\r\n\r\nc" });
    expect(git(root, "log", "-1", "--format=%B", "b")).toBe("a\\0b\n\nc\n");
  });

  test("a path outside the project is refused", async () => {
    const repository = await open(repositoryWith());
    for (const path of ["../X.java", "/X.java", ".GIT/X.java"]) {
      await expectFailure(
        () => commitTo(repository, "b", () => [creation(path, "")]),
        "refused",
        "path-outside-project",
      );
    }
  });

  test("under autocrlf the working tree has CRLF and the commits LF", async () => {
    const root = repositoryWith();
    git(root, "config", "--global", "core.autocrlf", "true");
    rmSync(join(root, cart));
    git(root, "checkout", "-q", ".");
    const repository = await open(root);
    expect((await repository.workingTree()).read(cart).toString()).toBe("class Cart {}\r\n");
    await commitTo(repository, "b", (base) => [
      ...renameCart(base),
      creation("New.java", "a\r\nb"),
      creation("Cr.java", "a\r\nb\rc"),
    ]);
    expect(["src/shop/Basket.java", "New.java", "Cr.java"].map((path) => blob(root, path))).toEqual([
      "class Basket {}",
      "a\nb",
      "a\r\nb\rc",
    ]);
  });

  for (const attributes of ["", "* text=auto", "*.java text"]) {
    test(`a file committed with CRLF keeps them when renamed, under autocrlf and "${attributes}"`, async () => {
      const root = repositoryWith({ "A.java": "a\r\nb" });
      git(write(root, { ".gitattributes": attributes }), "add", ".gitattributes");
      git(root, "commit", "-qm", "Attributes");
      git(root, "config", "core.autocrlf", "true");
      await commitTo(await open(root), "b", (base) => [change(base, "A.java", "B.java", "x\r\nb")]);
      expect(blob(root, "B.java")).toBe("x\r\nb");
    });
  }

  test("new files get the line ends that `git add` gives them", async () => {
    const root = repositoryWith({
      ".gitattributes":
        "*.java text\n*.bat eol=crlf\n/raw/** -text\n*.bin binary\n*.md text=auto\ndocs/*.txt text\n[q] text\nfile/** text\n??.two text\n",
      "sub/.gitattributes": "*.java !text\nKeep.* crlf\n",
    });
    write(root, { ".git/info/attributes": "Mine.java -text\n" });
    const paths =
      "A.java x/.B.java a.bat raw/x/C.java a.bin a.md a.txt docs/a.txt docs/x/a.txt sub/D.java sub/Keep.java Mine.java q [q] file é.two";
    const differences = paths.split(" ").map((path) => creation(path, "a\r\nb\r\n"));
    await commitTo(await open(root), "b", () => differences);
    writeDifferences(root, differences);
    git(root, "add", "-A");
    expect(git(root, "ls-tree", "-r", "b")).toBe(git(root, "ls-tree", "-r", git(root, "write-tree")));
  });

  test("an attribute macro is followed or refused", async () => {
    const root = repositoryWith({ ".gitattributes": "[attr]source text\n*.java source\n" });
    const commit = async () => commitTo(await open(root), "b", () => [creation("A.java", "a\r\nb")]);
    if (backend === "embedded") return void (await expectUnsupported(commit, "[attr]source"));
    await commit();
    expect(blob(root, "A.java")).toBe("a\nb");
  });

  test("a missing identity is refused before anything is written", async () => {
    const root = repositoryWith();
    write(at("home"), { ".gitconfig": "[user]\nname = Zoë\n" });
    const before = stateOf(root);
    await expectFailure(
      async () => commitTo(await open(root), "b", renameCart),
      "environment",
      "missing-identity",
      "no email",
    );
    expect(stateOf(root)).toEqual(before);
  });

  test("the identity comes from includes, `git -c` and the environment", async () => {
    const root = repositoryWith();
    write(at("home"), {
      ".gitconfig": "[include]\npath = ~/more\n",
      more: '[USER] Name = "A \\"B\\" C" ; note\nemail=a@example.com',
    });
    vi.stubEnv("GIT_COMMITTER_NAME", "Bot");
    vi.stubEnv("GIT_CONFIG_PARAMETERS", "'committer.email'='o'\\''b@example.com'");
    await commitTo(await open(root), "b", renameCart);
    expect(git(root, "log", "-1", "--format=%an|%ae|%cn|%ce", "b")).toBe(`A "B" C|a@example.com|Bot|o'b@example.com`);
  });

  test("an identity behind includeIf is used or refused", async () => {
    const root = repositoryWith();
    git(
      write(at("home"), { work: "[user]\nemail = work@example.com\n" }),
      "config",
      "--global",
      "includeIf.gitdir:repo/.path",
      "work",
    );
    const commit = async () => commitTo(await open(root), "b", renameCart);
    if (backend === "embedded") return void (await expectUnsupported(commit, "includeIf"));
    await commit();
    expect(git(root, "log", "-1", "--format=%ae", "b")).toBe("work@example.com");
  });

  test("commit.gpgsign never gives an unsigned commit", async () => {
    const root = repositoryWith();
    git(root, "config", "--global", "commit.gpgsign", "true");
    git(root, "config", "gpg.program", at("no-such-program"));
    const code = backend === "native" ? "signing-failed" : "embedded-git-unsupported";
    await expectFailure(async () => commitTo(await open(root), "b", renameCart), "environment", code, "commit.gpgsign");
    expect(git(root, "branch", "--list", "b")).toBe("");
  });
}
