import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { API_REPORT, apiReport } from "../../scripts/generate/api-report.ts";

const read = (path) => readFileSync(join(import.meta.dirname, "../..", path), "utf8").replaceAll("\r\n", "\n");

test("the public surface is the one in the report; `npm run api-report` accepts a change", () => {
  expect(apiReport(read("dist/index.d.ts"))).toBe(read(API_REPORT));
});

test("the report follows types and exports, and not comments or order", () => {
  const report = apiReport("interface A { x: number }\ninterface B {}\nexport { A };");
  expect(apiReport("interface B {}\n/** An A. */\ninterface A { x: number }\nexport { A };")).toBe(report);
  expect(apiReport("interface A { x: string }\ninterface B {}\nexport { A };")).not.toBe(report);
  expect(apiReport("interface A { x: number }\ninterface B {}\nexport { A, B };")).not.toBe(report);
});
