import assert from "node:assert/strict";
import { parsePattern } from "../../../src/engine/patterns/pattern.ts";
import { Failure } from "../../../src/engine/problem.ts";
import { mutateText } from "../mutate.ts";
import { JAVA_WORDS } from "./java-samples.ts";

const SAMPLES = [
  "java.lang.Math.pow($x, 0.5)",
  "$a < $b ? $a : ($T) $b",
  "$T $v = $e; return $v;",
  "while (true) { $$body }",
  'if ($c) { $s } else { $$rest f("{ $s }", $$arguments); }',
  "{ $$first; f(); $$rest }",
  "new int[] { $$items }",
  "($$parameters) -> { $$body }",
  "try ($T $r = $e) { $$a f(); $$b } catch ($E $x) { int[] a = { $y }; }",
];
const WORDS = [...JAVA_WORDS, ...Array(8).fill(["$x", "$$xs", "$", "$$", "{$s}"]).flat()];

const wordsIn = (text) => text.match(/[\p{L}\d_$]+/gu);

function read(text) {
  try {
    return parsePattern(text, "match");
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    assert.match(error.message, /^The pattern of "match" does not parse\. [A-Z`]/);
    return undefined;
  }
}

export const pattern = {
  name: "patterns",
  quick: 1000,
  words: WORDS,
  sample: (random) => random.pick(SAMPLES),
  mutate: (random, text) => mutateText(random, text, WORDS),
  read,
  accepts(text) {
    const parsed = read(text);
    if (!parsed) return false;
    const { unit, start, end, roots, holes } = parsed;
    assert.equal(unit.text.slice(start, end).replaceAll(";", ""), text.trim().replaceAll(";", ""));
    for (const node of [...roots, ...holes.map((hole) => hole.node)]) {
      assert(start <= node.start && node.end <= end, `${node.kind} lies outside the pattern`);
    }
    assert.deepEqual(wordsIn(unit.text.slice(start, end)), wordsIn(text), "a semicolon splits a word");
    for (const { name, isList, identifier } of holes) assert.equal(identifier.text, (isList ? "$$" : "$") + name);
    return true;
  },
};
