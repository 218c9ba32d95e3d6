/** Projects on either side of each limit that the docs state. The figures are the docs', not the code's constants. */

import { zipSync } from "fflate";

export interface Probe {
  readonly name: string;
  readonly files: () => Readonly<Record<string, string | Uint8Array>>;
  readonly config: object;
  /** The exit status, and a part of the patch or of the messages. */
  readonly expected: { readonly status: number; readonly says: string };
  /** MiB of heap, and seconds. */
  readonly caps: { readonly memory: number; readonly seconds: number };
}

const MI = 1024 * 1024;
const SMALL = { memory: 128, seconds: 20 };

// The new name is no longer than the old, since the limits hold for the edited file too.
const RENAME = [{ use: "rename-method", from: "A#probe(int)", to: "found" }];
const RENAMED = { status: 0, says: "found(1" };
const OVER_LIMIT = { status: 3, says: "file-over-limit" };
const UNDECIDABLE = { status: 3, says: "undecidable-use" };

const inClass = (members: string): string =>
  `class A {\nstatic int probe(int n) { return n; }\nstatic int probe(String s) { return 0; }\n${members}\n}\n`;
const inMethod = (body: string, members = ""): string => inClass(`${members}\nvoid run(int n) {\n${body}\n}`);
const nested = (open: string, core: string, close: string, depth: number): string =>
  open.repeat(depth) + core + close.repeat(depth);

function java(name: string, text: () => string, expected: Probe["expected"], rest: Partial<Probe> = {}): Probe {
  return { name, files: () => ({ "A.java": text() }), config: { codemods: RENAME }, expected, caps: SMALL, ...rest };
}

function fileOf(length: number, line: (index: number) => string): string {
  const lines: string[] = [];
  let left = length - inMethod("probe(1);").length;
  for (let next = line(0); next.length <= left; next = line(lines.length)) {
    lines.push(next);
    left -= next.length;
  }
  return inMethod("probe(1);", lines.join("") + " ".repeat(left));
}

const comment = (): string => `// ${"é€ ".repeat(30)}\n`;
const method = (index: number): string => `/** Sums. */
int sum${index}(int[] values, int limit) {
${"    for (int value : values) if (value < limit) limit += Math.max(value, 2) * values.length;\n".repeat(8)}    return limit;
}\n`;
const field = (index: number): string => `static final int FIELD_${index} = ${index};\n`;

const SIZE = [
  java("32 Mi characters of comments", () => fileOf(32 * MI, comment), RENAMED, { caps: { memory: 512, seconds: 60 } }),
  java("32 Mi characters of methods", () => fileOf(32 * MI, method), RENAMED, { caps: { memory: 1024, seconds: 60 } }),
  // Memory goes with the number of declarations, and 32 Mi characters of these need more than 4 GiB.
  java("4 Mi characters of fields", () => fileOf(4 * MI, field), RENAMED, { caps: { memory: 1024, seconds: 60 } }),
  java("32 Mi characters and one", () => fileOf(32 * MI + 1, method), OVER_LIMIT, {
    caps: { memory: 256, seconds: 20 },
  }),
];

/** Each nests this many levels in all, with the brackets of the class, the method and the call. */
const NESTINGS: Readonly<Record<string, (levels: number) => string>> = {
  parentheses: (levels) => inMethod(`n = ${nested("(", "probe(1)", ")", levels - 3)};`),
  calls: (levels) => inMethod(`${nested("probe(", "1", ")", levels - 2)};`),
  blocks: (levels) => inMethod(nested("{", "probe(1);", "}", levels - 3)),
  lambdas: (levels) => inMethod(nested("{ Runnable r = () -> ", "{ probe(1); }", "; }", levels - 4)),
  classes: (levels) => {
    const heads = Array.from({ length: levels - 2 }, (_, index) => `class C${index} {`);
    return inClass(`${heads.join("")} int n = probe(1); ${"}".repeat(heads.length)}`);
  },
};

// Levels are counted from the body that is parsed, and classes by the parser's rules, so a few more than 200 may pass.
const NESTING = Object.entries(NESTINGS).flatMap(([kind, text]) => [
  java(`200 levels of ${kind}`, () => text(200), RENAMED),
  kind === "classes"
    ? java(`220 levels of ${kind}`, () => text(220), OVER_LIMIT)
    : java(`202 levels of ${kind}`, () => text(202), OVER_LIMIT),
]);

const CHAINS = Object.entries({
  operators: `probe(1${" + n".repeat(10_000)});`,
  calls: `probe(1 + ""${".trim()".repeat(10_000)}.length());`,
  "else if": `${"if (n > 0) n++; else ".repeat(10_000)}probe(1);`,
}).map(([kind, body]) => java(`a chain of 10,000 ${kind}`, () => inMethod(body), RENAMED));

const NULLS = { config: { codemods: [{ use: "report-null-dereference" }] } };
const withSteps = (count: number): string => inMethod(`String s = null;\n${"n++;\n".repeat(count)}s.length();`);
const FLOW = [
  java("just under 20,000 steps", () => withSteps(6600), { status: 0, says: "s is always null" }, NULLS),
  java("just over 20,000 steps", () => withSteps(6700), { status: 0, says: "flow-over-limit" }, NULLS),
];

const GENERIC = `static <T> T id(T value) { return value; }
interface Pair<K, V> {}
interface Box<T> { Box<Pair<T, T>> twice(); int size(); }
Box<A> box;`;
const calls = (depth: number): string => inMethod(`probe(${nested("id(", "1", ")", depth)});`, GENERIC);
const doubled = (times: number): string => inMethod(`probe(box${".twice()".repeat(times)}.size());`, GENERIC);
const entries = (count: number): string =>
  inMethod(`probe(java.util.Map.ofEntries(${Array(count).fill('java.util.Map.entry("", 1)').join(", ")}).get(""));`);
const INFERENCE = [
  java("bounds from 1,000 generic arguments", () => entries(1000), { status: 0, says: "found(java.util" }),
  java("bounds from 4,000 generic arguments", () => entries(4000), UNDECIDABLE),
  java("32 nested generic calls", () => calls(32), { status: 0, says: "found(id(" }),
  java("34 nested generic calls", () => calls(34), UNDECIDABLE),
  java("a type of 512 parts", () => doubled(8), { status: 0, says: "found(box" }),
  java("a type of 1,024 parts", () => doubled(9), UNDECIDABLE),
];

/** `public class B { public static int n; }`, filled up with an attribute that means nothing (JVMS 4.7.1). */
function classOfSize(size: number): Buffer {
  const u2 = (...numbers: number[]): number[] => numbers.flatMap((number) => [number >> 8, number & 255]);
  const text = (value: string): number[] => [1, ...u2(value.length), ...Buffer.from(value)];
  const pool = [text("B"), [7, ...u2(1)], text("java/lang/Object"), [7, ...u2(3)], text("n"), text("I")];
  const head = [...u2(0xcafe, 0xbabe, 0, 52, 7), ...pool.flat(), ...u2(0x21, 2, 4, 0, 1, 9, 5, 6, 0, 0, 1, 5)];
  const bytes = Buffer.alloc(size);
  bytes.set(head);
  bytes.writeUInt32BE(size - head.length - 4, head.length);
  return bytes;
}

function jar(name: string, size: number, expected: Probe["expected"]): Probe {
  const files = (): ReturnType<Probe["files"]> => ({
    "A.java": inMethod("probe(B.n);"),
    "library.jar": zipSync({ "B.class": classOfSize(size) }, { level: 1 }),
  });
  return { name, files, config: { classpath: ["library.jar"], codemods: RENAME }, expected, caps: SMALL };
}

const JARS = [
  jar("a jar's entry of 64 MiB", 64 * MI, { status: 0, says: "found(B.n)" }),
  jar("a jar's entry of 64 MiB and a byte", 64 * MI + 1, { status: 2, says: "B.class is larger than 64" }),
];

export const PROBES: readonly Probe[] = [...NESTING, ...CHAINS, ...FLOW, ...INFERENCE, ...JARS, ...SIZE];
