import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, describe, expect, test, vi } from "vitest";
import { folderSnapshot, openJournal } from "../../src/git/index.ts";
import { at, change, creation, expectFailure, stateOf, useSandbox, write } from "./sandbox.ts";

/** `before` sees each change to the disk first. Claims to the lock are spared, as this process does not die. */
const disk = vi.hoisted(() => ({ before: undefined }));

vi.mock("node:fs", async (original) => {
  const fs = await original();
  const names = "writeFile rename link copyFile unlink mkdir rmdir chmod fsync".split(" ").map((name) => `${name}Sync`);
  const watched =
    (name) =>
    (...args) => {
      if (!/lock-|journal$/.test(String(args[0]))) disk.before?.(name, ...args);
      return fs[name](...args);
    };
  return { ...fs, ...Object.fromEntries(names.map((name) => [name, watched(name)])) };
});

useSandbox();
afterEach(() => {
  disk.before = undefined;
  vi.useRealTimers();
});

const OLD = { A: "a\n", B: "b\n", "old/deep/C": "c\n", D: "d\nsame\n", E: "e\nsame\n", gone: "g\n" };
const NEW = { A: "b\n", B: "a\n", "new/deep/C": "C\n", D: "D\nsame\n", E: "E\nsame\n", made: "m\n" };
const journalFolder = () => at("git/jsnipe/journal");

function project() {
  for (const name of ["project", "git"]) rmSync(at(name), { recursive: true, force: true });
  const root = write(at("project"), OLD);
  chmodSync(join(root, "gone"), 0o700);
  const snapshot = folderSnapshot(root);
  const differences = [
    change(snapshot, "A", "B"),
    change(snapshot, "B", "A"),
    change(snapshot, "D", "D", NEW.D),
    change(snapshot, "old/deep/C", "new/deep/C", "C\n"),
    change(snapshot, "E", "E", NEW.E),
    change(snapshot, "gone", null),
    creation("made", "m\n"),
  ];
  return { root, differences };
}

async function opened(root) {
  const warnings = [];
  const host = { warn: (problem) => warnings.push(problem), uninterrupted: async (work) => work() };
  const journal = openJournal(root, at("git"), host);
  await journal.settle();
  return { ...journal, warnings };
}

/** From the first change that `starts` picks, every change fails. Gives whether it came to that. */
async function failing(starts, action) {
  let [count, hasStarted] = [0, false];
  disk.before = (...call) => {
    hasStarted ||= starts(++count, ...call);
    if (hasStarted) throw Object.assign(new Error("full"), { code: "ENOSPC" });
  };
  await action().catch((error) => expect(error.message).toContain("the disk is full"));
  disk.before = undefined;
  return hasStarted;
}

async function interruptedBefore(path) {
  const { root, differences } = project();
  const journal = await opened(root);
  const fills = (_, name, _from, to) => name === "renameSync" && to === join(root, path);
  await failing(fills, () => journal.apply(differences));
  return root;
}

test.each(["apply", "undo", "recovery"])("a disk that fails at any point of %s leaves one whole tree", async (step) => {
  let count = 1;
  for (; ; count++) {
    const { root, differences } = project();
    const journal = await opened(root);
    if (step === "undo") await journal.apply(differences);
    if (step === "recovery") await interruptedBefore("E");
    const action = { apply: () => journal.apply(differences), undo: journal.undo, recovery: journal.settle }[step];
    if (!(await failing((call) => call === count, action))) break;
    await opened(root);
    expect([OLD, NEW], `call ${count}`).toContainEqual(stateOf(root));
    await (await opened(root)).undo();
    expect(stateOf(root)).toEqual(OLD);
    if (process.platform !== "win32") expect(statSync(join(root, "gone")).mode & 0o777).toBe(0o700);
  }
  expect(count).toBeGreaterThan(20);
});

describe("recovery keeps what the user did meanwhile", () => {
  test.each([
    ["an edit to an old file", { E: "e\nmine\n" }, OLD],
    ["an edit to a new file", { D: "D\nmine\n" }, NEW],
    ["an edit to a moved file", { "new/deep/C": "mine\n" }, NEW],
    ["edits to both", { D: "D\nmine\n", E: "e\nmine\n" }, OLD],
    ["a new file at an old path", { gone: "mine\n" }, OLD],
  ])("%s", async (_, edits, rest) => {
    const root = write(await interruptedBefore("E"), edits);
    const { warnings } = await opened(root);
    expect(stateOf(root)).toEqual({ ...rest, ...edits });
    expect(warnings[0].related.map(({ message }) => message.split(" ")[0])).toEqual(Object.keys(edits));
    expect(readdirSync(journalFolder())).toEqual([rest === NEW ? "last" : expect.stringMatching(/^kept-/)]);
  });

  test("a file of their own at a new path", async () => {
    const { root, differences } = project();
    const journal = await opened(root);
    await failing(
      (_, _name, file) => String(file).endsWith(".new"),
      () => journal.apply(differences),
    );
    await opened(write(root, { made: "mine" }));
    expect(stateOf(root)).toEqual({ ...OLD, made: "mine" });
  });
});

test("a recovery that fails says so, and is tried again", async () => {
  const root = await interruptedBefore("E");
  chmodSync(join(root, "D"), 0o444);
  await expectFailure(() => opened(root), "environment", "recovery-failed", "D is read-only");
  chmodSync(join(root, "D"), 0o644);
  await opened(root);
  expect(stateOf(root)).toEqual(OLD);
});

test("undo after an interrupted apply leaves the apply before it", async () => {
  const { root, differences } = project();
  const journal = await opened(root);
  await journal.apply([creation("first", "1")]);
  await failing(
    (_, name) => name === "linkSync",
    () => journal.apply(differences),
  );
  expect(await (await opened(root)).undo()).toEqual([]);
  expect(stateOf(root)).toEqual({ ...OLD, first: "1" });
  await (await opened(root)).undo();
  expect(stateOf(root)).toEqual(OLD);
});

test.each(["E", "gone"])("saving %s in the middle of the write stops it", async (path) => {
  const { root, differences } = project();
  disk.before = (name) => {
    if (name !== "chmodSync") return;
    disk.before = undefined;
    write(root, { [path]: "mine" });
  };
  await expectFailure(async () => (await opened(root)).apply(differences), "refused", "file-changed", path);
  expect([stateOf(root), readdirSync(journalFolder())]).toEqual([{ ...OLD, [path]: "mine" }, []]);
});

describe("two runs", () => {
  test("the one that read before the other wrote is refused", async () => {
    const { root, differences } = project();
    const [one, other] = [await opened(root), await opened(root)];
    await one.apply(differences);
    await expectFailure(() => other.apply([creation("late", "")]), "refused", "concurrent-run");
    expect(stateOf(root)).toEqual(NEW);
  });

  test("they take turns", async () => {
    const journal = await opened(project().root);
    const events = [];
    const turn = async () => {
      events.push("in");
      await sleep(30);
      events.push("out");
    };
    await Promise.all([1, 2, 3].map(() => journal.exclusively(turn)));
    expect(events.join()).toBe("in,out,in,out,in,out");
  });

  test("waiting for a live one ends", async () => {
    const journal = await opened(project().root);
    vi.useFakeTimers({ toFake: ["Date"] });
    const clock = setInterval(() => vi.setSystemTime(Date.now() + 5000), 5);
    await journal.exclusively(() => {
      const [claim] = readdirSync(journalFolder());
      const renewal = setInterval(() => utimesSync(join(journalFolder(), claim), new Date(), new Date()), 5);
      const waiting = expectFailure(journal.exclusively.bind(null, vi.fn()), "environment", "tree-locked");
      return waiting.finally(() => [clock, renewal].forEach(clearInterval));
    });
  });

  test("a claim does not block where its process is dead, is another by now, or is elsewhere and silent", async () => {
    const journal = await opened(project().root);
    const [, machine] = (await journal.exclusively(() => readdirSync(journalFolder())))[0].split("-");
    const dead = `lock-${machine}-${spawnSync(process.execPath, ["-v"]).pid}-1-aa`;
    const silent = [`lock-${machine}-${process.pid}-1-bb`, `lock-00-${process.pid}-1-cc`];
    write(journalFolder(), Object.fromEntries([dead, ...silent].map((name) => [name, ""])));
    for (const name of silent) utimesSync(join(journalFolder(), name), 1, 1);
    expect(await journal.exclusively(() => readdirSync(journalFolder()))).toHaveLength(1);
  });

  test("one whose lock was taken stops, and leaves the tree to the next", async () => {
    const { root, differences } = project();
    vi.useFakeTimers({ toFake: ["Date"] });
    disk.before = (name) => {
      if (name !== "linkSync") return;
      disk.before = undefined;
      rmSync(
        join(
          journalFolder(),
          readdirSync(journalFolder()).find((file) => file.startsWith("lock-")),
        ),
      );
      vi.setSystemTime(Date.now() + 60_000);
    };
    await expectFailure(async () => (await opened(root)).apply(differences), "environment", "lock-lost");
    expect((await opened(root)).warnings).toMatchObject([{ code: "recovered" }]);
    expect(stateOf(root)).toEqual(OLD);
  });
});
