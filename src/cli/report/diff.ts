import { type FilePatch, type Hunk, hunkHeader, type PatchLine, patchHeader } from "../../git/patch.ts";
import { asLines, type Colors, printable } from "./style.ts";
import { wordChanges } from "./words.ts";

/** A patch for people: decoded, coloured, and with the changed words marked. */
export function formatDiff(patches: readonly FilePatch[], colors: Colors): string {
  return asLines(patches.flatMap((patch) => fileLines(patch, colors)));
}

function fileLines(patch: FilePatch, colors: Colors): string[] {
  const header = patchHeader(patch);
  const label = (side: string, path: string | undefined): string => (path ? `${side}/${printable(path)}` : "/dev/null");
  if (patch.hunks.length > 0) header.push(`--- ${label("a", patch.oldPath)}`, `+++ ${label("b", patch.newPath)}`);
  if (patch.isBinary) header.push("Binary file");
  return [...header.map(colors.bold), ...patch.hunks.flatMap((hunk) => hunkLines(hunk, colors))];
}

function hunkLines(hunk: Hunk, colors: Colors): string[] {
  const runs: (PatchLine | PatchLine[])[] = [];
  for (const line of hunk.lines) {
    const last = runs.at(-1);
    if (line.kind === "context") runs.push(line);
    else if (Array.isArray(last)) last.push(line);
    else runs.push([line]);
  }
  const lines = runs.flatMap((run) => (Array.isArray(run) ? changedLines(run, colors) : ` ${printable(run.text)}`));
  return [colors.cyan(hunkHeader(hunk)), ...lines];
}

/** Words are marked where each removed line has an added one to be compared with. */
function changedLines(run: readonly PatchLine[], colors: Colors): string[] {
  const [removed = [], added = []] = ["removed", "added"].map((kind) =>
    run.filter((line) => line.kind === kind).map((line) => printable(line.text)),
  );
  const pairs = removed.length === added.length ? removed.map((old, at) => marked(old, added[at] ?? "", colors)) : [];
  return [
    ...removed.map((text, at) => colors.red(`-${pairs[at]?.before ?? text}`)),
    ...added.map((text, at) => colors.green(`+${pairs[at]?.after ?? text}`)),
  ];
}

function marked(before: string, after: string, colors: Colors): { before: string; after: string } {
  const changes = wordChanges(before, after);
  const joined = (parts: readonly string[]): string =>
    parts.map((part, at) => (at % 2 === 0 ? part : colors.inverse(part))).join("");
  return { before: joined(changes.before), after: joined(changes.after) };
}
