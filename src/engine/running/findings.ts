import type { Editor } from "../editor.ts";
import type { Workspace } from "../files/index.ts";
import type { Finding } from "../plan.ts";
import { type Place, placeIn } from "../problem.ts";
import type { FileDifference } from "../snapshot.ts";

export const pathBefore = ({ before, after }: FileDifference): string => (before ?? after)?.path ?? "";

/** A change that holds together is one finding; one that goes file by file is one for each file. */
export function findingsOf(
  workspace: Workspace,
  title: string,
  differences: readonly FileDifference[],
  isWhole: boolean,
): Finding[] {
  const groups = isWhole ? [differences] : differences.map((each) => [each]);
  return groups.flatMap((group) => {
    const first = group.find((each) => each.before) ?? group[0];
    if (!first) return [];
    return {
      key: isWhole ? "" : pathBefore(first),
      message: title,
      differences: group,
      get place(): Place {
        return firstChangeOf(workspace, first);
      },
    };
  });
}

export function findingsOfFixes(editor: Editor): Finding[] {
  const { workspace } = editor.project;
  return editor.fixes.map((fix) => {
    let differences: readonly FileDifference[] | undefined;
    return {
      key: fix.key,
      message: fix.message,
      get place(): Place {
        return placeIn(fix.path, workspace.file(fix.path).text, fix.span.start, fix.span.end);
      },
      get differences(): readonly FileDifference[] {
        differences ??= editor.preview(fix).workspace.differencesFrom(workspace);
        return differences;
      },
    };
  });
}

function firstChangeOf(workspace: Workspace, difference: FileDifference): Place {
  const [splice] = difference.splices;
  const path = pathBefore(difference);
  if (!difference.before || !splice) return placeIn(path, "", 0);
  const { bytes, charset, text } = workspace.file(path);
  const offsetOf = (at: number): number => charset.decode(bytes.subarray(0, at)).length;
  return placeIn(path, text, offsetOf(splice.oldStart), offsetOf(splice.oldEnd));
}
