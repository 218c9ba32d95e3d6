import { readdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { ifPresent, isSameFile, onDisk, statsIfPresent } from "../disk/access.ts";
import type { DiskVersion, FileChange } from "../disk/write-checks.ts";
import { performWrite, temporaryPrefix } from "../disk/write-differences.ts";
import { requestWrite, reversed, type Write } from "../disk/write-request.ts";
import { folded, foldersAbove, foldersOf } from "../paths.ts";

export interface Recovery {
  readonly isFinished: boolean;
  /** The paths that hold neither the old file nor the new, which were left alone. */
  readonly edited: readonly string[];
}

/** What one path holds before the write and after it. In a swap of names, those are two different files. */
interface Slot extends FileChange {
  readonly path: string;
  /** Whether its old file moves or goes, so that the write itself may have left it empty. */
  readonly isVacated: boolean;
}

type State = "old" | "new" | "cleared" | "edited";

interface Finding extends Slot {
  readonly state: State;
  readonly bytes: Buffer | undefined;
}

/**
 * Brings the files of an interrupted write to one side of it. It goes by what is on disk, not by how far the write got,
 * since anything may have happened meanwhile; so it can itself be interrupted and repeated.
 */
export function recover(root: string, write: Write, beforeStep: () => void): Recovery {
  const hidden = new Set(write.files.flatMap((file) => hiddenByCase(root, file) ?? []));
  const findings = slotsOf(write).map((slot) => examine(root, slot, hidden.has(slot.path)));
  const isFinished = shouldFinish(findings);
  const changes = findings.flatMap(({ path, before, after, state, bytes }): FileChange[] => {
    const wanted = isFinished ? after : before;
    if (state === "edited" || holds(bytes, wanted)) return [];
    return [{ before: bytes && { path, mode: "regular", bytes }, after: wanted }];
  });
  // This comes first, for the room that it makes on a full disk.
  removeTemporaryFiles(root, write, findings);
  const request = requestWrite(root, changes, isFinished ? reversed(write) : write);
  performWrite(root, { ...request, id: write.id }, beforeStep);
  return { isFinished, edited: findings.filter(({ state }) => state === "edited").map(({ path }) => path) };
}

function slotsOf({ files }: Write): Slot[] {
  const leaving = new Map(files.flatMap((file) => (file.before ? [[file.before.path, file] as const] : [])));
  const arriving = new Map(files.flatMap(({ after }) => (after ? [[after.path, after] as const] : [])));
  return [...new Set([...leaving.keys(), ...arriving.keys()])].map((path) => {
    const file = leaving.get(path);
    const isVacated = file !== undefined && file.after?.path !== path;
    return { path, before: file?.before, after: arriving.get(path), isVacated };
  });
}

/** Where letter case is ignored, `Cart.java` and `CART.java` both lead to the file. This gives the name that it lacks. */
function hiddenByCase(root: string, { before, after }: FileChange): string | undefined {
  if (!before || !after || before.path === after.path || folded(before.path) !== folded(after.path)) return undefined;
  if (!isSameFile(root, before.path, after.path)) return undefined;
  const file = join(root, after.path);
  const hasMoved = onDisk("read", after.path, () =>
    before.bytes.equals(after.bytes) ? realpathSync.native(file) === file : !readFileSync(file).equals(before.bytes),
  );
  return hasMoved ? before.path : after.path;
}

function examine(root: string, slot: Slot, isHidden: boolean): Finding {
  const { path, before, after, isVacated } = slot;
  const stats = isHidden ? undefined : statsIfPresent(root, path);
  const isBehindLink = foldersAbove(path).some((folder) => statsIfPresent(root, folder)?.isSymbolicLink());
  if (isBehindLink || stats?.isFile() === false) return { ...slot, state: "edited", bytes: undefined };
  const bytes = stats && onDisk("read", path, () => readFileSync(join(root, path)));
  if (holds(bytes, after)) return { ...slot, state: "new", bytes };
  if (holds(bytes, before)) return { ...slot, state: "old", bytes };
  return { ...slot, state: bytes === undefined && isVacated ? "cleared" : "edited", bytes };
}

function holds(bytes: Buffer | undefined, version: DiskVersion | undefined): boolean {
  return bytes && version ? bytes.equals(version.bytes) : bytes === version;
}

/** Going back is the rule. But the write may have got through, or the user may have gone on from a new file. */
function shouldFinish(findings: readonly Finding[]): boolean {
  const some = (wanted: State): boolean => findings.some(({ state }) => state === wanted);
  const hasCleared = !findings.some(({ state, isVacated }) => state === "old" && isVacated);
  const leanings = findings.filter(({ state }) => state === "edited").map((found) => leaningOf(found, hasCleared));
  if (leanings.some((leaning) => leaning < 0)) return false;
  return leanings.some((leaning) => leaning > 0) || (some("new") && !some("old") && !some("cleared"));
}

/** Positive where the user seems to have edited the new file, and negative where the old. */
function leaningOf({ before, after, bytes }: Finding, hasCleared: boolean): number {
  if (bytes === undefined) return 0;
  if (after === undefined) return -1;
  // No new path is filled until every old one is cleared, so before that, a file there is the user's own.
  if (before === undefined) return hasCleared ? 1 : -1;
  const [old, fresh, present] = [linesOf(before.bytes), linesOf(after.bytes), linesOf(bytes)];
  const support = (own: Set<string>, other: Set<string>): number =>
    [...own].filter((line) => !other.has(line)).reduce((sum, line) => sum + (present.has(line) ? 1 : -1), 0);
  return support(fresh, old) - support(old, fresh);
}

function linesOf(bytes: Buffer): Set<string> {
  return new Set(bytes.toString("latin1").split(/[\r\n]+/));
}

function removeTemporaryFiles(root: string, write: Write, slots: readonly Slot[]): void {
  for (const folder of ["", ...foldersOf(slots.map(({ path }) => path))]) {
    for (const name of ifPresent(folder, () => readdirSync(join(root, folder))) ?? []) {
      if (!name.startsWith(temporaryPrefix(write))) continue;
      onDisk("write", join(folder, name), () => unlinkSync(join(root, folder, name)));
    }
  }
}
