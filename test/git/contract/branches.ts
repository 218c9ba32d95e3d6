import { join } from "node:path";
import { expect } from "vitest";
import {
  at,
  commitAll,
  commitTo,
  contentsOf,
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

export function branches(open, backend) {
  const commit = async (root, branch, force = false) => commitTo(await open(root), branch, renameCart, { force });

  for (const isPacked of [false, true]) {
    test(`an existing ${isPacked ? "packed" : "loose"} branch is replaced only by force, and stays in the reflog`, async () => {
      const root = repositoryWith();
      git(root, "branch", "a/b");
      if (isPacked) git(root, "pack-refs", "--all");
      await expectFailure(() => commit(root, "a/b"), "usage", "branch-exists");
      for (const rival of ["a", "a/b/c"])
        await expectFailure(() => commit(root, rival, true), "usage", "branch-name-conflict");
      const [id] = await commit(root, "a/b", true);
      expect(git(root, "rev-parse", "a/b", "a/b@{1}")).toBe(`${id}\n${git(root, "rev-parse", "HEAD")}`);
    });
  }

  test("a branch that any worktree uses is never replaced", async () => {
    const root = repositoryWith();
    git(root, "worktree", "add", "-q", "-b", "side", at("linked"));
    for (const folder of [root, at("linked")]) {
      for (const branch of ["main", "side"])
        await expectFailure(() => commit(folder, branch, true), "usage", "branch-checked-out");
    }
    expect(() => git(commitAll(at("linked"), { a: "" }), "rebase", "--exec", "false", "main")).toThrow();
    await expectFailure(() => commit(root, "side", true), "usage", "branch-checked-out");
  });

  test("a name that git forbids is refused", async () => {
    const repository = await open(repositoryWith());
    for (const branch of ["", "a b", "-f", "../x", "a.lock", "a//b", "HEAD", "@", "a@{1}", "refs/heads/a", "a\n"]) {
      await expectFailure(() => repository.checkBranch({ branch, force: true }), "usage", "invalid-branch-name");
    }
  });

  test("another process's lock is respected", async () => {
    const root = write(repositoryWith(), { ".git/refs/heads/b.lock": "theirs" });
    await expectFailure(() => commit(root, "b"), "environment", "branch-locked");
    expect(Object.keys(stateOf(join(root, ".git/refs/heads")))).toEqual(["b.lock", "main"]);
  });

  test("a branch that appears meanwhile is left alone", async () => {
    const root = repositoryWith();
    const repository = await open(root);
    const base = await repository.resolve("HEAD");
    const racing = {
      differences: [creation("New.java", "")],
      // The message is read after the branch is checked and before it is moved.
      get message() {
        git(root, "branch", "-f", "b");
        return "Change";
      },
    };
    await expectFailure(
      () => repository.commitToBranch({ branch: "b", force: false, base, commits: [racing] }),
      "environment",
      "branch-moved",
    );
    expect(git(root, "rev-parse", "b")).toBe(base);
  });

  test("revisions mean what they mean to git", async () => {
    const root = commitAll(repositoryWith(), { a: "" });
    git(root, "tag", "-am", "Tag", "v1");
    git(root, "update-ref", "refs/remotes/origin/main", "HEAD~");
    git(root, "symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/main");
    for (const name of ["v1", "config", "packed-refs", "beef", "worktree/x"]) git(root, "branch", name, "HEAD~");
    git(root, "checkout", "-qb", "side", "HEAD~");
    git(commitAll(root, { b: "" }), "merge", "-q", "--no-edit", "main");
    git(root, "gc", "-q");
    const repository = await open(root);
    const id = git(root, "rev-parse", "main");
    const names =
      "HEAD @ HEAD~ HEAD^2 HEAD^2~1 HEAD^0 v1 v1^{} heads/v1 refs/heads/v1 origin origin/main config packed-refs beef worktree/x ORIG_HEAD";
    for (const name of [...names.split(" "), id, id.slice(0, 8), id.toUpperCase()]) {
      expect(await repository.resolve(name), name).toBe(git(root, "rev-parse", `${name}^{commit}`));
    }
    for (const name of [
      "nope",
      "",
      "--all",
      "HEAD~9",
      "HEAD^3",
      "../HEAD",
      "1".repeat(40),
      git(root, "rev-parse", "HEAD^{tree}"),
    ]) {
      await expectFailure(() => repository.resolve(name), "usage", "unknown-ref");
    }
    if (backend === "embedded") await expectUnsupported(() => repository.resolve("main@{0}"), "main@{0}");
    else expect(await repository.resolve("main@{0}")).toBe(id);
  });

  test("a linked worktree does not see the main one's own refs", async () => {
    const root = repositoryWith();
    git(root, "worktree", "add", "-q", "--detach", at("linked"));
    for (const name of ["MERGE_HEAD", "refs/bisect/bad"]) {
      git(root, "update-ref", name, "HEAD");
      expect(await (await open(root)).resolve(name)).toBe(git(root, "rev-parse", "HEAD"));
      await expectFailure(async () => (await open(at("linked"))).resolve(name), "usage", "unknown-ref");
    }
  });

  test("a repository with no commits has a working tree", async () => {
    git(at(), "init", "-q", "fresh");
    const repository = await open(write(at("fresh"), shop));
    expect(contentsOf(await repository.workingTree())).toEqual(shop);
    expect((await repository.index()).paths()).toEqual([]);
    await expectFailure(() => repository.resolve("HEAD"), "usage", "no-commits");
  });
}
