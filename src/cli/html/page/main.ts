import type { Review } from "../review.ts";
import { button, counted, element } from "./elements.ts";
import { fileList } from "./file-list.ts";
import { fileTree } from "./file-tree.ts";
import { searchIn } from "./filter.ts";
import { bindKeys } from "./keys.ts";
import { summaryOf } from "./summary.ts";
import { fittingLayout, toolbarOf } from "./toolbar.ts";
import { warningList } from "./warnings.ts";

const review: Review = JSON.parse(document.getElementById("review")?.textContent ?? "");
const search = searchIn(review);
const tree = fileTree(review.files);
const list = fileList(review.files, fittingLayout(), tree.setCurrent);
const toolbar = toolbarOf(review, list.setLayout);
const summary = summaryOf(review, (codemod) => narrowTo(codemod === chosenCodemod ? undefined : codemod));
const warnings = element("div");
const status = element("span", { role: "status" });
const showAll = button({}, clearFilter, "Show all");
let chosenCodemod: number | undefined;

const legend = bindKeys([
  ["j", "next", () => list.step(1)],
  ["k", "previous", () => list.step(-1)],
  ["/", "filter", () => toolbar.filter.focus()],
  ["v", "layout", toolbar.switchLayout],
  ["t", "theme", toolbar.switchTheme],
]);
const main = element(
  "main",
  { tabindex: "-1" },
  summary.element,
  warnings,
  element("h2", { class: "spoken" }, "Changes"),
  element("p", { class: "status quiet" }, status, " ", showAll),
  list.element,
);

toolbar.filter.addEventListener("input", () => {
  narrowTo(chosenCodemod);
  scrollTo(0, 0);
});
toolbar.filter.addEventListener("keydown", ({ key, isComposing }) => {
  // Later, or the same key press would fold the file that gets the focus.
  if (key === "Enter" && !isComposing) requestAnimationFrame(() => list.step(1));
});
addEventListener("click", ({ target }) => {
  const link = target instanceof Element ? target.closest("a") : null;
  // A link to the place that the address already names causes no `hashchange`.
  if (link?.hash === location.hash) requestAnimationFrame(followAddress);
});
addEventListener("hashchange", followAddress);

document.title = `${review.project} · jsnipe review`;
document.body.append(
  button({ class: "skip" }, () => main.focus(), "Skip the file tree"),
  toolbar.element,
  element("aside", { "aria-label": "Navigation" }, tree.element, legend),
  main,
);
narrowTo(undefined);
followAddress();

function narrowTo(codemod: number | undefined): void {
  chosenCodemod = codemod;
  const found = search({ text: toolbar.filter.value, codemod });
  const isNarrowed = codemod !== undefined || toolbar.filter.value.trim() !== "";
  summary.setChosen(codemod);
  tree.show(found.files);
  list.show(found.files);
  warnings.replaceChildren(warningList(found.warnings));
  showAll.hidden = !isNarrowed;
  const share = `Showing ${found.files.length.toLocaleString("en")} of ${counted(review.files.length, "file")}.`;
  status.textContent = review.files.length === 0 ? "Nothing to change." : isNarrowed ? share : "";
}

function clearFilter(): void {
  toolbar.filter.value = "";
  narrowTo(undefined);
  main.focus({ preventScroll: true });
}

function followAddress(): void {
  const index = /^#file-(\d+)$/.exec(location.hash)?.[1];
  if (index === undefined) return;
  if (document.getElementById(`file-${index}`)?.hidden) clearFilter();
  list.goTo(Number(index));
}
