import { expect, inject } from "vitest";
import { useJava } from "../cases/java.ts";
import { testWithJdk25 } from "../requirements.ts";
import { judge } from "./judge.ts";

const PER_CLASS = 100;
// Most of the JVM's time would go to stack traces, and to generating an accessor for each program.
const java = useJava(["-XX:-StackTraceInThrowable", "-Djdk.reflect.useNativeAccessorOnly=true"]);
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
    const verdict = await judge(java, seeds, cleanUpsFor(Math.floor((seeds[0] - 1) / PER_CLASS)));
    faults.push(...verdict.faults);
    if (asked) console.log([`seeds to ${seeds.at(-1)}: ${faults.length} faults`, ...verdict.faults].join("\n"));
    for (const [name, number] of Object.entries(verdict.tally)) total[name] = (total[name] ?? 0) + number;
  }
  if (asked) console.table({ programs: count, ...total, faults: faults.length });
  const [shortest] = faults.toSorted((one, other) => one.length - other.length);
  expect(faults.length, shortest).toBe(0);
  expect(total.changed).toBeGreaterThanOrEqual(count / 2);
  expect(total.planted).toBeGreaterThan(0);
  for (const { use } of cleanUpsFor(0)) expect(total[use], use).toBeGreaterThan(0);
});

testWithJdk25("a wrong edit is caught, whether it changes what runs or does not compile", async () => {
  const seeds = Array.from({ length: 10 }, (_, index) => index + 1);
  const faultsOf = async (right, wrong) => {
    const spoilt = (files) => java({ ...files, "app/After.java": files["app/After.java"].replaceAll(right, wrong) });
    return (await judge(spoilt, seeds, [])).faults.join("\n");
  };
  expect(await faultsOf(" && ", " & ")).toMatch(/^program\d+ on .* gave /);
  expect(await faultsOf("maybe(0)", "0")).toContain("error: incompatible types");
});
