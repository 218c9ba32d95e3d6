import fc from "fast-check";
import { expect, test } from "vitest";
import { parseUnit, unlessUnparsable } from "../../../src/java/syntax/index.ts";

const HEADERS = [
  '@Override @Quiet("x") // why\n public static <T extends @Sure List<T>, U> Map.Entry<T, ? super U[]>[] of(final T a, int... b) throws A, B {}',
  "protected abstract void run(@Sure List<Map<?, Set<A>>> all, long[] ids);",
  "private Cart(int size) {}",
  "default boolean is() {}",
];
const WORDS =
  "public static default native final void int var record yield class this _ a A @A < > , . ... ? extends [] ( ) throws ; //".split(
    " ",
  );

test("a fault in a method's header shows when the file is first read, and never later", () => {
  const edit = fc.tuple(fc.nat(80), fc.nat(1), fc.constantFrom("", " ", ...WORDS, ...WORDS.map((word) => `${word} `)));
  let valid = 0;
  function isSettled(form, header, edits) {
    const tokens = header.match(/\w+|\.\.\.|./gs);
    for (const [at, removed, word] of edits) tokens.splice(at % tokens.length, removed, word);
    const unit = unlessUnparsable(() => parseUnit("Cart.java", `${form} Cart { ${tokens.join("")} }`));
    const methods = unit?.types[0].body.members.filter(({ kind }) => kind === "MethodDeclaration") ?? [];
    valid += methods.length;
    return methods.every((method) => Array.isArray(method.parameters));
  }
  const forms = fc.constantFrom("class", "interface");
  fc.assert(
    fc.property(forms, fc.constantFrom(...HEADERS), fc.array(edit, { minLength: 1, maxLength: 2 }), isSettled),
    {
      numRuns: 20_000,
      seed: 1,
    },
  );
  expect(valid).toBeGreaterThan(1000);
});
