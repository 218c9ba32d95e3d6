import type { Codemod } from "./codemod.ts";
import type { Revision } from "./files/revisions.ts";
import type { Failure, Place, Problem } from "./problem.ts";
import type { ClassProvider } from "./project/class-provider.ts";
import type { FileDifference } from "./snapshot.ts";

/** One configured codemod. */
export interface Entry {
  readonly codemod: Codemod;
  /** Already checked against the codemod's schema, with defaults filled in. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly name?: string | undefined;
  readonly message?: string | undefined;
  /** Becomes a warning where the entry changes something. */
  readonly note?: string | undefined;
  /** The names of the presets through which the config has it. */
  readonly presets?: readonly string[] | undefined;
  readonly include?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
  /** Where the config gives an option, for messages. */
  placeOf?(option: string): Place | undefined;
  /** Only for a user's codemod: the file or package that `use` names, and the texts that it is made of. */
  readonly own?: { readonly use: string | undefined; sources(): readonly string[] } | undefined;
  /** Adds to a failure what in the user's codemod caused it. */
  explain?(failure: Failure): Failure;
}

/** What holds for a whole run. Globs and paths are relative to the snapshot's root. */
export interface Settings {
  /** Absolute paths of jars and folders of class files. */
  readonly classpath: readonly string[];
  readonly classProviders?: readonly ClassProvider[] | undefined;
  /** Limit the files that may be edited; every file is still read for its types. */
  readonly include?: readonly string[] | undefined;
  readonly exclude?: readonly string[] | undefined;
  readonly encoding?: string | undefined;
  readonly unresolved: "refuse" | "skip";
  /** The config file, which is never edited. */
  readonly configPath?: string | undefined;
  /** The files of its presets, which are never edited either. */
  readonly presetPaths?: readonly string[] | undefined;
}

export interface Plan {
  /** The whole config: whether a change is already in place is judged against all of it. */
  readonly entries: readonly Entry[];
  /** The entries to run; all by default. */
  readonly selected?: readonly Entry[] | undefined;
  readonly settings: Settings;
  /**
   * The files to change; the rest are context. A rename or move that changes none of them is passed over, and one that
   * changes others too is refused.
   */
  readonly only?: ReadonlySet<string> | undefined;
  /** Has such a rename or move carried out whole instead. */
  readonly reportsWholeChanges?: boolean | undefined;
  /** The codemods that edit no file but the one that they look at, and keep what every other file means. */
  readonly cleanUps?: readonly Codemod[] | undefined;
  /** Has other threads share a large run of those, over the files as the snapshot has them. */
  readonly delegate?: Delegate | undefined;
}

/** A part of a step that can be taken or left on its own. */
export interface Finding {
  /** Tells it from the step's other findings. */
  readonly key: string;
  /** In the files as the step found them. */
  readonly place: Place;
  readonly message: string;
  /** What this finding alone makes of those files. */
  readonly differences: readonly FileDifference[];
}

export interface Verdict {
  readonly accepted: readonly Finding[];
  /** Whether the rest of the run is skipped. */
  readonly isLast: boolean;
}

/** What one entry did to the result of the one before. */
export interface Step {
  readonly entry: Entry;
  readonly title: string;
  /** Empty where the change was already in place. */
  readonly differences: readonly FileDifference[];
  readonly findings: readonly Finding[];
  readonly warnings: readonly Problem[];
}

export interface Outcome {
  /** One for each entry, then one more each time that an entry caught up with what a later one made plain. */
  readonly steps: readonly Step[];
  /** From the first snapshot to the last. */
  readonly differences: readonly FileDifference[];
}

/** Told as a run goes on. The run yields to the event loop after each call. */
export interface RunObserver {
  started(entry: Entry, title: string): void;
  /** How far the entry has got, together with the clean-ups that follow it. Only long work says. */
  advanced?(files: number, total: number): void;
  finished(step: Step): void;
  /** Asked before a step with findings counts. */
  review?(step: Step): Promise<Verdict>;
}

/** What one entry did to a batch of files, as data that a thread can send. */
export interface BatchStep {
  readonly revisions: readonly Revision[];
  readonly findings: readonly (Omit<Finding, "differences"> & { readonly revisions: readonly Revision[] })[];
  readonly warnings: readonly Problem[];
}

/** Work that other threads may share. Whoever adds one to `next` owns the batch with the number that it had. */
export interface BatchOrder {
  readonly entries: readonly Entry[];
  readonly batches: readonly (readonly string[])[];
  readonly next: Int32Array;
}

/** Threads that work on an order. One that fails just leaves its batch undone. */
export interface Helpers {
  /** Settles once they have all handed in their last batch. */
  readonly finished: Promise<void>;
  stop(): void;
}

export type Delegate = (order: BatchOrder, handIn: (index: number, steps: readonly BatchStep[]) => void) => Helpers;
