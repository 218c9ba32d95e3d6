import { expect, test } from "vitest";
import { codemods } from "../../src/codemods/index.ts";
import { memorySnapshot } from "../../src/engine/files/index.ts";
import { runPlan } from "../../src/engine/run.ts";

const BASKET = { use: "rename-type", from: "shop.Cart", to: "Basket" };
const SUM = { use: "rename-field", from: "shop.Basket#total", to: "sum" };
const INJECT = { use: "replace-package", from: "javax.inject", to: "jakarta.inject" };
const file = (name, body) => ({ [`shop/${name}.java`]: `package shop;\nclass ${name} { ${body} }\n` });
const USERS = { ...file("Till", "Cart cart;"), ...file("Desk", "Cart cart;"), ...file("Bill", "int total;") };
const PENDING = { ...file("Cart", "int total;"), ...USERS };
const DONE = { ...file("Basket", "int sum;"), ...USERS };

function run(files, config, { only, review, ...rest }) {
  const entries = config.map(({ use, ...options }) => {
    const codemod = codemods.find((each) => each.id === use);
    return { codemod, options: codemod.options.parse(options) };
  });
  const paths = only && new Set(only.map((name) => `shop/${name}.java`));
  const plan = { entries, settings: { classpath: [], unresolved: "refuse" }, only: paths, ...rest };
  return runPlan(memorySnapshot(files), plan, { started() {}, finished() {}, review });
}
const changed = async (...args) => (await run(...args)).differences.map(({ after }) => after.path.slice(5, -5));

test("catching up and replacing change only the given files", async () => {
  expect(await changed(DONE, [BASKET, SUM], { only: ["Till"] })).toEqual(["Till"]);
  const injected = { ...file("A", "@javax.inject.Inject A() {}"), ...file("B", "@javax.inject.Inject B() {}") };
  expect(await changed(injected, [INJECT], { only: ["B"] })).toEqual(["B"]);
});

test("a pending rename is passed over, refused or made, by which of its files are given", async () => {
  expect(await changed(PENDING, [BASKET, SUM], { only: ["Bill"] })).toEqual([]);
  const refusal = { problems: [{ code: "needs-other-files", place: { path: "shop/Till.java", line: 2, column: 14 } }] };
  await expect(run(PENDING, [BASKET], { only: ["Till"] })).rejects.toMatchObject(refusal);
  const all = ["Basket", "Desk", "Till"];
  expect(await changed(PENDING, [BASKET], { only: ["Till"], reportsWholeChanges: true })).toEqual(all);
  expect(await changed(PENDING, [BASKET, SUM], { only: ["Cart", "Desk", "Till"] })).toEqual(all);
});

test("a refusal that concerns none of the given files stops nothing", async () => {
  const files = { ...file("Cart", "int total, sum;"), ...file("Bill", "int total;") };
  const config = [{ ...SUM, from: "shop.Cart#total" }];
  expect(await changed(files, config, { only: ["Bill"] })).toEqual([]);
  await expect(run(files, config, { only: ["Cart"] })).rejects.toMatchObject({ kind: "refused" });
});

test("a review takes a rename whole, and late files one by one", async () => {
  const counts = [];
  const review = async ({ findings }) => {
    counts.push(findings.length);
    return { accepted: findings.slice(1), isLast: false };
  };
  expect(await changed(DONE, [BASKET], { review })).toEqual(["Till"]);
  const { steps, differences } = await run(PENDING, [BASKET, SUM], { review });
  expect([counts, differences, steps[1].warnings[0].code]).toEqual([[2, 1], [], "entry-skipped"]);
});
