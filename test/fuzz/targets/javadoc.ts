import assert from "node:assert/strict";
import { referencesIn } from "../../../src/java/syntax/doc/tags.ts";
import { descendants } from "../../../src/java/syntax/index.ts";
import { mutateText } from "../mutate.ts";

const BODIES = [
  "{@link java.base/a.B#f(int[], List<? extends C> c, D...) text}",
  "{@code {@link A} {}} {@linkplain Map<K, a.V>#get}",
  "@param <T> its\n@throws a.B if",
  '{@value %04x #MASK} {@value "%d %s" A#B}',
  "@see A##anchor\n@serialField size B",
  '{@snippet :\n  a(); // @link substring="a" target="A#a()"\n}',
  "[text][a.B#f(int\\[\\])] `[C]` [d](e) [F][]\n\n[g]: https://example.com 'h'",
  "- item\n\n      [A]\n```\n[B]\n```\n{@link C} ``[D]` ``",
];

const WORDS = [
  ...`{@link {@code {@literal {@snippet {@value {@inheritDoc @see @param @serialField @link target= { } ( ) < > [ ] [] \\[
    \\ \` \`\` \`\`\` ~~~ # ## % " ' : , . ... ? extends int A A. A, A< a/ * - 1. [a] [a]: é 𐐀 \u200b {@code} \`a\``.split(
    /[ \n]+/,
  ),
  ...[" ", "    ", "\t", "\n", "\r", "\n\n"],
];

const comments = (body) => [`/** ${body.replaceAll("\n", "\n * ")} */`, `/// ${body.replace(/\n|\r/g, "$&/// ")}`];
const read = (comment) => referencesIn(comment, (index) => index);

export const javadoc = {
  name: "Javadoc",
  quick: 2000,
  words: WORDS,
  sample: (random) => random.pick(BODIES),
  mutate: (random, body) => mutateText(random, body, WORDS),
  read: (body) => comments(body).map(read),
  /** No comment is an error, so one counts as rejected where a form of it has no reference. */
  accepts(body) {
    const counts = comments(body).map((comment) => {
      const references = read(comment);
      for (const reference of references) {
        assert(reference.start >= 3 && reference.end <= comment.length, "a reference lies outside its comment");
        for (const { kind, text, parent, start, end } of descendants(reference)) {
          assert(parent.start <= start && start <= end && end <= parent.end, `${kind} lies outside its ${parent.kind}`);
          if (kind === "Identifier") assert.equal(comment.slice(start, end).replaceAll("\u200b", ""), text);
        }
      }
      return references.length;
    });
    return !counts.includes(0);
  },
};
