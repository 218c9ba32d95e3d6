import { join, resolve } from "node:path";
import picomatch from "picomatch";
import { textIfPresent } from "../disk/access.ts";
import { textAttribute } from "../line-ends.ts";
import { byteWise, childOf, folderOf, nameOf } from "../paths.ts";
import type { GitConfig, TextAttribute } from "../store.ts";
import { hasBytes } from "../stored-snapshot.ts";
import { expandHome, userFile } from "./config.ts";
import { type Database, readBlob } from "./objects.ts";
import { committedFiles } from "./trees.ts";
import { unsupported } from "./unsupported.ts";

interface Rule {
  matches(path: string): boolean;
  readonly values: readonly (readonly [name: string, value: string])[];
}

const aboutLineEnds = /^[-!]?(text|crlf|eol|binary)(=|$)/;
const gitGlob = { dot: true, nobrace: true, noextglob: true, nonegate: true, posix: true, literalBrackets: false };

/** Reads the part of gitattributes(5) that is about line ends. */
export async function textAttributes(
  database: Database,
  config: GitConfig,
  commit: string,
  paths: readonly string[],
): Promise<Map<string, TextAttribute>> {
  const files = (await committedFiles(database, commit))
    .filter((file) => hasBytes(file) && nameOf(file.path) === ".gitattributes")
    .sort((a, b) => a.path.length - b.path.length);
  // From the weakest rule to the strongest.
  const rules = rulesIn(
    "",
    textIfPresent(resolve(expandHome(config("core.attributesfile") ?? userFile("attributes")))),
  );
  for (const { path, id } of files) rules.push(...rulesIn(folderOf(path), (await readBlob(database, id)).toString()));
  rules.push(...rulesIn("", textIfPresent(join(database.gitdir, "info/attributes"))));

  return new Map(
    paths.map((path) => {
      const values = new Map(rules.flatMap((rule) => (rule.matches(path) ? rule.values : [])));
      return [path, textAttribute((name) => values.get(name))];
    }),
  );
}

function rulesIn(folder: string, text = ""): Rule[] {
  const prefix = childOf(folder, "");
  return text.split("\n").flatMap((line) => {
    const [pattern = "", ...words] = byteWise(line.trim()).split(/\s+/);
    const values = words.filter((word) => aboutLineEnds.test(word)).map(attributeValue);
    if (pattern.startsWith("#") || values.length === 0) return [];
    // A macro, a quoted pattern, or what picomatch reads in another way than git.
    if (/^\[attr\]|["()|]|\]\+|\*{3}|[^/]\*\*\//.test(pattern))
      throw unsupported(`the line \`${line.trim()}\` in a .gitattributes file`);
    const glob = pattern.includes("/") ? pattern.replace(/^\/(?=.)/, "") : `**/${pattern}`;
    // For picomatch, `a/**` also matches a file named `a`.
    const isMatch = picomatch(glob.replace(/\/\*\*$/, "/**/*"), gitGlob);
    return [
      { values, matches: (path: string) => path.startsWith(prefix) && isMatch(byteWise(path.slice(prefix.length))) },
    ];
  });
}

function attributeValue(word: string): [name: string, value: string] {
  if (word === "binary") return ["text", "unset"];
  if (word.startsWith("-")) return [word.slice(1), "unset"];
  if (word.startsWith("!")) return [word.slice(1), "unspecified"];
  const [name = "", value = "set"] = word.split("=");
  return [name, value];
}
