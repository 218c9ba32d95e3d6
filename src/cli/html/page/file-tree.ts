import type { ReviewFile } from "../review.ts";
import { breakable, element, fragment, spoken } from "./elements.ts";

export interface FileTree {
  readonly element: HTMLElement;
  show(indexes: readonly number[]): void;
  setCurrent(index: number): void;
}

interface Folder {
  readonly folders: Map<string, Folder>;
  readonly links: HTMLElement[];
}

/** With more files than this, only the folders that are mostly forks start unfolded. */
const MOST_UNFOLDED = 200;

export function fileTree(files: readonly ReviewFile[]): FileTree {
  const tree = element("nav", { "aria-label": "Files" });
  const links = files.map(({ path, status }, index) =>
    element(
      "a",
      { href: `#file-${index}`, class: status },
      breakable(path.replace(/^.*\//s, "")),
      spoken(`, ${status}`),
    ),
  );
  let current: HTMLElement | undefined;
  return {
    element: tree,
    show(indexes: readonly number[]): void {
      const root: Folder = { folders: new Map(), links: [] };
      for (const index of indexes) {
        const link = links[index];
        if (link) folderOf(root, files[index]?.path ?? "").links.push(link);
      }
      tree.replaceChildren(listOf(root, indexes.length <= MOST_UNFOLDED));
    },
    setCurrent(index: number): void {
      if (current === links[index]) return;
      current?.removeAttribute("aria-current");
      current = links[index];
      if (current === undefined) return;
      current.setAttribute("aria-current", "true");
      for (let above = current.parentElement; above; above = above.parentElement) {
        if (above instanceof HTMLDetailsElement) above.open = true;
      }
      // `scrollIntoView` would move the page too.
      const offset = current.getBoundingClientRect().top - tree.getBoundingClientRect().top;
      if (offset < 0 || offset > tree.clientHeight - current.offsetHeight)
        tree.scrollTop += offset - tree.clientHeight / 2;
    },
  };
}

function folderOf(root: Folder, path: string): Folder {
  return path
    .split("/")
    .slice(0, -1)
    .reduce((parent, name) => {
      const folder: Folder = parent.folders.get(name) ?? { folders: new Map(), links: [] };
      parent.folders.set(name, folder);
      return folder;
    }, root);
}

function listOf({ folders, links }: Folder, isUnfolded: boolean): HTMLElement {
  const inner = [...folders].map(([name, folder]) => branchOf(name, folder, isUnfolded));
  return element("ul", {}, fragment([...links, ...inner].map((item) => element("li", {}, item))));
}

/** Folders that hold only a folder share a line: `src/main/java`. */
function branchOf(name: string, folder: Folder, isUnfolded: boolean): HTMLElement {
  const [first] = folder.folders;
  if (first && folder.folders.size === 1 && folder.links.length === 0) {
    return branchOf(`${name}/${first[0]}`, first[1], isUnfolded);
  }
  const summary = element(
    "summary",
    {},
    breakable(name),
    " ",
    element("span", { class: "size" }, String(sizeOf(folder))),
  );
  const isFork = folder.folders.size > 0 && folder.links.length <= folder.folders.size;
  return element("details", isUnfolded || isFork ? { open: "" } : {}, summary, listOf(folder, isUnfolded));
}

function sizeOf({ folders, links }: Folder): number {
  return [...folders.values()].reduce((sum, folder) => sum + sizeOf(folder), links.length);
}
