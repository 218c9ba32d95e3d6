import fc from "fast-check";
import { expect, test } from "vitest";
import { offsetMapper } from "../../../src/engine/files/index.ts";
import { isPlain } from "../../../src/engine/files/word-search.ts";
import { Failure } from "../../../src/engine/problem.ts";
import { change, open, respliced } from "./changes.ts";
import { histories } from "./histories.ts";

const seed = Number(process.env.SEED ?? 1);
const scale = Number(process.env.SCALE ?? 1);

test("changes give the expected bytes in every encoding, and their splices account for all that differs", () => {
  const property = fc.property(histories, ({ before, changes, after }) => {
    const first = open(
      Object.fromEntries(Object.entries(before).map(([path, f]) => [path, Buffer.from(f.hex, "hex")])),
    );
    const last = changes.reduce((workspace, each) => workspace.apply(each), first);
    expect(last.paths()).toEqual(Object.keys(after).sort());
    for (const path of last.paths()) expect(last.file(path).bytes.toString("hex")).toBe(after[path].hex);
    for (const difference of last.differencesFrom(first)) {
      if (difference.before && difference.after) expect(respliced(difference)).toEqual(difference.after.bytes);
    }
  });
  fc.assert(property, { seed, numRuns: 100 * scale });
});

const ENCODINGS = [undefined, "UTF-8", "Shift_JIS", "GBK", "GB18030", "EUC-JP", "Big5", "windows-1252", "UTF-16LE"];

test.each(ENCODINGS)("among random bytes read as %s, an edit changes only its own bytes, or is refused", (encoding) => {
  const noise = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0x20, 0x30, 0x41, 0x5c, 0x81, 0xe2, 0xf0)));
  let applied = 0;
  const property = fc.property(noise, fc.nat(), fc.constantFrom("Name", " ", "0"), (values, position, text) => {
    const bytes = Buffer.from(values);
    const first = open({ "A.java": bytes }, encoding);
    const old = first.file("A.java").text;
    const start = position % (old.length + 1);
    let last = first;
    try {
      last = first.apply(change({ edits: [{ path: "A.java", start, end: start, text }] }));
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      if (error.problems[0].code === "invalid-edit") expect(old.codePointAt(start - 1)).toBeGreaterThan(0xffff);
      else expect([error.problems[0].code, old.includes("\ufffd")]).toEqual(["edit-beside-invalid-bytes", true]);
      return;
    }
    applied++;
    const [{ after, splices }] = last.differencesFrom(first);
    const [{ newStart, newEnd }] = splices;
    expect(Buffer.concat([after.bytes.subarray(0, newStart), after.bytes.subarray(newEnd)])).toEqual(bytes);
    const at = Math.max(start, Number(old.startsWith("\ufeff")));
    expect(last.file("A.java").text).toBe(old.slice(0, at) + text + old.slice(at));
  });
  fc.assert(property, { seed, numRuns: 300 * scale });
  expect(applied).toBeGreaterThan(200 * scale);
});

test("offsetMapper follows each character that no edit replaces", () => {
  const text = "abcdefghijklmnopqrstuvwxyz";
  const plans = fc.array(fc.tuple(fc.nat(2), fc.nat(2), fc.constantFrom("", "1", "234")), { maxLength: 6 });
  const property = fc.property(plans, (steps) => {
    let end = 0;
    const edits = steps.map(([skip, remove, inserted]) => {
      const start = end + skip;
      end = start + remove;
      return { path: "A.java", start, end, text: inserted };
    });
    const result = open({ "A.java": text }).apply(change({ edits })).file("A.java").text;
    const map = offsetMapper(edits);
    for (const letter of result.replace(/\d/g, "")) expect(map(text.indexOf(letter))).toBe(result.indexOf(letter));
    expect(map(text.length)).toBe(result.length);
  });
  fc.assert(property, { seed, numRuns: 200 * scale });
});

test("offsetMapper takes a replaced character to the start of its replacement", () => {
  const edits = [
    { path: "", start: 0, end: 0, text: "++" },
    { path: "", start: 2, end: 5, text: "x" },
  ];
  expect([2, 3, 4, 5].map(offsetMapper(edits))).toEqual([4, 4, 4, 5]);
});

test("isPlain judges every byte at every position of a word", () => {
  for (const filler of [9, 13, 32, 126]) {
    for (let position = 0; position < 7; position++) {
      const isAccepted = (byte) => isPlain(Buffer.alloc(7, filler).fill(byte, position, position + 1));
      const bytes = [...Array(256).keys()];
      expect(bytes.filter(isAccepted)).toEqual(bytes.filter((b) => (b >= 9 && b <= 13) || (b >= 32 && b <= 126)));
    }
  }
});
