import { expect, test } from "vitest";
import junit5 from "../../examples/junit5/codemod.ts";
import { testCodemod } from "../../src/index.ts";

const ASSERT = `package org.junit;
public class Assert {
    public static void assertEquals(Object expected, Object actual) {}
    public static void assertEquals(String message, Object expected, Object actual) {}
    public static void assertEquals(Object[] expected, Object[] actual) {}
    public static void fail(String message) {}
}
`;
const file = (imports, ...lines) =>
  `${imports}\n\nclass CartTest {\n    void adds(String name, String[] all) {\n${lines.map((line) => `        ${line}\n`).join("")}    }\n}\n`;

test("the JUnit example moves the message, and warns of what it leaves", async () => {
  const { files } = await testCodemod(junit5(), {
    before: {
      "org/junit/Assert.java": ASSERT,
      "CartTest.java": file(
        "import static org.junit.Assert.*;",
        'assertEquals("tea", name);',
        'assertEquals("Wrong name", "tea", name);',
        'fail("No");',
        "assertEquals(all, all);",
      ),
    },
    after: {
      "CartTest.java": file(
        "import static org.junit.Assert.*;\n\nimport org.junit.jupiter.api.Assertions;",
        'Assertions.assertEquals("tea", name);',
        'Assertions.assertEquals("tea", name, "Wrong name");',
        'Assertions.fail("No");',
        "assertEquals(all, all);",
      ),
    },
    warnings: ["no plain counterpart"],
  });
  expect(files).toHaveLength(1);
});
