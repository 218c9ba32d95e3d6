import { describe, expect, test } from "vitest";
import { memorySnapshot, Workspace } from "../../../src/engine/files/index.ts";
import { change, open, problemOf, replace } from "./changes.ts";

const edit = (start, end, text) => ({ path: "A.java", start, end, text });
const move = (from, to) => change({ moves: [{ from, to }] });
const create = (...paths) => change({ created: paths.map((path) => ({ path, text: "new" })) });
const edited = (text, ...edits) => open({ "A.java": text }).apply(change({ edits })).file("A.java").text;
const openWith = (files, overrides) => Workspace.open({ ...memorySnapshot(files), ...overrides });

describe("edits", () => {
  test("apply in any order, count once when repeated, and keep the order of insertions", () => {
    const edits = [edit(2, 3, "C"), edit(0, 1, "A"), edit(2, 2, "2"), edit(2, 2, "1"), edit(0, 1, "A")];
    expect(edited("abc", ...edits)).toBe("Ab21C");
  });

  test("leave the mark first", () => expect(edited("\ufeffb", edit(0, 0, "a"))).toBe("\ufeffab"));

  test("that overlap are refused with both places", () => {
    expect(problemOf(() => edited("ab\ncd", edit(1, 4, "x"), edit(3, 5, "y")))).toMatchObject({
      code: "overlapping-edits",
      place: { line: 1, column: 2 },
      related: [{ place: { line: 2, column: 1 } }],
    });
  });

  test.each([
    ["ab", edit(1, 3, "")],
    ["ab", edit(-1, 0, "")],
    ["ab", edit(2, 1, "")],
    ["ab", edit(Number.NaN, 1, "")],
    ["😀", edit(1, 1, "x")],
    ["\ufeffa", edit(0, 2, "b")],
  ])("of %j are refused as invalid: %j", (text, each) => {
    expect(problemOf(() => edited(text, each)).code).toBe("invalid-edit");
  });
});

describe("a workspace", () => {
  test("is not altered by a change, and shares its unchanged files", () => {
    const first = open({ "A.java": "a", "B.java": "b" });
    const second = replace(first, "A.java", "a", "x").apply(move("A.java", "C.java"));
    expect([first.paths(), first.file("A.java").text]).toEqual([["A.java", "B.java"], "a"]);
    expect([second.paths(), second.file("C.java").text]).toEqual([["B.java", "C.java"], "x"]);
    expect(second.file("B.java")).toBe(first.file("B.java"));
    expect(problemOf(() => second.file("A.java")).code).toBe("no-such-file");
  });

  test("never follows a link", () => {
    const workspace = openWith({ "A.java": "elsewhere" }, { mode: () => "symlink" });
    expect([workspace.paths(), workspace.links()]).toEqual([[], ["A.java"]]);
    expect(problemOf(() => workspace.file("A.java")).code).toBe("no-such-file");
  });

  test("refuses to change a generated file", () => {
    const workspace = openWith({ "A.java": "a" }, { isGenerated: () => true });
    expect(problemOf(() => replace(workspace, "A.java", "a", "b")).code).toBe("generated-file");
  });

  test("has no differences once a change is taken back", () => {
    const first = open({ "A.java": "class A {}" });
    const there = replace(first, "A.java", "A", "Longer").apply(move("A.java", "Longer.java"));
    const back = replace(there, "Longer.java", "Longer", "A").apply(move("Longer.java", "A.java"));
    expect([there.differencesFrom(first).length, back.differencesFrom(first)]).toEqual([1, []]);
  });

  test("takes a file that is deleted and created again as modified", () => {
    const first = open({ "A.java": "old!" });
    const last = first.apply(change({ deleted: ["A.java"] })).apply(create("A.java"));
    expect(last.differencesFrom(first)).toMatchObject([
      { before: { path: "A.java" }, after: { path: "A.java" }, splices: [{ oldEnd: 4, newEnd: 3 }] },
    ]);
  });
});

describe("a new path", () => {
  const workspace = open({ "a/A.java": "", "a/B.java": "", "b/é": "" });

  test.each([
    ["path-taken", move("a/A.java", "a/B.java")],
    ["path-taken", create("a")],
    ["path-taken", create("a/A.java/C.java")],
    ["path-taken", create("c", "c")],
    ["path-differs-in-case", move("a/A.java", "a/b.java")],
    ["path-differs-in-case", move("a/A.java", "A/A.java")],
    ["path-differs-in-case", create("b/e\u0301")],
    ["invalid-path", create("../A.java")],
    ["invalid-path", create("/A.java")],
    ["invalid-path", create("a\\..\\..\\A.java")],
    ["invalid-path", create(".GIT/config")],
    ["conflicting-moves", { ...move("a/A.java", "C.java"), deleted: ["a/A.java"] }],
    ["no-such-file", move("C.java", "D.java")],
  ])("is refused as %s (%#)", (code, each) => {
    expect(problemOf(() => workspace.apply(each))).toMatchObject({ kind: "refused", code });
  });

  test.each([
    ["a/A.java", "a/a.java"],
    ["b/é", "B/é"],
    ["b/é", "b"],
    ["b/é", "b/é/c"],
  ])("may take the place of the old: %s to %s", (from, to) => {
    expect(workspace.apply(move(from, to)).paths()).toContain(to);
  });

  test("is refused where something untracked is in the way", () => {
    const obstructed = openWith({}, { isObstructed: () => true });
    expect(problemOf(() => obstructed.apply(create("A.java"))).code).toBe("path-obstructed");
  });
});
