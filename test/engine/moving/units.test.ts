import { expect, test } from "vitest";
import { codemods } from "../../../src/codemods/index.ts";
import { memorySnapshot } from "../../../src/engine/files/index.ts";
import { runPlan } from "../../../src/engine/run.ts";

const HEADER = "/* The shop's licence. */\n";
const BODY = "{\n    static int most() { int limit = 9; return limit; }\n}\n";
const FILES = {
  "shop/Cart.java": `${HEADER}package shop;\n\nclass Cart ${BODY}`,
  "shop/Till.java": `${HEADER}package shop;\n\nclass Till {\n  static class Drawer ${BODY}}\n\nclass Roll ${BODY}`,
  "desk/Host.java": `${HEADER}package desk;\n\nclass Host {}\n`,
};

test.each([
  ["a file's only type", { use: "move-type", from: "shop.Cart", toPackage: "store" }, "store.Cart", "store/Cart.java"],
  ["a nested type", { use: "move-type", from: "Till.Drawer", toPackage: "store" }, "store.Drawer", "store/Drawer.java"],
  ["one type of two", { use: "move-type", from: "shop.Roll", toPackage: "store" }, "store.Roll", "store/Roll.java"],
  ["a type, into another", { use: "move-type", from: "shop.Cart", toType: "Host" }, "desk.Host.Cart", "desk/Host.java"],
  ["a member", { use: "move-member", from: "shop.Cart#most", toType: "Host" }, "desk.Host", "desk/Host.java"],
  ["a package", { use: "rename-package", from: "shop", to: "store" }, "store.Cart", "store/Cart.java"],
])("after moving %s, the next codemod finds all of it in the new unit", async (_, { use, ...options }, name, path) => {
  const move = codemods.find((each) => each.id === use);
  let nodes = [];
  const look = {
    title: () => "Look",
    run({ select }) {
      const declaration = select.types(name)[0].declaration;
      nodes = [declaration, ...declaration.getDescendants()];
    },
  };
  const entries = [
    { codemod: move, options: move.options.parse(options) },
    { codemod: look, options: {} },
  ];
  await runPlan(memorySnapshot(FILES), { entries, settings: { classpath: [], unresolved: "refuse" } });
  expect(nodes.map((node) => node.kind)).toEqual(expect.arrayContaining(["MethodDeclaration", "Return"]));
  const units = [...new Set(nodes.map((node) => node.getCompilationUnit()))];
  expect(units.map((unit) => unit.path)).toEqual([path]);
  expect(units[0].text.startsWith(`${HEADER}package `)).toBe(true);
});
