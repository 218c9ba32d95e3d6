/**
 * Lowers every .java file under a folder, and checks the tree against an independent scan of the text.
 *
 *     npx jiti bench/lower-jdk.ts FOLDER [EVERY_NTH_FILE]
 */

import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  type CompilationUnit,
  descendants,
  docCommentsOf,
  JavaSyntaxError,
  nameText,
  parseUnit,
  skimPackage,
  skimTopLevelTypes,
} from "../src/java/syntax/index.ts";
import { RESERVED_WORDS } from "../src/java/syntax/text/words.ts";

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|"""(?:\\[\s\S]|[^\\])*?"""|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|0[xX][\w.]*(?:[pP][+-]\w+)?|\.?\d[\w.]*|non-sealed\b|([\p{L}\p{Sc}_][\p{L}\p{N}\p{M}\p{Sc}_]*)/gu;
const CONTEXTUAL =
  /^(?:_|var|yield|record|sealed|permits|when|module|open|opens|requires|transitive|exports|to|uses|provides|with)$/;

/** Each word outside comments and literals, by the offset at which it starts. */
function scanWords(text: string): Map<number, string> {
  const offsets: number[] = [];
  let code = text;
  if (text.includes("\\u")) {
    code = "";
    for (const { 0: piece, 1: digits, index } of text.matchAll(/\\u+([\da-fA-F]{4})|\\\\|[\s\S]/g)) {
      const translated = digits ? String.fromCharCode(Number.parseInt(digits, 16)) : piece;
      for (let unit = 0; unit < translated.length; unit++) offsets.push(index + unit);
      // These two end a line for a regular expression, but not for Java.
      code += translated.replace(/[\u2028\u2029]/, " ");
    }
  }
  const words = new Map<number, string>();
  for (const { 1: word, index } of code.matchAll(TOKEN)) if (word) words.set(offsets[index] ?? index, word);
  return words;
}

function check(unit: CompilationUnit): { identifiers: number; faults: string[] } {
  const { text } = unit;
  const words = scanWords(text);
  const faults: string[] = [];
  let identifiers = 0;
  let reached = 0;
  for (const node of descendants(unit)) {
    const { parent, start, end } = node;
    if (!parent || start < parent.start || end > parent.end || start < reached)
      faults.push(`${start}: stray ${node.kind}`);
    reached = start;
    if (node.kind !== "Identifier") continue;
    identifiers++;
    const written = text.slice(start, end);
    const isRight = words.get(start) === node.text && (written === node.text || written.includes("\\u"));
    if (!isRight) faults.push(`${start}: misplaced ${node.text}`);
    words.delete(start);
  }
  for (const [start, word] of words) {
    if (!RESERVED_WORDS.has(word) && !CONTEXTUAL.test(word)) faults.push(`${start}: lost ${word}`);
  }
  for (const node of docCommentsOf(unit).flatMap((comment) => [...descendants(comment)])) {
    if (node.kind !== "Identifier") continue;
    identifiers++;
    if (text.slice(node.start, node.end) !== node.text) faults.push(`${node.start}: misplaced ${node.text} in Javadoc`);
  }
  if (skimPackage(text) !== (unit.package ? nameText(unit.package.name) : "")) faults.push("skimmed another package");
  if (skimTopLevelTypes(text).join() !== unit.types.map(({ name }) => name.text).join())
    faults.push("skimmed other types");
  return { identifiers, faults };
}

const [folder, step = "1"] = process.argv.slice(2);
if (!folder) {
  console.error(`Usage: npx jiti bench/${basename(import.meta.url)} FOLDER [EVERY_NTH_FILE]`);
  process.exit(2);
}
const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".java"))
  .sort()
  .filter((_, index) => index % Number(step) === 0);
const total = { files: paths.length, lines: 0, nodes: 0, identifiers: 0, failed: 0, outlineMs: 0, bodiesMs: 0 };
for (const path of paths) {
  const text = readFileSync(join(folder, path), "utf8");
  total.lines += text.split("\n").length - 1;
  let faults: string[];
  try {
    const started = performance.now();
    const unit = parseUnit(path, text);
    const outlined = performance.now();
    for (const _ of descendants(unit)) total.nodes++;
    total.outlineMs += outlined - started;
    total.bodiesMs += performance.now() - outlined;
    const checked = check(unit);
    total.identifiers += checked.identifiers;
    faults = checked.faults;
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    faults = [`${error.offset}: ${error.message}`];
  }
  if (faults.length === 0) continue;
  total.failed++;
  console.error(`${path}: ${faults.slice(0, 3).join("; ")}`);
}
console.table({ ...total, outlineMs: Math.round(total.outlineMs), bodiesMs: Math.round(total.bodiesMs) });
process.exitCode = total.failed > 0 || paths.length === 0 ? 1 : 0;
