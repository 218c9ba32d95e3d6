import type { FilePatch } from "../../git/patch.ts";
import { aligned, asLines, type Colors, counted, printable } from "./style.ts";

/** A line for each file, then the totals. */
export function formatStat(patches: readonly FilePatch[], colors: Colors): string {
  const counts = (added: number, removed: number): string =>
    `${colors.green(`+${added}`)} ${colors.red(`-${removed}`)}`;
  const total = (side: "added" | "removed"): number => patches.reduce((sum, patch) => sum + patch[side], 0);
  return asLines([
    ...aligned(
      patches.map((patch) => [printable(labelOf(patch)), counts(patch.added, patch.removed)]),
      "",
    ),
    `${counted(patches.length, "file")}, ${counts(total("added"), total("removed"))}`,
  ]);
}

/** A rename names the common start and end once: `src/{Cart.java => Basket.java}`. */
function labelOf({ status, path, oldPath = path }: FilePatch): string {
  if (status === "modified") return path;
  if (status !== "renamed") return `${path} (${status})`;
  const [before, after] = [oldPath.split("/"), path.split("/")];
  const common = before.findIndex((name, at) => name !== after[at] || at === Math.min(before.length, after.length) - 1);
  let kept = 0;
  while (common + kept + 1 < Math.min(before.length, after.length) && before.at(-1 - kept) === after.at(-1 - kept))
    kept++;
  const [from, to] = [before, after].map((names) => names.slice(common, names.length - kept).join("/"));
  const change = common + kept === 0 ? `${from} => ${to}` : `{${from} => ${to}}`;
  return [...before.slice(0, common), change, ...before.slice(before.length - kept)].join("/");
}
