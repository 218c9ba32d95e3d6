import { moveMember } from "../src/codemods/move-member.ts";
import { moveType } from "../src/codemods/move-type.ts";
import { identifierAt, type Node, parseUnit } from "../src/java/syntax/index.ts";
import { type Bindings, javacBindings, placeOf, type Target } from "./bindings.ts";
import type { Files } from "./corpus.ts";
import { attempt, runSweep, type Subject, shuffled, type Verdict, verdictOn } from "./sweep.ts";
import { affectedPaths, type Move, moveDrift } from "./sweep-move-drift.ts";
import { textOf } from "./sweep-renames.ts";

const KINDS: Readonly<Record<string, RegExp>> = {
  "top-level types": /^[^$#]+$/,
  "static nested types": /^[^#]+\$[^#]+$/,
  "static methods": /#\w+\(/,
  "static fields": /#\w+$/,
};
const WHOLE_BUILD_EVERY = 13;

await runSweep({
  script: import.meta.url,
  corpora: ["guava", "jdk.compiler"],
  count: 13,
  mostRefused: 0.05,
  async series(subject) {
    const bindings = javacBindings(subject.jdk, subject.corpus);
    // No selector names what is in a local or anonymous class (JLS 13.1).
    const named = [...bindings.signatures].filter(([, signature]) => !/\$\d/.test(signature));
    const places = new Map(named.map(([place, signature]) => [signature, place]));
    return Object.entries(KINDS).map(([name, pattern]) => ({
      name,
      candidates: [...places.keys()].filter((signature) => pattern.test(signature)),
      async judge(candidate, turn) {
        if (!isMovable(declarationAt(subject.files, places.get(candidate)))) return undefined;
        return judge(subject, bindings, moveOf(subject, places, candidate), turn % WHOLE_BUILD_EVERY === 0);
      },
    }));
  },
});

async function judge(subject: Subject, bindings: Bindings, move: Move, isWhole: boolean): Promise<Verdict> {
  const { corpus, files } = subject;
  const start = performance.now();
  const changed = await attempt(move.entry, corpus, files);
  const summary = `to ${move.to} in ${((performance.now() - start) / 1000).toFixed(1)} s`;
  const verdict = "outcome" in changed ? changed : verdictOn(await faultsOf(subject, bindings, changed, move, isWhole));
  return { ...verdict, notes: [summary, ...(verdict.notes ?? [])] };
}

async function faultsOf(
  subject: Subject,
  bindings: Bindings,
  changed: Files,
  move: Move,
  isWhole: boolean,
): Promise<string[]> {
  const javac = await subject.javac();
  const before = { files: subject.files, bindings };
  const after = { files: changed, bindings: await javac.bind(changed, affectedPaths(before, changed, move)) };
  const { errors } = isWhole ? await javac.compile(changed) : after.bindings;
  return errors.length > 0 ? errors.map((error) => `javac: ${error}`) : moveDrift(before, after, move);
}

function declarationAt(files: Files, place: Target = ""): Node | undefined {
  const { path = "", offset = 0 } = placeOf(place) ?? {};
  const node = identifierAt(parseUnit(path, textOf(files, path)), offset)?.parent;
  return node?.kind === "VariableDeclarator" ? node.parent : node;
}

/** What is top-level or static, in writing or by implication (JLS 8.9, 8.10, 9.3, 9.5). Enum constants are not. */
function isMovable(node: Node | undefined): boolean {
  if (node?.kind !== "TypeDeclaration" && node?.kind !== "FieldDeclaration" && node?.kind !== "MethodDeclaration")
    return false;
  if (node.modifiers.some(({ keyword }) => keyword === "static")) return true;
  if (node.kind === "TypeDeclaration" && (node.form !== "class" || node.parent.kind === "CompilationUnit")) return true;
  const owner = node.parent.parent;
  return node.kind !== "MethodDeclaration" && owner?.kind === "TypeDeclaration" && owner.form === "interface";
}

/** The seed chooses a destination that lacks the name, as a user would. */
function moveOf({ files, seed }: Subject, places: ReadonlyMap<Target, Target>, from: Target): Move {
  const [owner = "", member] = from.split("#");
  const name = member?.replace(/\(.*/, "") ?? owner.replace(/^.*[.$]/, "");
  const ordered = (choices: readonly string[]): string[] => shuffled(choices, `${seed} ${from}`);
  const packageOf = (type: Target): string => type.slice(0, type.lastIndexOf("."));
  const home = packageOf(owner);
  const types = [...places.keys()].filter((each) => !/[$#]/.test(each));
  const ways = member ? [] : ["other package", "new package", ...(owner.includes("$") ? ["own package"] : [])];
  const [way] = ordered([...ways, "near type", "any type"]);
  const packages = ordered([...new Set(types.map(packageOf))].filter((each) => each !== home));
  const wanted = way === "own package" ? [home] : way === "other package" ? packages : [];
  const toPackage = wanted.find((each) => !places.has(`${each}.${name}`)) ?? `${home}.moved`;

  const taken = new Set([...places.keys()].map((each) => each.replace(/\(.*/, "")));
  const suits = (type: Target): boolean => {
    if (`${owner}$`.startsWith(`${type}$`) || type.endsWith(`.${name}`)) return false;
    const node = taken.has(`${type}${member ? "#" : "$"}${name}`) ? undefined : declarationAt(files, places.get(type));
    return node?.kind === "TypeDeclaration" && node.form !== "annotation";
  };
  const near = way === "near type" ? types.filter((each) => packageOf(each) === home) : [];
  const toType = way?.endsWith("type") ? [...ordered(near), ...ordered(types)].find(suits) : undefined;
  const options = { from, widen: true, ...(toType ? { toType } : { toPackage }) };
  if (member) {
    const entry = { codemod: moveMember, options: moveMember.options.parse(options) };
    return { entry, name, from, to: `${toType}#${member}` };
  }
  const entry = { codemod: moveType, options: moveType.options.parse(options) };
  return { entry, name, from, to: toType ? `${toType}$${name}` : `${toPackage}.${name}` };
}
