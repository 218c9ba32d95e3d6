import { expect, test } from "vitest";
import { isReadByEngine, isResource, isServiceFile } from "../../../src/engine/file-kinds.ts";
import { findWholeName } from "../../../src/engine/text-names.ts";

test.each([
  "shop.Cart",
  '<bean class="shop.Cart"/>',
  "See shop.Cart.",
  "shop.Cart#total",
  "shop.Cart[]",
  "[Lshop.Cart;",
  "first\\nshop.Cart\\tlast",
  '"shop.Cart$" + name',
  "- shop.Cart",
  "<!--shop.Cart-->",
  `\${type:-shop.Cart}`,
])("shop.Cart is whole in %s", (text) => {
  expect(findWholeName(text, "shop.Cart")).toEqual([text.indexOf("shop.Cart")]);
});

test.each([
  "workshop.Cart",
  "my.shop.Cart",
  "my-shop.Cart",
  "𝒳shop.Cart",
  "\\u0061shop.Cart",
  "\\\\nshop.Cart",
  "shop.Carts",
  "shop.Cart_2",
  "shop.Carté",
  "shop.Cart\\u00e9",
  "shop.Cart-api",
  "shop.Cart.Line",
  "shop.Cart$Line",
  `shop.Cart\${suffix}`,
])("shop.Cart is not whole in %s", (text) => expect(findWholeName(text, "shop.Cart")).toEqual([]));

test("the caller decides what may follow a name", () => {
  const text = "shop.Cart$Line.Part shop.Cart.size";
  expect(findWholeName(text, "shop.Cart", undefined, (rest) => rest === "Line.Part")).toEqual([0]);
});

test("text outside the span does not count", () => {
  expect(findWholeName("xa.Bx a.B", "a.B", { start: 1, end: 4 })).toEqual([1]);
});

test("resource and build files are told from other files", () => {
  const resources = ["pom.xml", "a/b.properties", "a.yml", "a.json", "build.gradle.kts", "META-INF/MANIFEST.MF"];
  const others = ["A.java", "README.md", "codemods.config.json", "m/codemods.config.yaml", "A.kt"];
  expect([...resources, ...others].filter(isResource)).toEqual(resources);
  expect(others.filter(isReadByEngine)).toEqual(["A.java", "codemods.config.json", "m/codemods.config.yaml", "A.kt"]);
  expect(["r/META-INF/services/a.B", "services/a.B"].map(isServiceFile)).toEqual([true, false]);
});
