import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import delegate from "../../examples/delegate/codemod.ts";
import fluentSetters from "../../examples/fluent-setters/codemod.ts";
import { defineCodemod, openProject, testCodemod, z } from "../../src/index.ts";
import { jdk, testWithJdk } from "../requirements.ts";

test("fluent-setters adds a setter for each field that can change", async () => {
  const fields = "class Box<T> {\n  static int count;\n  final int id = 0;\n  int size;\n  T[] items;\n";
  const setter = (name, type, field) =>
    `\n  public Box<T> ${name}(${type} ${field}) {\n    this.${field} = ${field};\n    return this;\n  }\n`;
  const { files } = await testCodemod(fluentSetters({ type: "Box" }), {
    before: `${fields}}\n`,
    after: `${fields}${setter("withSize", "int", "size")}${setter("withItems", "T[]", "items")}}\n`,
  });
  expect(files).toHaveLength(1);
});

test("delegate forwards inherited methods, and keeps two variables of one name apart", async () => {
  const { files } = await testCodemod(delegate({ of: "a.Sink", type: "a.Pipe" }), {
    before: {
      "a/Base.java":
        "package a;\n\ninterface Base<E> {\n\t<T> T put(E item, T... rest) throws java.io.IOException;\n}\n",
      "a/Sink.java": "package a;\n\ninterface Sink<T extends Number> extends Base<T> {\n\tstatic void no() {}\n}\n",
    },
    after: {
      "a/Pipe.java": `package a;

import java.io.IOException;

/** Passes every call on to another {@link Sink}. */
public class Pipe<T extends Number> implements Sink<T> {
	private final Sink<T> delegate;

	public Pipe(Sink<T> delegate) {
		this.delegate = delegate;
	}

	@Override
	public <T2> T2 put(T item, T2... rest) throws IOException {
		return this.delegate.put(item, rest);
	}
}
`,
    },
  });
  expect(files).toHaveLength(1);
});

const LISTER = `import java.lang.reflect.Modifier;
import java.nio.file.*;

class Lister {
  public static void main(String[] args) throws Exception {
    FileSystem image = FileSystems.getFileSystem(java.net.URI.create("jrt:/"));
    for (String folder : new String[] {"java.base/java/util", "java.sql/java/sql"})
      for (Path file : Files.newDirectoryStream(image.getPath("/modules/" + folder), "*.class")) {
        String name = file.subpath(2, 5).toString().replace(".class", "").replace('/', '.');
        Class<?> type = Class.forName(name, false, ClassLoader.getSystemClassLoader());
        boolean isPublic = true;
        for (Class<?> level = type; level != null; level = level.getEnclosingClass())
          isPublic &= Modifier.isPublic(level.getModifiers());
        if (isPublic && type.isInterface() && !type.isSealed()) System.out.println(type.getCanonicalName());
      }
  }
}`;

testWithJdk("delegate compiles for every public interface of java.util and java.sql that is not sealed", async () => {
  const folder = mkdtempSync(join(tmpdir(), "jsnipe-delegate-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const start = (tool, args) => execFileSync(jdk.tool(tool), args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
  writeFileSync(join(folder, "Lister.java"), LISTER);
  const names = start("java", ["Lister.java"]).trim().split(/\s+/);
  const run = (context) => {
    for (const of of names) delegate.run({ ...context, options: { of, type: `out.For_${of.replaceAll(".", "_")}` } });
  };
  const all = defineCodemod({ id: "all", summary: "Delegate to all.", options: z.strictObject({}), run });
  const { files } = await (await openProject({ files: {} })).run(all({}));
  for (const { after } of files) writeFileSync(join(folder, basename(after.path)), after.bytes);
  start("javac", ["-J-XX:TieredStopAtLevel=1", "-d", ".", ...files.map(({ after }) => basename(after.path))]);
  expect(names.length).toBeGreaterThan(50);
  expect(readdirSync(join(folder, "out"))).toHaveLength(names.length);
});
