import { existsSync, renameSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { Failure, type Problem } from "../../engine/problem.ts";
import type { FileDifference } from "../../engine/snapshot.ts";
import { onDisk, succeeds } from "../disk/access.ts";
import type { CheckedChange } from "../disk/write-checks.ts";
import { performWrite } from "../disk/write-differences.ts";
import { requestWrite, type Write } from "../disk/write-request.ts";
import { type Entry, readEntry, writeEntry } from "./format.ts";
import type { JournalPlace } from "./place.ts";
import { type Recovery, recover } from "./recovery.ts";
import { differencesUndoing } from "./undo.ts";

/** What can be done with a journal while its lock is held. */
export interface Entries {
  /** Says what it did, where a write was interrupted. */
  recoverPending(): (Recovery & Pick<Entry, "command">) | undefined;
  apply(differences: readonly FileDifference[]): void;
  undo(): FileDifference[];
}

export function entriesAt(place: JournalPlace, warn: (problem: Problem) => void, renew: () => void): Entries {
  const { root, folder, draft, pending, last } = place;

  function record(command: Entry["command"], write: Write<CheckedChange>): void {
    try {
      onDisk("write", pending, () => {
        writeEntry(draft, { ...write, command });
        renameSync(draft, pending);
      });
      performWrite(root, write, renew);
    } catch (error) {
      succeeds(() => unlinkSync(draft));
      if (isRolledBack(error)) succeeds(() => unlinkSync(pending));
      throw error;
    }
    // The files are written either way: the next command would find them so, and do this.
    succeeds(() => renameSync(pending, last));
  }

  function keepUnreadableLast(id: string): void {
    try {
      if (existsSync(last)) readEntry(last);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      const kept = join(folder, `kept-${id}`);
      onDisk("write", kept, () => renameSync(last, kept));
      const remedy = `It records an earlier run, and has been kept as ${kept}.`;
      for (const problem of error.problems) warn({ ...problem, remedy });
    }
  }

  return {
    recoverPending(): ReturnType<Entries["recoverPending"]> {
      if (!existsSync(pending)) return undefined;
      const entry = readEntry(pending);
      const recovery = explainingRecovery(entry, () => recover(root, entry, renew));
      // An edited file may be all that is left of the old one.
      const kept = recovery.isFinished || recovery.edited.length === 0 ? undefined : join(folder, `kept-${entry.id}`);
      warn(recovered(entry, recovery, kept));
      const destination = recovery.isFinished ? last : kept;
      onDisk("write", pending, () => (destination ? renameSync(pending, destination) : unlinkSync(pending)));
      return { ...recovery, command: entry.command };
    },
    apply(differences: readonly FileDifference[]): void {
      const write = requestWrite(root, differences);
      keepUnreadableLast(write.id);
      record("apply", write);
    },
    undo(): FileDifference[] {
      const entry = readEntry(last);
      if (entry.command === "undo") return [];
      const differences = differencesUndoing(root, entry);
      record("undo", requestWrite(root, differences, entry));
      return differences;
    },
  };
}

function isRolledBack(error: unknown): boolean {
  return (
    error instanceof Failure && !error.problems.some(({ code }) => ["rollback-failed", "lock-lost"].includes(code))
  );
}

function explainingRecovery({ command }: Entry, attempt: () => Recovery): Recovery {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const problem = {
      code: "recovery-failed",
      message: `An earlier \`jsnipe ${command}\` was interrupted, and its files may still be partly changed.`,
      remedy: "Put right what follows, and run any jsnipe command again. The journal has all the files' bytes.",
    };
    throw new Failure("environment", problem, ...error.problems);
  }
}

function recovered({ command }: Entry, { isFinished, edited }: Recovery, kept: string | undefined): Problem {
  const outcome = isFinished ? "finished" : "taken back";
  const next = isFinished ? "There is no need to repeat it." : `Run \`jsnipe ${command}\` again to repeat it.`;
  const bytes = kept === undefined ? "" : ` Their earlier bytes are in ${kept}.`;
  return {
    code: "recovered",
    message: `An earlier \`jsnipe ${command}\` was interrupted, and has now been ${outcome}.`,
    related: edited.map((path) => ({ message: `${path} was changed meanwhile, and has been left as it is.` })),
    remedy: edited.length === 0 ? next : `Check that these files agree with the rest.${bytes}`,
  };
}
