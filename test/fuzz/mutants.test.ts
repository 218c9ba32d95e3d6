import { expect, inject, test } from "vitest";
import { isHang, unlessItHangs } from "./deadline.ts";
import { pumpOf, randomOf } from "./mutate.ts";
import { TARGETS } from "./targets/index.ts";

/** bench/fuzz.ts asks for a longer run. */
const asked = inject("mutants");
const first = asked?.first ?? 1;
const BATCH = 100;
const MOST_SHOWN = 8;

const shown = (input) => JSON.stringify(input).replace(/ {40,}/g, (run) => `«${run.length} spaces»`);

function judge(target, count) {
  const tally = { accepted: 0, rejected: 0 };
  const faults = [];
  let seed = first;
  let input = "";
  const batch = () => {
    for (const end = Math.min(seed + BATCH, first + count); seed < end; seed++) {
      const random = randomOf(seed);
      input = target.mutate(random, target.sample(random));
      tally[target.accepts(input, random) ? "accepted" : "rejected"]++;
    }
  };
  while (seed < first + count) {
    try {
      unlessItHangs(batch);
    } catch (error) {
      faults.push(`seed ${seed++}: ${shown(input)}\n${error.code === "ERR_ASSERTION" ? error.message : error.stack}`);
      if (isHang(error)) break;
    }
  }
  return { ...tally, faults: faults.sort((one, other) => one.length - other.length) };
}

test.for(TARGETS)("$name: a mutant gives a result or a clear error", (target) => {
  const count = asked?.count ?? target.quick;
  const { accepted, rejected, faults } = judge(target, count);
  if (asked) console.log(`${target.name}: ${accepted} accepted, ${rejected} rejected, ${faults.length} faults`);
  expect(faults.length, faults.slice(0, MOST_SHOWN).join("\n\n")).toBe(0);
  // A few seeds, as in a rerun of one that failed, may all fall on one side.
  if (count >= BATCH) expect(Math.min(accepted, rejected)).toBeGreaterThan(count / 20);
});

function millisecondsOf(target, input) {
  const before = process.cpuUsage();
  unlessItHangs(() => target.read(input));
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** Four times the input takes a quadratic parser sixteen times as long. The best of three rules out a collection. */
function growsTooFast(target, pump) {
  const [short, long] = [pump.ofLength(8000), pump.ofLength(32_000)];
  let [shortTime, longTime] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let round = 0; round < 3; round++) {
    longTime = Math.min(longTime, millisecondsOf(target, long));
    if (longTime < 40) return false;
    shortTime = Math.min(shortTime, millisecondsOf(target, short));
    if (longTime < 10 * shortTime) return false;
  }
  return true;
}

// This measures time, so only the long run has it. What it finds goes into long-inputs.test.ts.
if (asked) {
  test.for(TARGETS.filter(({ read }) => read))("$name: time grows with the input's length", (target) => {
    const count = Math.ceil(asked.count / 25);
    const faults = [];
    for (let seed = first; seed < first + count && faults.length < MOST_SHOWN; seed++) {
      const random = randomOf(seed);
      const sample = target.sample(random);
      const pump = pumpOf(random, sample, target.words);
      const place = `seed ${seed}: ${shown(pump.unit)} after ${shown(sample.slice(0, pump.at).slice(-40))}`;
      try {
        if (growsTooFast(target, pump)) faults.push(place);
      } catch (error) {
        faults.push(`${place}\n${error.stack}`);
      }
    }
    console.log(`${target.name}: ${faults.length} faults in up to ${count} long inputs`);
    expect(faults.length, faults.join("\n")).toBe(0);
  });
}
