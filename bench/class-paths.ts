import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { buildLayout } from "../src/engine/build/index.ts";
import { memorySnapshot, Workspace } from "../src/engine/files/index.ts";
import { maven } from "./corpus.ts";

const SCOPES = { main: "compile", test: "test" };

/** Compares both class paths of a folder's POM with Maven's, which also fills the cache. */
function agrees(folder: string, scratch: string): boolean {
  const listed = Object.entries(SCOPES).map(([set, scope]) => {
    const output = join(scratch, `${scope}.txt`);
    maven(folder, "build-classpath", [`-DincludeScope=${scope}`, `-Dmdep.outputFile=${output}`]);
    return { set, expected: readFileSync(output, "utf8").trim().split(delimiter).filter(Boolean) };
  });
  const layout = buildLayout(Workspace.open(memorySnapshot({ "pom.xml": readFileSync(join(folder, "pom.xml")) })));
  const results = listed.map(({ set, expected }) => {
    // Every module has these two roots, wherever its sources are.
    const root = `target/generated-${set === "test" ? "test-" : ""}sources`;
    const { libraries } = layout.sourceSetOf(`${root}/A.java`, root);
    const isSame = libraries.join() === expected.join();
    console.log(
      `${basename(folder)} (${set}): ${expected.length} jars, ${isSame ? "the same, in order" : "different"}`,
    );
    for (const jar of expected) if (!libraries.includes(jar)) console.log(`  lacks ${basename(jar)}`);
    for (const jar of libraries) if (!expected.includes(jar)) console.log(`  adds ${basename(jar)}`);
    return isSame;
  });
  return results.every(Boolean);
}

const scratch = mkdtempSync(join(tmpdir(), "jsnipe-class-paths-"));
try {
  const folders = process.argv.slice(2);
  if (folders.length === 0) console.error("Usage: npx jiti bench/class-paths.ts FOLDER…, each with a pom.xml");
  const results = folders.map((folder) => agrees(folder, scratch));
  process.exitCode = results.length > 0 && results.every(Boolean) ? 0 : 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
