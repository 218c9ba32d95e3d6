import type { ReviewFile } from "../review.ts";
import { diffTable, firstRowCount, type Layout } from "./diff-table.ts";
import { button, element, lineCounts } from "./elements.ts";

/** A card for each file. Its diff is made when it nears the window, or when the keyboard reaches it. */
export interface FileList {
  readonly element: HTMLElement;
  /** Files are named by their indexes in the review. */
  show(indexes: readonly number[]): void;
  setLayout(layout: Layout): void;
  goTo(index: number): void;
  /** To the next file or the one before. */
  step(direction: 1 | -1): void;
}

interface Card {
  readonly index: number;
  readonly file: ReviewFile;
  readonly box: HTMLElement;
  readonly toggle: HTMLElement;
  readonly body: HTMLElement;
}

export function fileList(files: readonly ReviewFile[], first: Layout, onCurrent: (index: number) => void): FileList {
  let layout = first;
  const cards = files.map(cardOf);
  const byBox = new Map<Element, Card>(cards.map((card) => [card.box, card]));
  let shown = cards;
  let current: Card | undefined;

  const nearing = new IntersectionObserver(
    (entries) => {
      for (const entry of entries) if (entry.isIntersecting) fill(byBox.get(entry.target));
    },
    { rootMargin: "100% 0px" },
  );
  const list = element("div");
  for (const card of cards) {
    keepRoom(card);
    list.append(card.box);
    card.box.addEventListener("focusin", () => fill(card));
  }
  addEventListener("scroll", () => {
    // A file near the end cannot reach the top, so one that was asked for stays current while it is in sight.
    if (current?.toggle === document.activeElement && isInSight(current.toggle)) return;
    setCurrent(cardAtTop(shown));
  });

  function keepRoom(card: Card): void {
    card.box.style.setProperty("--rows", String(firstRowCount(card.file, layout) || 2));
    card.body.replaceChildren();
    nearing.unobserve(card.box);
    nearing.observe(card.box);
  }

  function fill(card: Card | undefined): void {
    if (card === undefined || card.body.hasChildNodes()) return;
    card.body.replaceChildren(card.file.hunks.length > 0 ? diffTable(card.file, layout) : withoutLines(card.file));
  }

  function setCurrent(card: Card | undefined): void {
    current = card;
    onCurrent(card?.index ?? -1);
  }

  function reveal(card: Card | undefined): void {
    if (card === undefined) return;
    card.toggle.focus({ preventScroll: true });
    card.box.scrollIntoView();
    setCurrent(card);
  }

  return {
    element: list,
    show(indexes: readonly number[]): void {
      const wanted = new Set(indexes);
      for (const card of cards) card.box.hidden = !wanted.has(card.index);
      shown = cards.filter((card) => wanted.has(card.index));
      setCurrent(undefined);
    },
    setLayout(chosen: Layout): void {
      const place = cardAtTop(shown);
      layout = chosen;
      for (const card of cards) keepRoom(card);
      fill(place);
      place?.box.scrollIntoView();
    },
    goTo: (index: number): void => reveal(cards[index]),
    step: (direction: 1 | -1): void => reveal(shown[(current ? shown.indexOf(current) : -1) + direction]),
  };
}

function isInSight(node: Element): boolean {
  const { top, bottom } = node.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

/** The last card that starts in or above the window's top strip, found by halving. */
function cardAtTop(cards: readonly Card[]): Card | undefined {
  const strip = Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop) + 24;
  let [low, high] = [0, cards.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((cards[middle]?.box.getBoundingClientRect().top ?? 0) <= strip) low = middle + 1;
    else high = middle;
  }
  return cards[low - 1];
}

function cardOf(file: ReviewFile, index: number): Card {
  const body = element("div", { class: "lines" });
  const fold = (): void => {
    body.hidden = !body.hidden;
    toggle.setAttribute("aria-expanded", String(!body.hidden));
    toggle.scrollIntoView({ block: "nearest" });
  };
  const status = file.status === "modified" ? undefined : element("span", { class: `tag ${file.status}` }, file.status);
  const counts = file.hunks.length > 0 ? lineCounts(file.added, file.removed) : undefined;
  const toggle = button({ "aria-expanded": "true" }, fold, pathLabel(file), " ", status, " ", counts);
  const box = element("article", { class: "card file", id: `file-${index}` }, element("h3", {}, toggle), body);
  return { index, file, box, toggle, body };
}

/** A rename names the common start and end once: `src/`, `shop/ → store/`, `Cart.java`. */
function pathLabel({ path, oldPath = path }: ReviewFile): HTMLElement {
  const [before, after] = [oldPath.split(/(?<=\/)/), path.split(/(?<=\/)/)];
  const spare = Math.min(before.length, after.length) - 1;
  let [start, end] = [0, 0];
  while (start < spare && before[start] === after[start]) start++;
  while (start + end < spare && before.at(-1 - end) === after.at(-1 - end)) end++;
  const middle = (names: readonly string[]): string => names.slice(start, names.length - end).join("");
  const change = [element("del", {}, middle(before)), " → ", element("ins", {}, middle(after))];
  return element(
    "span",
    { class: "path" },
    element("span", { class: "quiet" }, after.slice(0, start).join("")),
    ...(oldPath === path ? [middle(after)] : change),
    after.slice(after.length - end).join(""),
  );
}

function withoutLines({ status, isBinary }: ReviewFile): HTMLElement {
  const reasons: Record<ReviewFile["status"], string> = {
    renamed: "Renamed, with no other change.",
    created: "An empty file.",
    deleted: "An empty file.",
    modified: "No line changes.",
  };
  return element("p", { class: "quiet" }, isBinary ? "A binary file, which is not shown." : reasons[status]);
}
