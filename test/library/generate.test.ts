import { expect, test } from "vitest";
import { defineCodemod, openProject, outlineOf, printType, z } from "../../src/index.ts";

const FILES = {
  "a/Old.java":
    'package a;\r\n\r\n/** Old. */\r\nabstract class Old<T> {\r\n  static final String NAME = "n";\r\n  abstract T get(int... at);\r\n  static class In {}\r\n}\r\n',
};

async function generated(outlineIn) {
  const run = ({ project, edit }) => edit.createType("a.New", printType({ ...outlineIn(project), name: "New" }));
  const codemod = defineCodemod({ id: "generate", summary: "Generate.", options: z.strictObject({}), run });
  const { files } = await (await openProject({ files: FILES })).run(codemod({}));
  expect(files[0].after.text).not.toMatch(/(?<!\r)\n/);
  return files[0].after.text.replaceAll("\r\n", "\n");
}

test("plain data becomes a file with its imports, in the project's layout", async () => {
  const outline = {
    comment: "Generated in C:\\users.",
    modifiers: ["final", "public"],
    fields: [
      { name: "a", type: "java.util.Date" },
      { name: "b", type: "java.sql.Date", initializer: "null" },
    ],
    constructors: [{ javadoc: "Ends */ not." }],
    methods: [
      { name: "run", body: "if (a == null) {\n\treturn;\n}" },
      { name: "size", returnType: "int" },
    ],
    types: [{ name: "Part", form: "interface", interfaces: ["java.io.Closeable"], methods: [{ name: "go" }] }],
  };
  expect(await generated(() => outline)).toBe(`package a;

import java.io.Closeable;
import java.util.Date;

// Generated in C:\\\\users.
public final class New {
  Date a;
  java.sql.Date b = null;

  /** Ends *&#47; not. */
  New() {}

  void run() {
    if (a == null) {
      return;
    }
  }

  int size() {
    throw new UnsupportedOperationException();
  }

  interface Part extends Closeable {
    void go();
  }
}
`);
});

test("a source type is a starting point", async () => {
  expect(await generated((project) => outlineOf(project.type("a.Old")))).toBe(
    'package a;\n\n/** Old. */\nabstract class New<T> {\n  static final String NAME = "n";\n\n  abstract T get(int... at);\n\n  static class In {}\n}\n',
  );
});

test("a binary type is a starting point", async () => {
  const text = await generated((project) => ({
    ...outlineOf(project.type("java.io.Flushable")),
    fields: ["Long#MIN_VALUE", "Float#NaN"].map((name) => outlineOf(project.members(`java.lang.${name}`)[0])),
  }));
  expect(text).toContain("import java.io.IOException;\n\npublic interface New {\n");
  expect(text).toContain(
    "MIN_VALUE = -9223372036854775808L;\n  public static final float NaN = 0f / 0;\n\n  void flush() throws IOException;\n}\n",
  );
});

test.each([
  [/does not parse/, () => ({ methods: [{ name: "m", body: "return 1 +;" }] })],
  [/does not allow the name "int"/, () => ({ fields: [{ name: "int", type: "int" }] })],
  [/cannot have a body/, () => ({ form: "interface", methods: [{ name: "m", body: "" }] })],
  [/cannot have a superclass/, () => ({ form: "interface", superclass: "a.Old" })],
  [/has no outline/, (project) => outlineOf(project.type("int"))],
])("a bad outline is an error: %s", async (message, outlineIn) => {
  await expect(generated(outlineIn)).rejects.toThrow(message);
});
