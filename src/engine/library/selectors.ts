import { parseSelector as parse, type Selector } from "../../java/model/selector.ts";

export { printSelector, type Selector } from "../../java/model/selector.ts";

/** Reads a selector in any of its spellings, and throws if the text is none. */
export function parseSelector(text: string): Selector {
  const selector = parse(text);
  if (!selector) throw new Error(`${JSON.stringify(text)} is no selector, such as shop.Cart or shop.Cart#add(int).`);
  return selector;
}
