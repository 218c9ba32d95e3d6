import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, vi } from "vitest";
import { openRepository } from "../../../src/git/index.ts";
import {
  at,
  cart,
  commitAll,
  commitTo,
  contentsOf,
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

function clone(...options) {
  const origin = commitAll(repositoryWith(shop, "origin"));
  git(origin, "config", "uploadpack.allowFilter", "true");
  git(at(), "clone", "-q", ...options, options.includes("--shared") ? origin : pathToFileURL(origin).href, "clone");
  return at("clone");
}

function after(...commands) {
  const root = repositoryWith();
  for (const command of commands) git(root, ...command.split(" "));
  return root;
}

function worktreeOf(root) {
  git(root, "worktree", "add", "-q", "-b", "side", at("linked"));
  return at("linked");
}

/** `files` and `objects` say why the embedded backend refuses the working tree and index, or commits. */
const cases = {
  plain: { make: () => after() },
  packed: { make: () => after("gc -q") },
  "detached HEAD": { make: () => after("checkout -q --detach") },
  bare: { make: () => clone("--bare"), isBare: true },
  shallow: { make: () => clone("--depth=1") },
  "linked worktree": {
    make() {
      const root = repositoryWith();
      const linked = worktreeOf(root);
      commitAll(root, { "Elsewhere.java": "" });
      return linked;
    },
  },
  "worktree of a bare repository": { make: () => worktreeOf(clone("--bare")) },
  "separate git directory": { make: () => repositoryWith(shop, "repo", `--separate-git-dir=${at("store")}`) },
  "inside a submodule": {
    make() {
      const outer = repositoryWith({ "Outer.java": "" }, "outer");
      git(outer, "-c", "protocol.file.allow=always", "submodule", "-q", "add", repositoryWith(), "lib");
      return join(outer, "lib");
    },
  },
  "odd folder name": { make: () => repositoryWith(shop, "é $(x) 'y' & z") },
  "sparse checkout": { make: () => after("sparse-checkout set other") },
  "sparse index": { make: () => after("sparse-checkout set --sparse-index other"), files: "sparse index" },
  "split index": {
    make: () => after("config core.splitIndex true", "update-index --split-index"),
    files: "split index",
  },
  "index v4": { make: () => after("update-index --index-version 4"), files: "version 4" },
  "SHA-256": {
    make: () => repositoryWith(shop, "repo", "--object-format=sha256"),
    files: "SHA-256",
    objects: "SHA-256",
  },
  "partial clone": { make: () => clone("--bare", "--filter=blob:none"), isBare: true, objects: "partial clone" },
  alternates: { make: () => clone("--bare", "--shared"), isBare: true, objects: "alternates" },
  "replaced commit": {
    make: () => after("commit -q --allow-empty -m Second", "replace --graft HEAD"),
    objects: "git replace",
    isIndexRefused: true,
  },
  "shared between users": { make: () => after("config core.sharedRepository group"), objects: "sharedRepository" },
};

export function layouts(open, backend) {
  for (const [name, { make, isBare, files, objects, isIndexRefused }] of Object.entries(cases)) {
    test(name, async () => {
      const root = make();
      const orRefused = (reason, action) =>
        backend === "embedded" && reason ? expectUnsupported(action, reason) : action();
      const repository = await open(root);
      expect(repository).toMatchObject({ backend, root: isBare ? undefined : root });
      expect(repository.gitDirectory).toBe(join(git(root, "rev-parse", "--absolute-git-dir")));
      const grows = /(^|\/)(objects|refs|logs)$/;
      const before = stateOf(at(), grows);

      for (const source of ["workingTree", "index"]) {
        const reason = source === "index" && isIndexRefused ? objects : files;
        if (isBare) await expectFailure(() => repository[source](), "usage", "no-working-tree");
        else await orRefused(reason, async () => expect(contentsOf(await repository[source]())).toEqual(shop));
      }
      await orRefused(objects, async () => {
        expect(contentsOf(await repository.commitSnapshot(await repository.resolve("HEAD")))).toEqual(shop);
        const [id] = await commitTo(repository, "jsnipe/rename", renameCart);
        expect(git(root, "rev-parse", "jsnipe/rename", `${id}^`)).toBe(`${id}\n${git(root, "rev-parse", "HEAD")}`);
        expect(git(root, "diff", "--name-status", "--no-renames", "HEAD", id)).toBe(
          `A\tsrc/shop/Basket.java\nD\t${cart}`,
        );
        git(root, "fsck", "--strict");
      });
      expect(stateOf(at(), grows)).toEqual(before);
    });
  }

  test("is found from a subfolder, and not outside", async () => {
    const root = repositoryWith();
    expect((await open(join(root, "src/shop"))).root).toBe(root);
    expect((await open(join(root, ".git"))).root).toBeUndefined();
    expect(await open(at("home"))).toBeUndefined();
    await expectFailure(() => open(at("absent")), "environment", "read-failed", "does not exist");
  });

  test("follows the variables that git gives a hook", async () => {
    const root = repositoryWith();
    vi.stubEnv("GIT_DIR", ".git");
    vi.stubEnv("GIT_INDEX_FILE", ".git/other-index");
    git(root, "add", cart);
    expect((await (await open(root)).index()).paths()).toEqual([cart]);
  });

  test("refuses a format that it does not know", async () => {
    const root = after("config core.repositoryFormatVersion 1", "config extensions.future yes");
    const code = backend === "native" ? "git-failed" : "embedded-git-unsupported";
    await expectFailure(async () => (await open(root)).workingTree(), "environment", code);
  });

  for (const file of ["index", "config"]) {
    test(`reports a damaged ${file}`, async () => {
      const root = write(repositoryWith(), { [`.git/${file}`]: "[not what git wrote here, and long enough" });
      const code = backend === "native" ? "git-failed" : "damaged-repository";
      await expectFailure(async () => (await open(root)).workingTree(), "environment", code);
    });
  }

  test("reports a missing object", async () => {
    const root = repositoryWith();
    const id = git(root, "rev-parse", `HEAD:${cart}`);
    rmSync(join(root, ".git/objects", id.slice(0, 2), id.slice(2)));
    await expectFailure(async () => commitTo(await open(root), "b", renameCart), "environment", "damaged-repository");
  });

  test("with no git on the PATH", async () => {
    const root = repositoryWith();
    vi.stubEnv("PATH", at("home"));
    if (backend === "native") return void (await expectFailure(() => open(root), "environment", "git-not-found"));
    const repository = await openRepository(root);
    expect(repository.backend).toBe("embedded");
    expect(await commitTo(repository, "b", renameCart)).toHaveLength(1);
  });
}
