import { readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { Failure } from "../../engine/problem.ts";
import type { Run } from "../run-codemods.ts";
import { formatPage, PAGE_START } from "./document.ts";
import { reviewOf } from "./review-of.ts";

export interface PageFile {
  /** Absolute. */
  readonly file: string;
  write(root: string, run: Run): void;
}

/** Checks the place before the run, which may be long. */
export function pageFile(file: string): PageFile {
  const write = (root: string, run: Run): void => writeFileSync(file, formatPage(reviewOf(basename(root), run)));
  const obstacle = obstacleTo(file);
  if (obstacle === undefined) return { file, write };
  throw new Failure("usage", {
    code: "invalid-usage",
    message: `--html cannot write to ${file}: ${obstacle}.`,
    remedy: "Name a new file in a folder that exists, as in `--html review.html`.",
  });
}

function obstacleTo(file: string): string | undefined {
  if (!statSync(dirname(file), { throwIfNoEntry: false })?.isDirectory()) return `there is no folder ${dirname(file)}`;
  const found = statSync(file, { throwIfNoEntry: false });
  if (found?.isDirectory()) return "it is a folder";
  if (!found?.isFile() || found.size === 0 || /\.html?$/i.test(file)) return undefined;
  return readFileSync(file, "latin1").startsWith(PAGE_START) ? undefined : "it exists, and is not an HTML file";
}
