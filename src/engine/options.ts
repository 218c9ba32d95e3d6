import { parseSelector, type Selector } from "../java/model/selector.ts";

/** The selector in an option that its schema has accepted. */
export function selectorOf(text: string): Selector {
  return parseSelector(text) ?? { owner: text };
}

/** The last name in a selector: the member's, or else the type's own. */
export function lastNameOf(text: string): string {
  const { owner, member } = selectorOf(text);
  return member?.name ?? owner.split(/[.$]/).at(-1) ?? owner;
}
