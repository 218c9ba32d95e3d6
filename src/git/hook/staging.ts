import { Failure } from "../../engine/problem.ts";
import type { FileDifference, Snapshot } from "../../engine/snapshot.ts";
import { writeDifferences } from "../disk/write-differences.ts";
import type { Staging, StagingReport } from "../repository.ts";
import type { IndexEntry, Store } from "../store.ts";

/** `snapshot` holds the entries' files. */
export async function stagingOf(
  store: Store,
  root: string,
  entries: readonly IndexEntry[],
  snapshot: Snapshot,
): Promise<Staging> {
  return {
    snapshot,
    paths: (await store.stagedPaths()).filter((path) => snapshot.mode(path) !== undefined),
    async stage(differences: readonly FileDifference[]): Promise<StagingReport> {
      const { workingDifferences } = await import("./working-copies.ts");
      const change = store.prepareStaging(differences);
      const working = workingDifferences(root, differences, (file) => store.checkedOut(file));
      refuseIfRestaged(entries, store.stagedFiles(), differences);
      // The working tree has more reasons to refuse, so it goes first.
      writeDifferences(root, working.differences);
      try {
        change.write();
      } catch (error) {
        writeDifferences(root, working.differences.map(reversed));
        throw error;
      }
      return { warnings: working.warnings, isEmpty: (await store.stagedPaths()).length === 0 };
    },
  };
}

function reversed({ before, after }: FileDifference): FileDifference {
  return { before: after, after: before, splices: [] };
}

function refuseIfRestaged(
  earlier: readonly IndexEntry[],
  current: readonly IndexEntry[],
  differences: readonly FileDifference[],
): void {
  const idsOf = (entries: readonly IndexEntry[]): Map<string, string> =>
    new Map(entries.map(({ path, id }) => [path, id]));
  const [then, now] = [idsOf(earlier), idsOf(current)];
  const path = differences
    .flatMap(({ before, after }) => [before?.path ?? [], after?.path ?? []].flat())
    .find((each) => then.get(each) !== now.get(each));
  if (path === undefined) return;
  throw new Failure("refused", {
    code: "index-changed",
    message: `What is staged of ${path} has changed since it was read.`,
    remedy: "Try again once nothing else is staging files.",
  });
}
