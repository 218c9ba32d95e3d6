import type { Review, ReviewCodemod } from "../review.ts";
import { button, counted, element, fragment } from "./elements.ts";

export interface Summary {
  readonly element: HTMLElement;
  setChosen(codemod: number | undefined): void;
}

/** A row for each codemod, which narrows the page to its files. Those with nothing to do are folded away. */
export function summaryOf({ codemods, warnings }: Review, onChoose: (codemod: number) => void): Summary {
  const most = codemods.reduce((found, codemod) => Math.max(found, codemod.changedFiles), 1);
  const rows = codemods.map((codemod, index) => {
    const warned = warnings.filter((warning) => warning.codemod === index).length;
    const row = button({ "aria-pressed": "false" }, () => onChoose(index), ...cellsOf(codemod, warned, most));
    return { codemod, row, isIdle: codemod.changedFiles + warned === 0 };
  });
  const busy = rows.filter(({ isIdle }) => !isIdle).map(({ row }) => element("li", {}, row));
  const idle = rows.filter(({ isIdle }) => isIdle).map(({ codemod }) => element("li", {}, codemod.title));
  const idleTitle = element("summary", {}, `${counted(idle.length, "codemod")} with nothing to change`);
  const card = element(
    "section",
    { class: "card codemods", "aria-labelledby": "codemods" },
    element("h2", { id: "codemods", class: "spoken" }, "Codemods"),
    element("ol", {}, fragment(busy)),
    idle.length > 0 ? element("details", { class: "quiet" }, idleTitle, element("ul", {}, fragment(idle))) : undefined,
  );
  card.hidden = codemods.length === 0;
  return {
    element: card,
    setChosen(codemod: number | undefined): void {
      for (const [index, { row }] of rows.entries()) row.setAttribute("aria-pressed", String(index === codemod));
    },
  };
}

function cellsOf({ id, title, changedFiles }: ReviewCodemod, warned: number, most: number): (Node | string)[] {
  const bar = element("span", { class: "bar" });
  bar.style.setProperty("--share", `${(100 * changedFiles) / most}%`);
  return [
    element("span", { class: "title" }, title),
    warned > 0 ? element("span", { class: "tag" }, counted(warned, "warning")) : "",
    element("code", { class: "quiet" }, id),
    element("span", { class: "size" }, counted(changedFiles, "file")),
    bar,
  ];
}
