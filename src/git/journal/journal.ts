import { existsSync, lstatSync } from "node:fs";
import { Failure, type Problem } from "../../engine/problem.ts";
import type { FileDifference } from "../../engine/snapshot.ts";
import type { Entries } from "./entries.ts";
import { journalPlace } from "./place.ts";

/** What the journal needs from the command around it. */
export interface JournalHost {
  /** Tells the user at once, since it holds even if the command then fails. */
  warn(problem: Problem): void;
  uninterrupted<T>(write: () => T | Promise<T>): Promise<T>;
}

/** Makes the writes to one working tree take turns and survive a kill. Each method puts off signals by itself. */
export interface Journal {
  /** Finishes or takes back an interrupted write. It comes before any file is read. */
  settle(): Promise<void>;
  /** Refuses where another run has written since `settle`, as the differences may rest on files that it changed. */
  apply(differences: readonly FileDifference[]): Promise<void>;
  /** Takes the last apply back, and gives what that changed. */
  undo(): Promise<readonly FileDifference[]>;
  /** For a write that is not to be recorded. */
  exclusively<T>(work: () => T | Promise<T>): Promise<T>;
}

/** The root is real and absolute. Nothing is created until there is something to write. */
export function openJournal(root: string, gitDirectory: string | undefined, host: JournalHost): Journal {
  const place = journalPlace(root, gitDirectory);
  let lastSeen: string | undefined;
  let hasTakenBackApply = false;

  /** The lock is awaited before signals are put off, so that Ctrl-C ends the wait. */
  async function locked<T>(work: (entries: Entries, hasRecovered: boolean) => T | Promise<T>): Promise<T> {
    const [{ withLock }, { entriesAt }] = await Promise.all([import("./lock.ts"), import("./entries.ts")]);
    return withLock(place.folder, (renew) =>
      host.uninterrupted(() => {
        const entries = entriesAt(place, host.warn, renew);
        const recovery = entries.recoverPending();
        hasTakenBackApply ||= recovery?.command === "apply" && !recovery.isFinished;
        return work(entries, recovery !== undefined);
      }),
    );
  }

  return {
    async settle(): Promise<void> {
      lastSeen = stampOf(place.last);
      if (existsSync(place.pending)) lastSeen = await locked(() => stampOf(place.last));
    },
    async apply(differences: readonly FileDifference[]): Promise<void> {
      if (differences.length === 0) return;
      await locked((entries, hasRecovered) => {
        if (hasRecovered || stampOf(place.last) !== lastSeen) throw overtaken();
        entries.apply(differences);
        lastSeen = stampOf(place.last);
      });
    },
    async undo(): Promise<readonly FileDifference[]> {
      if (!existsSync(place.last)) return [];
      // After an interrupted apply, that is the one that the user means, not the one before it.
      return locked((entries) => (hasTakenBackApply ? [] : entries.undo()));
    },
    exclusively: (work) => locked(() => work()),
  };
}

function stampOf(file: string): string | undefined {
  if (!existsSync(file)) return undefined;
  const stats = lstatSync(file, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.ino} ${stats.mtimeNs} ${stats.size}`;
}

function overtaken(): Failure {
  return new Failure("refused", {
    code: "concurrent-run",
    message: "Another jsnipe wrote to these files while this one was reading them.",
    remedy: "Run the command again.",
  });
}
