import { expect, test } from "vitest";
import { fingerprintOf } from "../../src/cli/bot/fingerprint.ts";
import { entryFromConfig } from "../../src/cli/config/entries.ts";
import { checkPlainData, packTask, unpackTask } from "../../src/cli/fleet/task.ts";
import { carryOut } from "../../src/cli/fleet/thread.ts";
import { codemods } from "../../src/codemods/index.ts";
import { presets } from "../../src/codemods/presets/index.ts";

const entries = [
  ...codemods.map(({ id, example }) => ({ use: id, ...example.options, name: id, exclude: ["gen/**"] })),
  ...presets.flatMap((preset) => preset.codemods),
].map((entry) => entryFromConfig(entry, { placeOf: () => undefined, spell: String }));
const plan = { entries, selected: entries.slice(1), settings: { classpath: [], unresolved: "skip" } };
const job = { plan, arguments: ["basket"], defaults: { branch: "jsnipe/basket" } };
const task = { url: "git@example.com:acme/cart.git", options: { labels: ["bot"] }, job };

test("every built-in codemod and preset comes through JSON as it was", () => {
  checkPlainData(job);
  const copy = unpackTask(JSON.parse(JSON.stringify(packTask(task))));
  expect(packTask(copy)).toEqual(packTask(task));
  expect(fingerprintOf(copy.job.plan)).toBe(fingerprintOf(plan));
});

test.each([
  ["a function among its options", { ...entries[0], options: { when: [() => true] } }],
  ["a codemod of its own", { ...entries[0], codemod: { ...entries[0].codemod } }],
])("an entry with %s cannot be queued", (_name, entry) => {
  expect(() => checkPlainData({ ...job, plan: { ...plan, entries: [entry] } })).toThrow(
    expect.objectContaining({ kind: "usage", problems: [expect.objectContaining({ code: "not-plain-data" })] }),
  );
});

test.each([
  ["unknown-job-format", { version: 2 }],
  ["unknown-job-format", { url: "ext::helper" }],
  ["unknown-codemod", { entries: [{ use: "from-the-future", options: {}, isSelected: true }] }],
  ["worker-lacks-classpath", { settings: { classpath: ["/no/such.jar"], unresolved: "skip" } }],
])("a worker answers %s to %j", async (code, change) => {
  const report = await carryOut({ packed: { ...packTask(task), ...change }, folder: "", backend: undefined });
  expect(report).toMatchObject({ status: "failed", errors: [{ code }] });
});
