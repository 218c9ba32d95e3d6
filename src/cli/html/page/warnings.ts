import type { ReviewNote, ReviewPlace, ReviewWarning } from "../review.ts";
import { codeLine } from "./code.ts";
import { counted, element, fragment, inBatches } from "./elements.ts";

const BATCH = 50;
/** More than this would push the diffs out of sight, so they start folded. */
const MOST_UNFOLDED = 3;

export function warningList(warnings: readonly ReviewWarning[]): Node {
  if (warnings.length === 0) return fragment([]);
  const list = element("ul");
  const more = inBatches(
    list,
    warnings.map((warning) => () => itemOf(warning)),
    BATCH,
  );
  const codes = [...new Set(warnings.map((warning) => warning.code))].join(", ");
  const title = element("h2", {}, counted(warnings.length, "warning"));
  const summary = element("summary", {}, title, " ", element("span", { class: "quiet" }, codes));
  const details = element("details", { class: "card warnings" }, summary, list, more);
  details.open = warnings.length <= MOST_UNFOLDED;
  return details;
}

function itemOf(warning: ReviewWarning): HTMLElement {
  const code = element("span", { class: "tag" }, warning.code);
  const remedy = element("p", { class: "quiet" }, prose(warning.remedy));
  return element("li", {}, code, noteOf(warning), relatedOf(warning.related), remedy);
}

function relatedOf(notes: readonly ReviewNote[]): Node {
  const list = element("ul");
  const items = notes.map((note) => () => element("li", {}, noteOf(note)));
  const more = inBatches(list, items, BATCH);
  if (notes.length <= 1) return list;
  return element("details", {}, element("summary", {}, counted(notes.length, "related place")), list, more);
}

function noteOf({ message, place }: ReviewNote): Node {
  return fragment([element("p", {}, prose(message)), place ? frameOf(place) : ""]);
}

/** Messages put code between backticks. */
function prose(text: string): Node {
  const lineOf = (line: string): (Node | string)[] =>
    line.split(/`([^`]+)`/).map((part, at) => (at % 2 === 0 ? part : element("code", {}, part)));
  return fragment(
    text.split(/\r?\n/).flatMap((line, at) => (at === 0 ? lineOf(line) : [element("br"), ...lineOf(line)])),
  );
}

function frameOf({ path, line, column, source, file }: ReviewPlace): HTMLElement {
  const label = `${path}:${line}:${column}`;
  const where = file === undefined ? element("span", {}, label) : element("a", { href: `#file-${file}` }, label);
  return element("div", { class: "frame" }, where, element("pre", {}, codeLine(source, path, "mark")));
}
