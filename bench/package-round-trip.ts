import { renamePackage } from "../src/codemods/rename-package.ts";
import type { Entry } from "../src/engine/plan.ts";
import { type Compilation, driftAfterRename } from "./javac.ts";
import { attempt, differingPaths, runSweep, type Subject, type Verdict, verdictOn } from "./sweep.ts";

const [FROM, TO] = ["com.google.common", "org.example.shaded.guava"];

await runSweep({
  script: import.meta.url,
  corpora: ["guava"],
  count: 1,
  mostRefused: 0,
  series: async (subject) => [{ name: "packages", candidates: [FROM], judge: () => judge(subject) }],
});

async function judge(subject: Subject): Promise<Verdict> {
  const { corpus, files } = subject;
  const changed = await attempt(rename(FROM, TO), corpus, files);
  if ("outcome" in changed) return changed;
  const javac = await subject.javac();
  const [result, restored] = await Promise.all([javac.compile(changed), attempt(rename(TO, FROM), corpus, changed)]);
  if (result.errors.length > 0) return verdictOn(result.errors.map((error) => `javac: ${error}`));
  if ("outcome" in restored) return restored;
  return verdictOn([
    ...[...result.classes.keys()].filter((name) => name.startsWith(FROM)).map((name) => `there is still ${name}`),
    ...driftAfterRename(dotted(javac.original), dotted(result), FROM, TO),
    ...differingPaths(files, restored).map((path) => `on the way back: ${path} differs`),
  ]);
}

/** A class file spells a package with `/`, and with `$` in the name of the table for a switch on an enum. */
function dotted({ errors, classes }: Compilation): Compilation {
  const spell = (constant: string): string => constant.replace(constant.startsWith("$SwitchMap") ? /\$/g : /\//g, ".");
  return { errors, classes: new Map([...classes].map(([name, constants]) => [name, constants.map(spell)])) };
}

function rename(from: string, to: string): Entry {
  return { codemod: renamePackage, options: renamePackage.options.parse({ from, to }) };
}
