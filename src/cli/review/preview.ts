import type { Finding } from "../../engine/plan.ts";
import { type FilePatch, filePatches, type Hunk } from "../../git/patch.ts";
import { formatDiff } from "../report/diff.ts";
import { asLines, type Colors, counted, printable } from "../report/style.ts";

export interface Preview {
  readonly short: string;
  /** Whether `short` leaves something out. */
  readonly isCut: boolean;
  whole(): string;
}

const MOST_LINES = 60;
const MOST_COLUMNS = 400;
/** About as many as come before a file's first hunk. */
const HEADER_LINES = 3;

/** A change as a diff under a heading. The file that the heading names comes first. */
export function previewOf({ place, message, differences }: Finding, position: string, colors: Colors): Preview {
  const isStart = ({ oldPath }: FilePatch): number => Number(oldPath === place.path);
  const patches = filePatches(differences).sort((a, b) => isStart(b) - isStart(a));
  const total = (side: "added" | "removed"): number => patches.reduce((sum, patch) => sum + patch[side], 0);
  const size = `${counted(patches.length, "file")}, +${total("added")} -${total("removed")}`;
  const heading = asLines([
    "",
    colors.bold(colors.cyan(`${position && `(${position}) `}${printable(message)}`)),
    colors.dim(`${printable(place.path)}:${place.line}:${place.column}, ${size}`),
  ]);

  const shown = beginningOf(patches);
  const hiddenLines = linesOf(patches).length - linesOf(shown).length;
  const hiddenFiles = patches.length - shown.length;
  const hidden = [
    ...(hiddenLines > 0 ? [counted(hiddenLines, "more line")] : []),
    ...(hiddenFiles > 0 ? [counted(hiddenFiles, "more file")] : []),
    ...(linesOf(shown).some(({ text }) => text.length > MOST_COLUMNS) ? ["the ends of long lines"] : []),
  ];
  // By now the heading may have left the screen.
  const note = `${colors.yellow(`Not shown: ${hidden.join(", ")}.`)}\n${printable(message)}: ${size}\n`;
  return {
    short: heading + formatDiff(shown, colors) + (hidden.length > 0 ? note : ""),
    isCut: hidden.length > 0,
    whole: () => heading + formatDiff(patches, colors),
  };
}

function linesOf(patches: readonly FilePatch[]): Hunk["lines"] {
  return patches.flatMap(({ hunks }) => hunks.flatMap(({ lines }) => lines));
}

function beginningOf(patches: readonly FilePatch[]): FilePatch[] {
  let room = MOST_LINES;
  const shortened = (hunk: Hunk): Hunk[] => {
    if (room <= 0) return [];
    const lines = hunk.lines
      .slice(0, room)
      .map((line) =>
        line.text.length > MOST_COLUMNS ? { ...line, text: `${line.text.slice(0, MOST_COLUMNS)}…` } : line,
      );
    room -= lines.length + 1;
    return [{ ...hunk, lines }];
  };
  return patches.flatMap((patch) => {
    room -= HEADER_LINES;
    return room > 0 ? [{ ...patch, hunks: patch.hunks.flatMap(shortened) }] : [];
  });
}
