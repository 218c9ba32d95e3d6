import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeFix } from "../../src/git/hook/merge.ts";

/** `«old|new»` marks each edit of the fix. */
function merge(marked, working, encode = (text) => Buffer.from(text)) {
  const side = (text, group) => encode(text.replace(/«([^|]*)\|([^»]*)»/g, group));
  const splices = [...marked.matchAll(/«[^»]*»/g)].map(({ index, 0: edit }) => {
    const [head, whole] = [marked.slice(0, index), marked.slice(0, index + edit.length)];
    const [oldStart, oldEnd, newStart, newEnd] = ["$1", "$2"].flatMap((group) =>
      [head, whole].map((text) => side(text, group).length),
    );
    return { oldStart, oldEnd, newStart, newEnd };
  });
  return mergeFix(side(marked, "$1"), side(marked, "$2"), splices, encode(working));
}

test.each([
  ["an edit beside it", "«Cart|Basket» a;\n", "final Cart b; // é\n", "final Basket b; // é\n", 0],
  ["new indentation", "f(«Cart|Basket».A);\n", "{\n\tf(Cart.A);\n}\n", "{\n\tf(Basket.A);\n}\n", 0],
  ["the same fix by the user", "new «Cart|Basket»();\n", "new Basket(1);\n", "new Basket(1);\n", 0],
  ["a longer word", "«Cart|Basket» a;\n«Cart|Basket» b;\n", "Carts a;\nCart b;\n", "Carts a;\nBasket b;\n", 1],
  ["lines added at one place", "a;\n«|c;\n»z;\n", "a;\nb;\nz;\n", "a;\nc;\nb;\nz;\n", 0],
  ["the same line added", "a;\n«|c;\n»z;\n", "a;\nb;\nc;\nz;\n", "a;\nb;\nc;\nz;\n", 0],
  ["a qualifier", "f(«|this.»x);\n", "f(1 + x);\n", "f(1 + this.x);\n", 0],
  ["a new line in a CRLF checkout", "a;\n«|c;\n»z;\n", "a;\r\nz;\r\n", "a;\r\nc;\r\nz;\r\n", 0],
  ["a deleted line in a CRLF checkout", "a;\n«b;\n|»z;\n", "a;\r\nb;\r\nz; y;", "a;\r\nz; y;", 0],
  ["CRLF in the index alone", "a;\r\n«|c;\r\n»«y|z»;\r\n", "a;\ny;\n", "a;\nc;\nz;\n", 0],
  ["an import that has found a use", "«import a.List;\n|»A {}\n", "import a.List;\nA { List b; }\n", undefined, 1],
  ["half of a rewrite", "«f(|g[»\nx\n«, 1)|]»;\n", "f(\nx\n, 2);\n", undefined, 1],
  ["an emptied file", "«Cart|Basket» a;\n", "", "", 1],
])("%s", (_name, marked, working, expected, clashes) => {
  const { bytes, leftOut } = merge(marked, working);
  expect([bytes.toString(), leftOut.length]).toEqual([expected ?? working, clashes]);
});

test.each([
  ["little", (text) => Buffer.from(text, "utf16le")],
  ["big", (text) => Buffer.from(text, "utf16le").swap16()],
])("UTF-16, %s-endian", (_name, encode) => {
  const { bytes } = merge("\ufeffa;\n«Cart|Basket» b;\n", "\ufeffa; 籠\r\nCart c;\r\n", encode);
  expect(bytes).toEqual(encode("\ufeffa; 籠\r\nBasket c;\r\n"));
});

test("the fix is carried past thousands of new lines", () => {
  const added = Array.from({ length: 4100 }, (_, at) => `int n${at};\n`).join("");
  const { bytes, leftOut } = merge("«Cart|Basket» a;\nint b;\n«Cart|Basket» c;\n", `Cart a;\n${added}Cart c;\n`);
  expect([bytes.toString(), leftOut]).toEqual([`Basket a;\n${added}Basket c;\n`, []]);
});

test("whatever the user has typed, only the fix's own word changes", () => {
  const text = fc.array(fc.constantFrom("Cart ", "x ", "\n", "\r\n", "\r", ";", "é ")).map((words) => words.join(""));
  fc.assert(
    fc.property(text, text, (staged, working) => {
      const { bytes } = merge(staged.replaceAll("Cart", "«Cart|Basket»"), working);
      expect(bytes.toString().replaceAll("Basket", "Cart")).toBe(working);
    }),
  );
});
