import { once } from "node:events";
import { fileURLToPath } from "node:url";
import type { Worker } from "node:worker_threads";
import { afterAll, afterEach, expect, test } from "vitest";
import { startWithLargeStack } from "../../../bench/large-stack.ts";

let worker: Worker | undefined;
afterEach(async ({ task }) => {
  if (task.result?.state !== "fail") return;
  await worker?.terminate();
  worker = undefined;
});
afterAll(() => worker?.terminate());

/** What the uses of `probe` mean. A crash rejects, and a hang runs into the test's time limit. */
async function probes(text) {
  worker ??= startWithLargeStack(fileURLToPath(new URL("bind-all.ts", import.meta.url)));
  worker.postMessage(text);
  return (await once(worker, "message"))[0];
}

const times = (count, part) => Array.from({ length: count }, (_, index) => part(index)).join("");
const inMethod = (body, members = "") => `import java.util.*; import java.util.function.*;
class A { void probe(int value) {} void probe(String value) {} ${members} void run(A a, int n) { ${body} } }`;
const [INT, STRING, UNKNOWN] = ["A#probe(int)", "A#probe(java.lang.String)", "unknown"];

test.each([
  [
    "a call that fits nothing",
    inMethod("probe(1, 2); probe(a); probe(() -> 1); probe(1);"),
    [UNKNOWN, UNKNOWN, UNKNOWN, INT],
  ],
  [
    "undeclared names",
    inMethod("probe(nothing); probe(no.such().thing[0]); a.b.c.probe();"),
    [UNKNOWN, UNKNOWN, UNKNOWN],
  ],
  [
    "misplaced functions",
    inMethod("int x = y -> y.probe(); var f = z -> z.probe(); Object o = A::new; (w -> w).probe();"),
    [UNKNOWN, UNKNOWN, UNKNOWN],
  ],
  [
    "wrong type arguments",
    inMethod('Map<String> m; probe(m.get("")); List<int, A> l; l.get(0).probe(); new A<>().probe(1);'),
    [UNKNOWN, UNKNOWN, INT],
  ],
  [
    "a member of an ambiguous type",
    `import java.util.*; import java.sql.*; class A { void probe(long l) {} void probe(A a) {} void m(Date d) { probe(d.getTime()); } }`,
    [UNKNOWN],
  ],
  [
    "cyclic classes",
    inMethod(
      "new B().probe(); probe(new C().x);",
      "class B extends C { int x; } class C extends B {} class D extends D.E { class E {} }",
    ),
    [UNKNOWN, expect.any(String)],
  ],
  [
    "cyclic interfaces",
    inMethod("I i = () -> 1; i.probe();", "interface I extends J {} interface J extends I {}"),
    [UNKNOWN],
  ],
  [
    "cyclic bounds",
    inMethod(
      "",
      "<T extends U, U extends T> void m(T t) { t.probe(); probe(t); for (var x : t) x.probe(); t[0].probe(); }",
    ),
    [UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN],
  ],
  [
    "cyclic imports",
    "import static A.B.*; import static A.C.*; class A { class B extends X {} class C extends Y {} void m(B b) { b.probe(); } }",
    [UNKNOWN],
  ],
  ["cyclic constants", inMethod("probe(n > 0 ? X : 1); while (X == Y) {}", "static final int X = A.Y, Y = X;"), [INT]],
  [
    "cyclic variables",
    inMethod(
      "var x = x.probe(); var y = z, z = y; probe(z); var f = id(() -> f.probe()); for (var e : e) probe(e);",
      "<T> T id(Supplier<T> s) {}",
    ),
    [UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN],
  ],
  [
    "a class that is its own argument",
    inMethod("var x = new Box<>(x) { int y = x.probe(); };", "class Box<T> { Box(T t) {} }"),
    [UNKNOWN],
  ],
  [
    "expanding subtypes",
    inMethod(
      "probe(new C<A>());",
      "interface N<T> {} class C<X> implements N<N<? super C<C<X>>>> {} void probe(N<? super C<A>> n) {}",
    ),
    [UNKNOWN],
  ],
  [
    "bounds that restate themselves",
    inMethod(
      "",
      "class E<T extends List<E<? extends List<E<?>>>>> {} void probe(List<E<?>> e) {} void m(List<E<? extends List<E<?>>>> e) { probe(e); }",
    ),
    [expect.any(String)],
  ],
  [
    "a type that doubles with each call",
    inMethod(
      `probe(new B<A>()${".twice()".repeat(100)}.size());`,
      "class B<T> { B<Map<T, T>> twice() {} int size() {} }",
    ),
    [UNKNOWN],
  ],
  [
    "a type that doubles with each variable",
    inMethod(
      `var v0 = 1; ${times(100, (i) => `var v${i + 1} = pair(v${i}, v${i});`)} probe(v100.size());`,
      "<K, V> Map<K, V> pair(K k, V v) {}",
    ),
    [expect.any(String)],
  ],
  [
    "a type that doubles with each nested call",
    inMethod(`probe(${"twice(".repeat(40)}1${")".repeat(40)}.size());`, "<T> Map<T, T> twice(T t) {}"),
    [expect.any(String)],
  ],
  [
    "a missing library",
    `import lib.*; class A extends Base { void probe(int i) {} void m(Thing t) { probe(1); probe(t.size()); t.each(x -> x.probe()); } }`,
    [INT, UNKNOWN, UNKNOWN],
  ],
])("%s", async (_name, text, expected) => {
  expect(await probes(text)).toEqual(expected);
});

const GENERIC =
  "static <T> T id(T value) {} static <T> T get(Supplier<T> s) {} static int get(IntSupplier s, int n) {} <T> T on(Function<A, T> f) {} <T> T on(BiFunction<A, A, T> f) {}";

test.each([
  ["calls", `probe(new StringBuilder()${".append(n)".repeat(10_000)}.length());`, INT],
  ["fields", `probe(a${".next".repeat(10_000)}.size);`, INT],
  ["operators", `probe(""${" + n".repeat(10_000)});`, STRING],
  ["conditions", `if (a instanceof A b${" && n > 0".repeat(10_000)}) probe(b.size);`, INT],
  ["branches", `${"if (n > 0) n++; else ".repeat(10_000)} probe(n);`, INT],
  ["choices", `probe(${'n > 0 ? "" : '.repeat(150)} "");`, STRING],
  ["variables", `var v0 = 1; ${times(10_000, (i) => `var v${i + 1} = v${i};`)} probe(v10000);`, INT],
  ["lambdas", `probe(Optional.of("")${".map(x -> x.trim())".repeat(10_000)}.get());`, STRING],
  ["arguments", `probe(Map.ofEntries(${'Map.entry(1, ""), '.repeat(1000)} Map.entry(1, "")).get(1));`, STRING],
  ["missing calls side by side", `probe(lib.all(${"lib.of(x -> x.y(), z -> z), ".repeat(200)} n));`, UNKNOWN],
  [
    "missing calls in lambdas",
    `probe(${times(30, (i) => `lib.of(y -> y, x${i} -> `)}x0.y()${")".repeat(30)});`,
    UNKNOWN,
  ],
  ["nested calls", `probe(${"id(".repeat(15)}""${")".repeat(15)});`, STRING],
  ["calls nested too deeply to infer", `probe(${"id(".repeat(40)}""${")".repeat(40)});`, UNKNOWN],
  ["nested explicit lambdas", `probe(${"get(() -> ".repeat(30)}""${")".repeat(30)}.trim());`, STRING],
  ["nested implicit lambdas", `probe(${times(30, (i) => `on(x${i} -> `)}""${")".repeat(30)}.trim());`, STRING],
])("a long chain of %s", async (_name, body, expected) => {
  expect(await probes(inMethod(body, `A next; int size; ${GENERIC}`))).toEqual([expected]);
});

test("a long chain of superclasses", async () => {
  const classes = `class C0 { int size; } ${times(2000, (i) => `class C${i + 1} extends C${i} {}`)}`;
  expect(await probes(inMethod("probe(new C2000().size);", classes))).toEqual([INT]);
});

const ABSTRACT =
  "interface L extends I0 { void probe(); } interface R extends J0 { void probe(); } interface Both extends L, R {}";

test.each([
  ["a cycle", "interface I0 extends J0, Both {} interface J0 extends I0, Both {}"],
  [
    "a ladder of diamonds",
    `${times(60, (i) => `interface I${i} extends I${i + 1}, J${i + 1} {} interface J${i} extends I${i + 1}, J${i + 1} {}`)} interface I60 {} interface J60 {}`,
  ],
])("equivalent abstract methods below %s", async (_name, above) => {
  const [answer] = await probes(`${above} ${ABSTRACT} class A { void run(Both both) { both.probe(); } }`);
  expect(answer).toMatch(/^[LR]#probe|unknown/);
});
