export type Child = Node | string | undefined;

/** What would be unseen, or would reorder or break the line: controls, format characters and lone surrogates. */
const UNSEEN = /((?!\t)[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}])/u;

/** Everything on the page is made here, and a string only ever becomes text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  for (const child of children) made.append(typeof child === "string" ? visible(child) : (child ?? ""));
  return made;
}

/** For lists too long to be spread into arguments. */
export function fragment(children: Iterable<Node | string>): DocumentFragment {
  const made = document.createDocumentFragment();
  for (const child of children) made.append(typeof child === "string" ? visible(child) : child);
  return made;
}

export function button(attributes: Readonly<Record<string, string>>, act: () => void, ...label: Child[]): HTMLElement {
  const made = element("button", { type: "button", ...attributes }, ...label);
  made.addEventListener("click", act);
  return made;
}

/** For a screen reader alone. */
export function spoken(text: string): HTMLElement {
  return element("span", { class: "spoken" }, text);
}

/** A name that may wrap between its words, though not before its extension. */
export function breakable(name: string): HTMLElement {
  return element(
    "span",
    {},
    fragment(name.split(/(?<=\/)|(?<=\.)(?![a-z]+$)|(?<=[a-z])(?=[A-Z])/).flatMap((part) => [part, element("wbr")])),
  );
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function lineCounts(added: number, removed: number): HTMLElement {
  return element(
    "span",
    { class: "counts" },
    element("span", { class: "plus" }, `+${added.toLocaleString("en")}`),
    " ",
    element("span", { class: "minus" }, `−${removed.toLocaleString("en")}`),
  );
}

/** Makes a list's items a batch at a time, and gives the button that asks for the next batch. */
export function inBatches(list: HTMLElement, items: readonly (() => HTMLElement)[], size: number): HTMLElement {
  let made = 0;
  const more = button({ class: "more" }, () => {
    // The button may go, and the keyboard's place must not go with it.
    const [first] = addBatch();
    first?.setAttribute("tabindex", "-1");
    first?.focus({ preventScroll: true });
  });
  function addBatch(): HTMLElement[] {
    const batch = items.slice(made, made + size).map((make) => make());
    list.append(...batch);
    made += batch.length;
    more.hidden = made === items.length;
    more.textContent = more.hidden ? "" : `Show more (${(items.length - made).toLocaleString("en")} left)`;
    return batch;
  }
  addBatch();
  return more;
}

function visible(text: string): Node | string {
  if (!UNSEEN.test(text)) return text;
  const codeOf = (character: string): string => (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  const badge = (character: string): Node =>
    element("span", { class: "unseen" }, `U+${codeOf(character).padStart(4, "0")}`);
  return fragment(text.split(UNSEEN).map((part, at) => (at % 2 === 0 ? part : badge(part))));
}
