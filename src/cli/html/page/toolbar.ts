import type { Review } from "../review.ts";
import type { Layout } from "./diff-table.ts";
import { button, counted, element, lineCounts } from "./elements.ts";

export interface Toolbar {
  readonly element: HTMLElement;
  readonly filter: HTMLInputElement;
  switchLayout(): void;
  switchTheme(): void;
}

const NARROW = matchMedia("(max-width: 60rem)");
const DARK = matchMedia("(prefers-color-scheme: dark)");

export function fittingLayout(): Layout {
  return NARROW.matches ? "unified" : "split";
}

/** The layout follows the window, and the theme the system, until the reader chooses. */
export function toolbarOf({ project, files }: Review, onLayout: (layout: Layout) => void): Toolbar {
  let chosenLayout: Layout | undefined;
  let chosenDark: boolean | undefined;
  const split = button({}, () => chooseLayout("split"), "Side by side");
  const unified = button({}, () => chooseLayout("unified"), "Unified");
  const dark = button({}, switchTheme, "Dark");
  const label = "Filter by path or changed text";
  const filter = element("input", { type: "search", placeholder: label, "aria-label": label, spellcheck: "false" });

  function refresh(): void {
    const layout = chosenLayout ?? fittingLayout();
    const isDark = chosenDark ?? DARK.matches;
    split.setAttribute("aria-pressed", String(layout === "split"));
    unified.setAttribute("aria-pressed", String(layout === "unified"));
    dark.setAttribute("aria-pressed", String(isDark));
    document.documentElement.dataset.theme = isDark ? "dark" : "light";
  }

  function chooseLayout(layout: Layout): void {
    chosenLayout = layout;
    refresh();
    onLayout(layout);
  }

  function switchTheme(): void {
    chosenDark = !(chosenDark ?? DARK.matches);
    refresh();
  }

  DARK.addEventListener("change", refresh);
  NARROW.addEventListener("change", () => {
    refresh();
    if (chosenLayout === undefined) onLayout(fittingLayout());
  });
  refresh();

  const total = (side: "added" | "removed"): number => files.reduce((sum, file) => sum + file[side], 0);
  const header = element(
    "header",
    {},
    element("h1", {}, element("span", { class: "brand" }, "jsnipe"), " ", project),
    element("p", {}, counted(files.length, "file"), " ", lineCounts(total("added"), total("removed"))),
    filter,
    element("div", { class: "switch", role: "group", "aria-label": "Layout" }, split, unified),
    element("div", { class: "switch" }, dark),
  );
  const switchLayout = (): void => chooseLayout((chosenLayout ?? fittingLayout()) === "split" ? "unified" : "split");
  return { element: header, filter, switchLayout, switchTheme };
}
