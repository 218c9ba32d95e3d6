import assert from "node:assert/strict";
import { parseSelector, printSelector } from "../../../src/java/model/selector.ts";
import { mutateText } from "../mutate.ts";

const SAMPLES = [
  "shop.Cart",
  "shop/Cart$Line#count",
  "Cart#add(int, java.util.Map<K, List<? extends V>>[], String...)",
  "shop.Cart<T>#total(): long",
  "<shop.Cart: java.util.List<T> lines(int,byte[])>",
  "<shop.Cart: int[] sizes>",
];
const WORDS = [..."a a. a, a< . / # ( ) < > <> <a> [ ] [] ... , : ? $ 1 é 𐐀 \ud801".split(" "), " ", "\n"];

export const selector = {
  name: "selectors",
  quick: 2000,
  words: WORDS,
  sample: (random) => random.pick(SAMPLES),
  mutate: (random, text) => mutateText(random, text, WORDS),
  read: parseSelector,
  accepts(text) {
    const parsed = parseSelector(text);
    if (!parsed) return false;
    // Messages print a selector for the user to paste back, without its type.
    const untyped = parsed.member ? { ...parsed, member: { ...parsed.member, type: undefined } } : parsed;
    assert.deepEqual(parseSelector(printSelector(parsed)), untyped);
    return true;
  },
};
