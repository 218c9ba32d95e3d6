import { element } from "./elements.ts";

export type Shortcut = readonly [key: string, effect: string, act: () => void];

/** Listens for the keys, and gives the legend that names them. */
export function bindKeys(shortcuts: readonly Shortcut[]): HTMLElement {
  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLInputElement) return;
    const [, , act] = shortcuts.find(([key]) => key === event.key) ?? [];
    if (act === undefined) return;
    event.preventDefault();
    act();
  });
  const entries = shortcuts.map(([key, effect]) => element("li", {}, element("kbd", {}, key), ` ${effect}`));
  return element("ul", { class: "keys quiet", "aria-label": "Keys" }, ...entries);
}
