import { expect, inject } from "vitest";
import { useJava } from "../cases/java.ts";
import { testWithJdk25 } from "../requirements.ts";
import { judge } from "./judge.ts";

const PER_CLASS = 100;
const FAULTS_SHOWN = 8;
const java = useJava();
/** bench/clean-up-properties.ts asks for a longer run. */
const asked = inject("programs");
const { first, count } = asked ?? { first: 1, count: 200 };

/** Each clean-up gets to see the programs first in some classes, and the others' output in the rest. */
function cleanUpsFor(turn) {
  const entries = [
    { use: "remove-redundant-null-check" },
    { use: "simplify-boolean-return", all: turn % 2 === 1 },
    { use: "simplify-boolean-expression" },
  ];
  return [...entries.slice(turn % 3), ...entries.slice(0, turn % 3)];
}

testWithJdk25("generated programs behave the same after the clean-ups, and their null faults are found", async () => {
  const faults = [];
  const total = {};
  for (let done = 0; done < count; done += PER_CLASS) {
    const seeds = Array.from({ length: Math.min(PER_CLASS, count - done) }, (_, index) => first + done + index);
    const verdict = await judge(java, seeds, cleanUpsFor(Math.floor(seeds[0] / PER_CLASS)));
    faults.push(...verdict.faults);
    for (const [name, number] of Object.entries(verdict.tally)) total[name] = (total[name] ?? 0) + number;
  }
  if (asked) console.table({ programs: count, ...total, faults: faults.length });
  const shortest = faults.toSorted((one, other) => one.length - other.length).slice(0, FAULTS_SHOWN);
  if (faults.length > 0) expect.fail(shortest.join("\n"));
  expect(total.changed).toBeGreaterThanOrEqual(count / 2);
  expect(total.planted).toBeGreaterThan(0);
  for (const { use } of cleanUpsFor(0)) expect(total[use], use).toBeGreaterThan(0);
});
