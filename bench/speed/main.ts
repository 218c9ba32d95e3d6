import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findJdk } from "../jdk.ts";
import { describeMachine } from "../measure.ts";
import { againstJavac } from "./against-javac.ts";
import type { Bench, Figure } from "./runs.ts";
import { manyRenames, tenTimes, wholeJdk } from "./scale.ts";

const PARTS: ReadonlyMap<string, (bench: Bench) => Promise<Figure[]>> = new Map([
  ["javac", againstJavac],
  ["jdk", wholeJdk],
  ["tenfold", tenTimes],
  ["many", manyRenames],
]);

const names = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
const parts = names.map((name) => {
  const part = PARTS.get(name);
  if (part === undefined) throw new Error(`There is no part "${name}". Name one of ${[...PARTS.keys()].join(", ")}.`);
  return part;
});
const bench = { jdk: findJdk(), folder: mkdtempSync(join(tmpdir(), "jsnipe-speed-")) };
process.on("exit", () => rmSync(bench.folder, { recursive: true, force: true }));

const figures: Figure[] = [];
for (const part of parts) figures.push(...(await part(bench)));
console.log(`${describeMachine(bench.jdk)}.\n\n| Work | Goal | Result |\n| --- | --- | --- |`);
for (const { work, goal, result, isMet } of figures)
  console.log(`| ${work} | ${goal} | ${result}${isMet ? "" : ", missed"} |`);
if (figures.some(({ isMet }) => !isMet)) process.exitCode = 1;
