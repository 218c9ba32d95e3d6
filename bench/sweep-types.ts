import { renameType } from "../src/codemods/rename-type.ts";
import type { Entry } from "../src/engine/plan.ts";
import { driftAfterRename } from "./javac.ts";
import { attempt, differingPaths, runSweep, type Subject, unusedName, type Verdict, verdictOn } from "./sweep.ts";

/** Local and anonymous classes and their members, which no selector names (JLS 13.1), and what is no type. */
const UNNAMED = /\$\d|-info$/;
const WHOLE_BUILD_EVERY = 25;

await runSweep({
  script: import.meta.url,
  corpora: ["java.net.http", "jdk.compiler", "guava"],
  count: 100,
  mostRefused: 0,
  async series(subject) {
    const candidates = [...(await subject.javac()).original.classes.keys()].filter((name) => !UNNAMED.test(name));
    return [{ name: "types", candidates, judge: (name, turn) => judge(subject, name, turn % WHOLE_BUILD_EVERY === 0) }];
  },
});

async function judge(subject: Subject, binaryName: string, isWhole: boolean): Promise<Verdict> {
  const { corpus, files } = subject;
  const from = binaryName.replace(/^.*[.$]/, "");
  // A name in use could need qualifiers, which renaming back would rightly leave.
  const to = unusedName(`${from}Renamed`, files);
  const renamed = binaryName.slice(0, -from.length) + to;
  const changed = await attempt(rename(binaryName, to), corpus, files);
  if ("outcome" in changed) return changed;
  const javac = await subject.javac();
  const [result, restored] = await Promise.all([
    javac.compile(changed, isWhole ? undefined : [from, to]),
    attempt(rename(renamed, from), corpus, changed),
  ]);
  if (result.errors.length > 0) return verdictOn(result.errors.map((error) => `javac: ${error}`));
  const notRestored =
    "outcome" in restored
      ? (restored.notes ?? [restored.outcome])
      : differingPaths(files, restored).map((path) => `${path} differs`);
  return verdictOn([
    ...(result.classes.has(renamed) ? [] : [`there is no class ${renamed}`]),
    ...(result.classes.has(binaryName) ? [`there is still a class ${binaryName}`] : []),
    ...driftAfterRename(javac.original, result, from, to),
    ...notRestored.map((fault) => `on the way back: ${fault}`),
  ]);
}

function rename(binaryName: string, to: string): Entry {
  return { codemod: renameType, options: renameType.options.parse({ from: binaryName.replaceAll("$", "."), to }) };
}
