import { Command } from "commander";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { asFailure, describeCrash } from "../../src/cli/report/crash.ts";
import { formatProblems } from "../../src/cli/report/problems.ts";
import { NO_COLORS } from "../../src/cli/report/style.ts";
import { entryFromFlags, flagsOf } from "../../src/cli/use-flags.ts";
import { placeIn } from "../../src/engine/problem.ts";

const problem = { code: "clash", message: "Two of them.", remedy: "Choose another." };

test("a message has its code, frame, related places and remedy", () => {
  const text = "class A {\n\t/* 籠 */ Cart c;\n}";
  const related = [{ message: "The other.", place: placeIn("A.java", text, 6) }];
  const place = placeIn("A.java", text, 19, 23);
  expect(formatProblems("warning", [{ ...problem, place, related }], NO_COLORS).split("\n")).toEqual([
    "warning[clash]: Two of them.",
    "    A.java:2:10",
    "    2 | \t/* 籠 */ Cart c;",
    "      | \t         ^^^^",
    "  note: The other.",
    "    A.java:1:7",
    "    1 | class A {",
    "      |       ^",
    "  help: Choose another.",
    "",
  ]);
});

test("a very long line is cut around the place", () => {
  const place = placeIn("A.java", `${"a".repeat(5000)}Cart${"b".repeat(5000)}`, 5000, 5004);
  const [, , code, marks] = formatProblems("error", [{ ...problem, place }], NO_COLORS).split("\n");
  expect(code).toMatch(/^ {4}1 \| …a{40}Cartb{76}…$/);
  expect(marks.indexOf("^^^^")).toBe(code.indexOf("Cart"));
});

test("a flood of messages is cut short", () => {
  expect(formatProblems("error", Array(25).fill(problem), NO_COLORS)).toContain("and 5 more errors");
});

test("a fault shows its stack trace only on request", () => {
  vi.stubEnv("JSNIPE_DEBUG", "");
  expect(describeCrash(new TypeError("oops"))).toMatch(/^error\[internal-error\]: .*oops\n {2}help: .*\n$/);
  vi.stubEnv("JSNIPE_DEBUG", "1");
  expect(describeCrash(new TypeError("oops"))).toContain("reports.test.ts");
});

test("a stack overflow is a refusal", () => {
  expect(asFailure(new RangeError("Maximum call stack size exceeded"))).toMatchObject({
    kind: "refused",
    problems: [{ code: "stack-exhausted" }],
  });
});

test("each kind of option becomes a flag", () => {
  const options = z.strictObject({
    toPackage: z.string(),
    widen: z.boolean().default(false),
    depth: z.int(),
    tags: z.array(z.string()),
    where: z.record(z.string(), z.strictObject({ type: z.string() })),
  });
  const codemod = { id: "probe", options };
  function parse(commandLine) {
    const parser = new Command().exitOverride().configureOutput({ writeErr: () => {} });
    for (const flag of flagsOf(codemod)) parser.addOption(flag);
    return entryFromFlags({ codemod }, parser.parse(commandLine.split(" "), { from: "user" }).opts()).options;
  }
  expect(parse('--to-package 1 --widen --depth 2 --tags a --tags b --where {"x":{"type":"T"}}')).toEqual({
    toPackage: "1",
    widen: true,
    depth: 2,
    tags: ["a", "b"],
    where: { x: { type: "T" } },
  });
  expect(() => parse("--where {x}")).toThrow("It takes JSON");
  expect(() => parse('--where {"x":{"type":1}}')).toThrow("--where.x.type must be text, not 1.");
});
