import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll } from "vitest";
import { jdk } from "../requirements.ts";

/** One JVM for all the tests of a file, started on first use. */
export function useJava(options = []) {
  let server = null;
  let count = 0;
  afterAll(() => {
    if (!server) return;
    server.child.kill();
    rmSync(server.scratch, { recursive: true, force: true });
  });
  const start = () => {
    const program = join(import.meta.dirname, "CompileAndRun.java");
    const child = spawn(jdk.tool("java"), ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", ...options, program], {
      stdio: ["pipe", "pipe", "inherit"],
    });
    const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    return { child, replies, scratch: mkdtempSync(join(tmpdir(), "jsnipe-java-")) };
  };

  /** Compiles files, given as text by path, and runs `app.Main` if there is one. Throws with javac's words. */
  return async (files, classPath = []) => {
    server ??= start();
    const sources = join(server.scratch, `sources-${++count}`);
    const classes = join(server.scratch, `classes-${count}`);
    mkdirSync(classes);
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(sources, name)), { recursive: true });
      writeFileSync(join(sources, name), text.replace(/^\ufeff/, ""));
    }
    server.child.stdin.write(`${sources}\t${classes}\t${[...classPath, classes].join(delimiter)}\n`);
    const { value } = await server.replies.next();
    const printed = readFileSync(`${classes}.txt`, "utf8");
    if (value !== "true") throw new Error(printed);
    return { classes, printed };
  };
}
