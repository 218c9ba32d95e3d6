import { renameType } from "../src/codemods/rename-type.ts";
import type { Entry } from "../src/engine/plan.ts";
import type { Files } from "./corpus.ts";
import { type Compilation, driftAfterRename } from "./javac.ts";
import { runSweep, type Trial } from "./sweep.ts";

/** Local and anonymous classes and their members, which no selector names (JLS 13.1), and what is no type. */
const UNNAMED = /\$\d|-info$/;

await runSweep({
  candidates: (original) => [...original.classes.keys()].filter((name) => !UNNAMED.test(name)),
  trial,
});

function trial(binaryName: string, original: Compilation, files: Files): Trial {
  const from = binaryName.replace(/^.*[.$]/, "");
  const to = unusedName(`${from}Renamed`, files);
  const renamed = binaryName.slice(0, -from.length) + to;
  return {
    forward: rename(binaryName, to),
    back: rename(renamed, from),
    words: [from, to],
    check: (result) => [
      ...(result.classes.has(renamed) ? [] : [`there is no class ${renamed}`]),
      ...(result.classes.has(binaryName) ? [`there is still a class ${binaryName}`] : []),
      ...driftAfterRename(original, result, from, to),
    ],
  };
}

function rename(binaryName: string, to: string): Entry {
  return { codemod: renameType, options: renameType.options.parse({ from: binaryName.replaceAll("$", "."), to }) };
}

/** A name in use could need qualifiers, which renaming back would rightly leave. */
function unusedName(name: string, files: Files): string {
  return [...files.values()].some((bytes) => bytes.includes(name)) ? unusedName(`${name}X`, files) : name;
}
