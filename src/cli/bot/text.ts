import type { Step } from "../../engine/plan.ts";
import type { Problem } from "../../engine/problem.ts";
import { filePatches } from "../../git/patch.ts";
import { counted, printable } from "../report/style.ts";
import type { Run } from "../run-codemods.ts";

/** In bytes. GitHub takes 65,536 characters and the others more; the rest is left for the marks and for people. */
const BODY_LIMIT = 56_000;
const TITLE_LIMIT = 200;
const LINE_LIMIT = 1000;

export function titleOf(steps: readonly Step[]): string {
  const presets = new Set(steps.map(({ entry }) => entry.presets?.[0]));
  const subjects = [...new Set(steps.map(({ entry, title }) => entry.message?.trim().split(/[\r\n]/, 1)[0] ?? title))];
  const [preset] = presets;
  const more = subjects.length > 1 ? `, and ${counted(subjects.length - 1, "more change")}` : "";
  const title = presets.size === 1 && preset ? `Apply ${preset}` : shortened(subjects[0] ?? "", TITLE_LIMIT) + more;
  // A title has no code spans, so an invisible space keeps `@Name` from being a mention.
  return printable(title).replaceAll("@", "@\u200b");
}

/** What each codemod did, what needs a person's eye, and how to do the same. All that comes from users is in code spans. */
export function bodyOf({ outcome, files, warnings }: Run, words: readonly string[]): string {
  const steps = outcome.steps.filter((step) => step.differences.length > 0);
  const changes = steps.map(({ title, differences }) => `- ${code(title)}: ${countsOf(filePatches(differences))}`);
  const command = ["jsnipe", "apply", ...words].map(quoted).join(" ");
  const closing = [
    "### To reproduce",
    command.length > 4 * LINE_LIMIT
      ? "The command is too long to show."
      : `On the base branch, run ${code(command, Infinity)}.`,
    "jsnipe makes this branch afresh when the base moves, and leaves it alone once you commit to it. " +
      "If you close the pull request, it stays closed until the config changes.",
  ];
  const opening = `jsnipe changed ${countsOf(files)}.`;
  const room = BODY_LIMIT - Buffer.byteLength([opening, ...closing].join("\n\n"));
  const changeList = listWithin(changes, warnings.length > 0 ? room / 3 : room, "codemod");
  const warningList = listWithin(warnings.map(warningItem), room - Buffer.byteLength(changeList), "warning");
  return [
    opening,
    "### Changes",
    changeList,
    ...(warnings.length > 0 ? ["### Please check", warningList] : []),
    ...closing,
  ].join("\n\n");
}

function countsOf(patches: readonly { readonly added: number; readonly removed: number }[]): string {
  const total = (side: "added" | "removed"): number => patches.reduce((sum, patch) => sum + patch[side], 0);
  return `${counted(patches.length, "file")} (+${total("added")} −${total("removed")})`;
}

function warningItem({ message, place, remedy }: Problem): string {
  const where = place ? `${code(`${place.path}:${place.line}`)}: ` : "";
  return `- ${where}${code(message)}\n  ${code(remedy)}`;
}

function listWithin(items: readonly string[], room: number, noun: string): string {
  let left = room - 200;
  const shown = items.filter((item) => {
    left -= Buffer.byteLength(item) + 1;
    return left >= 0;
  });
  const rest = items.length - shown.length;
  return [
    ...shown,
    ...(rest > 0 ? [`- and ${counted(rest, `more ${noun}`)}, which the command below prints`] : []),
  ].join("\n");
}

/** No forge finds a mention, a reference, a quick action or markup in a code span. It stays on one line. */
function code(text: string, limit = LINE_LIMIT): string {
  const line = printable(shortened(text, limit).replace(/\s*[\r\n\u2028\u2029]\s*/g, " "));
  const longest = Math.max(0, ...(line.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longest + 1);
  return longest > 0 ? `${fence} ${line} ${fence}` : fence + line + fence;
}

function shortened(text: string, limit: number): string {
  return text.length > limit ? `${[...text.slice(0, limit + 1)].slice(0, -2).join("")}…` : text;
}

/** As a POSIX shell reads it. */
function quoted(word: string): string {
  if (/^[\w./:=,+-]+$/.test(word)) return word;
  if (!/[\r\n]/.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  return `$'${word.replace(/['\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}'`;
}
