import { appendFileSync, chmodSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { writeDifferences } from "../../../src/git/index.ts";
import {
  at,
  cart,
  change,
  commitAll,
  commitTo,
  contentsOf,
  expectFailure,
  expectUnsupported,
  git,
  renameCart,
  repositoryWith,
  shop,
  testWithGit as test,
  write,
} from "../sandbox.ts";

const onPosix = process.platform === "win32" ? test.skip : test;
const onLinux = process.platform === "linux" ? test : test.skip;

export function snapshots(open, backend) {
  const workingTree = async (root) => (await open(root)).workingTree();

  test("a dirty repository has three different snapshots", async () => {
    const root = repositoryWith();
    git(write(root, { [cart]: "staged", "Added.java": "added" }), "add", ".");
    write(root, { [cart]: "edited", "New.java": "new", "Intended.java": "intended" });
    git(root, "add", "-N", "Intended.java");
    rmSync(join(root, "pom.xml"));
    const repository = await open(root);
    expect(contentsOf(await repository.workingTree())).toEqual({
      [cart]: "edited",
      "src/shop/Till.java": "class Till {}\n",
      "Added.java": "added",
      "New.java": "new",
      "Intended.java": "intended",
    });
    expect(contentsOf(await repository.index())).toEqual({ ...shop, [cart]: "staged", "Added.java": "added" });
    expect(contentsOf(await repository.commitSnapshot(await repository.resolve("HEAD")))).toEqual(shop);
  });

  test("a file's bytes stay the same once read", async () => {
    const root = repositoryWith();
    const snapshot = await workingTree(root);
    snapshot.read(cart);
    write(root, { [cart]: "later" });
    expect(snapshot.read(cart).toString()).toBe(shop[cart]);
  });

  test("ignore rules are git's", async () => {
    const root = repositoryWith({ "out/kept.txt": "", "tracked.log": "" });
    const names =
      `a.log keep.log A.LOG out/new.txt out/keep.log top.txt sub/top.txt sub/b.log sub/build/c.txt build/d.txt
      docs/x/y/z.tmp docs/z.tmp z.tmp #hash !bang mine.txt theirs.txt back.txt n1.txt nx.txt m1.txt mx.txt é.txt only/a.txt
      only/b.md only/deep/b.md a+b(c).txt dir.txt/in file/dir.txt d1.txt dx.txt crlf/a.txt crlf/b.txt é.one à.two voilà`.split(
        /\s+/,
      );
    write(root, Object.fromEntries(names.map((name) => [name, ""])));
    write(root, {
      ".gitignore": `*.log\n!keep.log\nout/\n/top.txt\nbuild/\ndocs/**/*.tmp\n\\#hash\n\\!bang\n!back.txt\nn[0-9].txt  \nm[!0-9].txt\né.txt\nonly/*\n!only/*.md\na+b(c).txt\ndir.txt/\nd[[:digit:]].txt\n?.one\n??.two\nvoilà\n!**/src/main/**/target/\n!.mvn/wrapper/**\n`,
      "sub/.gitignore": "!*.log\n!build/\n",
      "crlf/.gitignore": "\ufeffa.txt\r\n",
      ".git/info/exclude": "mine.txt\nback.txt\n",
      "stray/.git/nothing": "",
      "stray/Seen.java": "",
    });
    write(at("home"), { ".config/git/ignore": "theirs.txt" });
    const listed = git(root, "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0").slice(0, -1);
    expect((await workingTree(root)).paths()).toEqual(listed.sort());
  });

  test("an ignore pattern that git reads against its manual is followed or refused", async () => {
    const root = write(repositoryWith(), { ".gitignore": "a**/x\n", "a/b/x": "" });
    if (backend === "embedded") return void (await expectUnsupported(() => workingTree(root), "a**/x"));
    const isListed = git(root, "ls-files", "--others", "--exclude-standard", "a") !== "";
    expect((await workingTree(root)).paths().includes("a/b/x")).toBe(isListed);
  });

  test("ignored Java sources are generated, and copies of sources are left out", async () => {
    const root = repositoryWith({ [cart]: "package shop;", ".gitignore": "target/\nnode_modules/\n*.log\n" });
    const generated = ["target/generated-sources/other/Cart.java", "target/generated-sources/shop/QCart.java"];
    write(root, {
      [generated[0]]: "package other;",
      [generated[1]]: "package shop;",
      "target/delombok/shop/Cart.java": "package shop;",
      "target/classes/shop/Old.java": "package shop;",
      "node_modules/x/X.java": "",
      "build.log": "",
    });
    const snapshot = await workingTree(root);
    expect(snapshot.paths()).toEqual([".gitignore", cart, ...generated]);
    expect(snapshot.paths().filter(snapshot.isGenerated)).toEqual(generated);
    const taken = ["build.log", "src/shop", `${cart}/X.java`];
    expect([...taken, cart, "src/shop/Free.java"].filter(snapshot.isObstructed)).toEqual(taken);
  });

  onPosix("links are listed and never followed", async () => {
    const root = repositoryWith();
    write(at("outside"), { "Secret.java": "secret" });
    symlinkSync(cart, join(root, "Inside.java"));
    symlinkSync(at("outside/Secret.java"), join(root, "Outside.java"));
    symlinkSync("../outside", join(root, "folder"));
    symlinkSync("loop", join(root, "loop"));
    const repository = await open(commitAll(root));
    const expected = {
      ...shop,
      "Inside.java": "symlink",
      "Outside.java": "symlink",
      folder: "symlink",
      loop: "symlink",
    };
    const [id] = await commitTo(repository, "b", (base) => [change(base, "pom.xml")]);
    for (const snapshot of [
      await repository.workingTree(),
      await repository.index(),
      await repository.commitSnapshot(id),
    ]) {
      expect(contentsOf(snapshot)).toEqual(expected);
      expect(snapshot.isObstructed("folder/New.java")).toBe(true);
    }
  });

  onPosix("a link that took the place of a tracked folder is not entered", async () => {
    const root = repositoryWith();
    rmSync(join(root, "src"), { recursive: true });
    symlinkSync(join(write(at("outside"), shop), "src"), join(root, "src"));
    expect(contentsOf(await workingTree(root))).toEqual({ "pom.xml": shop["pom.xml"], src: "symlink" });
  });

  onPosix("modes come from the disk, unless git distrusts it", async () => {
    const root = repositoryWith();
    chmodSync(join(root, cart), 0o755);
    symlinkSync(cart, join(root, "Link.java"));
    commitAll(root);
    chmodSync(join(root, cart), 0o644);
    chmodSync(join(root, "pom.xml"), 0o755);
    rmSync(join(root, "Link.java"));
    write(root, { "Link.java": cart });
    const modes = async () => [cart, "pom.xml", "Link.java"].map((await workingTree(root)).mode);
    expect(await modes()).toEqual(["regular", "executable", "regular"]);
    appendFileSync(join(root, ".git/config"), "[core]\nfileMode = false\nsymlinks = false\n");
    expect(await modes()).toEqual(["executable", "regular", "symlink"]);
  });

  test("submodules and nested repositories are not entered, and survive a commit", async () => {
    const root = repositoryWith();
    git(root, "-c", "protocol.file.allow=always", "submodule", "-q", "add", repositoryWith(shop, "lib"), "src/lib");
    commitAll(root);
    repositoryWith(shop, "repo/nested");
    const repository = await open(root);
    const snapshot = await repository.workingTree();
    expect(
      snapshot
        .paths()
        .filter((path) => /lib|nested/.test(path))
        .map(snapshot.mode),
    ).toEqual(["submodule", "submodule"]);
    expect(snapshot.isObstructed("src/lib/New.java")).toBe(true);
    await commitTo(repository, "b", renameCart);
    expect(git(root, "ls-tree", "b", "src/lib")).toBe(git(root, "ls-tree", "HEAD", "src/lib"));
  });

  test("a merge conflict is refused where it could hide a use", async () => {
    const root = repositoryWith({ ...shop, "notes.txt": "" });
    git(root, "checkout", "-qb", "side");
    git(commitAll(root, { [cart]: "theirs", "notes.txt": "theirs" }), "checkout", "-q", "main");
    commitAll(root, { [cart]: "ours", "notes.txt": "ours" });
    expect(() => git(root, "merge", "side")).toThrow();
    await expectFailure(() => workingTree(root), "refused", "unmerged-paths", cart);
    git(write(root, { [cart]: "both" }), "add", cart);
    expect((await workingTree(root)).read(cart).toString()).toBe("both");
    await expectFailure(async () => (await open(root)).index(), "refused", "unmerged-paths", "notes.txt");
  });

  test("a file outside a sparse checkout is read, but not written", async () => {
    const root = repositoryWith();
    git(root, "sparse-checkout", "set", "other");
    const differences = renameCart(await workingTree(root));
    await expectFailure(() => writeDifferences(root, differences), "refused", "file-missing", cart);
  });

  onLinux("a name that is not UTF-8 is read and kept, but never written", async () => {
    const root = repositoryWith();
    const latin1 = (name) => Buffer.concat([Buffer.from(root), Buffer.from(`/src/shop/${name}.java`, "latin1")]);
    writeFileSync(latin1("Café"), "odd");
    const repository = await open(commitAll(root));
    const odd = "src/shop/Caf\ufffd.java";
    const snapshot = await repository.workingTree();
    expect(contentsOf(snapshot)).toEqual({ ...shop, [odd]: "odd" });
    expect(contentsOf(await repository.index())).toEqual({ ...shop, [odd]: "odd" });
    await commitTo(repository, "b", renameCart);
    expect(git(root, "diff", "--name-only", "--no-renames", "HEAD", "b")).toBe(`src/shop/Basket.java\n${cart}`);

    const edit = (from) => [change(from, odd, odd, "new")];
    await expectFailure(() => commitTo(repository, "c", edit), "refused", "file-name-not-utf8");
    await expectFailure(() => writeDifferences(root, edit(snapshot)), "refused", "file-name-not-utf8");

    writeFileSync(latin1("Cafè"), "its twin");
    commitAll(root);
    for (const source of ["workingTree", "index"]) {
      await expectFailure(async () => (await repository[source]()).read(odd), "refused", "file-name-not-utf8");
    }
  });
}
