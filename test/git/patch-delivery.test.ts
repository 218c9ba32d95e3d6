import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { Workspace } from "../../src/engine/files/index.ts";
import { openRepository, writeDifferences } from "../../src/git/index.ts";
import { filePatches, formatPatch } from "../../src/git/patch.ts";
import { change } from "../engine/files/changes.ts";
import { histories } from "../engine/files/histories.ts";

const scratch = mkdtempSync(join(tmpdir(), "jsnipe-delivery-"));
const hasModes = process.platform !== "win32";

beforeAll(() => {
  writeFileSync(join(scratch, "gitconfig"), "");
  for (const name of Object.keys(process.env)) if (name.startsWith("GIT_")) vi.stubEnv(name, undefined);
  vi.stubEnv("GIT_CONFIG_GLOBAL", join(scratch, "gitconfig"));
  vi.stubEnv("GIT_CONFIG_NOSYSTEM", "1");
  for (const role of ["AUTHOR", "COMMITTER"]) {
    vi.stubEnv(`GIT_${role}_NAME`, "Test");
    vi.stubEnv(`GIT_${role}_EMAIL`, "test@example.com");
  }
});

afterAll(() => {
  vi.unstubAllEnvs();
  rmSync(scratch, { recursive: true, force: true });
});

const git = (cwd, args, input = undefined) => execFileSync("git", args, { cwd, input, stdio: "pipe" });

function filesIn(root) {
  const paths = readdirSync(root, { recursive: true }).map((path) => path.replaceAll(sep, "/"));
  const files = paths.filter((path) => !path.startsWith(".git/") && statSync(join(root, path)).isFile());
  return Object.fromEntries(
    files.map((path) => [
      path,
      { hex: readFileSync(join(root, path), "hex"), isExecutable: (statSync(join(root, path)).mode & 0o100) !== 0 },
    ]),
  );
}

/** The workspace before the changes and after each. */
function workspacesOf(snapshot, changes) {
  const workspaces = [Workspace.open(snapshot)];
  for (const each of changes) workspaces.push(workspaces.at(-1).apply(each));
  return workspaces;
}

async function expectEveryWayToAgree({ before, changes, after }) {
  const folder = mkdtempSync(join(scratch, "run-"));
  const [root, patched] = [join(folder, "repository"), join(folder, "patched")];
  for (const [path, { hex, isExecutable }] of Object.entries(before)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), hex, { encoding: "hex", mode: isExecutable ? 0o755 : 0o644 });
  }
  git(root, ["init", "--template="]);
  git(root, ["add", "."]);
  git(root, ["commit", "--message=Start"]);
  cpSync(root, patched, { recursive: true });
  const expected = Object.fromEntries(
    Object.entries(after).map(([path, file]) => [path, { ...file, isExecutable: hasModes && file.isExecutable }]),
  );

  const onDisk = workspacesOf(await (await openRepository(root)).workingTree(), changes);
  const differences = onDisk.at(-1).differencesFrom(onDisk[0]);
  if (differences.length > 0) git(patched, ["apply"], formatPatch(filePatches(differences)));
  expect(filesIn(patched), "git apply").toEqual(expected);

  writeDifferences(root, differences);
  expect(filesIn(root), "writeDifferences").toEqual(expected);

  git(patched, ["add", "--all"]);
  const tree = git(patched, ["write-tree"]).toString();
  for (const backend of ["native", "embedded"]) {
    const repository = await openRepository(root, { backend });
    const base = await repository.resolve("HEAD");
    const steps = workspacesOf(await repository.commitSnapshot(base), changes);
    const commits = steps.slice(1).map((step, i) => ({ message: "Step", differences: step.differencesFrom(steps[i]) }));
    await repository.commitToBranch({ branch: backend, force: false, base, commits });
    expect(git(root, ["rev-parse", `${backend}^{tree}`]).toString(), `${backend} commit`).toBe(tree);
  }
  rmSync(folder, { recursive: true, force: true });
}

test("git apply, writing the files and committing give the expected bytes and modes", async () => {
  const numRuns = 12 * Number(process.env.SCALE ?? 1);
  const seed = Number(process.env.SEED ?? 1);
  await fc.assert(fc.asyncProperty(histories, expectEveryWayToAgree), { seed, numRuns, endOnFailure: true });
}, 600_000);

const file = (text, isExecutable = false) => ({ hex: Buffer.from(text).toString("hex"), isExecutable });
const moves = (...pairs) => change({ moves: pairs.map(([from, to]) => ({ from, to })) });

test.each([
  [
    "only letter case changes",
    { "Cart.java": file("a") },
    [moves(["Cart.java", "CART.java"])],
    { "CART.java": file("a") },
  ],
  [
    "three files rotate",
    { "a.java": file("a", true), "b.java": file("b"), "c.java": file("c") },
    [moves(["a.java", "b.java"], ["b.java", "c.java"], ["c.java", "a.java"])],
    { "a.java": file("c"), "b.java": file("a", true), "c.java": file("b") },
  ],
  [
    "only the mode changes",
    { "a b.java": file("a", true) },
    [change({ deleted: ["a b.java"], created: [{ path: "a b.java", text: "a" }] })],
    { "a b.java": file("a") },
  ],
])("they agree where %s", (_, before, changes, after) => expectEveryWayToAgree({ before, changes, after }));

test.skipIf(process.platform === "win32")("they agree on an empty file in a folder whose name ends in a space", () =>
  expectEveryWayToAgree({
    before: { "A.java": file("a"), "a /B.java": file("") },
    changes: [change({ deleted: ["a /B.java"] })],
    after: { "A.java": file("a") },
  }),
);
