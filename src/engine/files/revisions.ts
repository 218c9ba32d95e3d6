import type { FileDifference, Splice } from "../snapshot.ts";

/** What became of a file that stayed in its place, as little data that a thread can send. */
export interface Revision {
  readonly path: string;
  readonly splices: readonly Splice[];
  /** The new bytes of each splice. */
  readonly inserted: readonly Uint8Array[];
}

export function revisionOf({ before, after, splices }: FileDifference): Revision {
  if (!before || before.path !== after?.path) throw new Error("A clean-up created, moved or deleted a file.");
  // Copies, since a view would be sent with all the memory around it.
  const inserted = splices.map(({ newStart, newEnd }) => new Uint8Array(after.bytes.subarray(newStart, newEnd)));
  return { path: before.path, splices, inserted };
}

export function revisedBytes(bytes: Buffer, { splices, inserted }: Revision): Buffer {
  const kept = splices.map(({ oldStart }, index) => bytes.subarray(splices[index - 1]?.oldEnd ?? 0, oldStart));
  const pieces = kept.flatMap((piece, index) => [piece, ...inserted.slice(index, index + 1)]);
  return Buffer.concat([...pieces, bytes.subarray(splices.at(-1)?.oldEnd ?? 0)]);
}
