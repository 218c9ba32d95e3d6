import type { Change, Edit, NewFile } from "../change.ts";
import { isJava } from "../file-kinds.ts";
import { Failure } from "../problem.ts";
import { type FileDifference, isFileMode, type Snapshot } from "../snapshot.ts";
import { type Charset, charsetOfMark, MARK } from "./charsets.ts";
import { DeclaredEncodings } from "./declared-encodings.ts";
import { composeChanges, type StoredFile, type Transition } from "./differences.ts";
import { encodable } from "./encodable.ts";
import { OutlineCache } from "./outline-cache.ts";
import { checkTargets, missingFile, type Target } from "./paths.ts";
import { type Revision, revisedBytes } from "./revisions.ts";
import { splice } from "./splice.ts";
import { TextFile } from "./text-file.ts";

/** What all workspaces that come from one snapshot share. */
interface Origin {
  readonly snapshot: Snapshot;
  readonly encodings: DeclaredEncodings;
  readonly opened: Map<string, StoredFile>;
  readonly outlines: OutlineCache | undefined;
  links?: readonly string[];
}

/** A snapshot's files as text, with changes applied in memory. An unchanged file stays the same `TextFile`. */
export class Workspace {
  readonly #origin: Origin;
  readonly #parent: Workspace | undefined;
  readonly #transitions: readonly Transition[];
  /** The paths that changes have touched, with no value where the file is gone. */
  readonly #touched: Map<string, StoredFile | undefined>;
  #paths: readonly string[] | undefined;

  private constructor(origin: Origin, parent: Workspace | undefined, transitions: readonly Transition[]) {
    this.#origin = origin;
    this.#parent = parent;
    this.#transitions = transitions;
    this.#touched = new Map(parent === undefined ? [] : parent.#touched);
    for (const { before } of transitions) if (before !== undefined) this.#touched.set(before.file.path, undefined);
    for (const { after } of transitions) if (after !== undefined) this.#touched.set(after.file.path, after);
    const keepsPaths = transitions.every(({ before, after }) => before?.file.path === after?.file.path);
    const paths = parent === undefined ? undefined : parent.#paths;
    this.#paths = keepsPaths ? paths : paths && pathsAfter(paths, transitions);
  }

  static open(snapshot: Snapshot, options: { readonly encoding?: string | undefined } = {}): Workspace {
    const encodings = new DeclaredEncodings(snapshot, options.encoding);
    const outlines = snapshot.cache && new OutlineCache(snapshot.cache);
    return new Workspace({ snapshot, encodings, opened: new Map(), outlines }, undefined, []);
  }

  /** The regular and executable files, sorted. */
  paths(): readonly string[] {
    this.#paths ??= [
      ...this.#origin.snapshot.paths().filter((path) => !this.#touched.has(path)),
      ...this.#touched.keys(),
    ]
      .filter((path) => this.has(path))
      .sort();
    return this.#paths;
  }

  /** The symbolic links, which are never followed. */
  links(): readonly string[] {
    const { snapshot } = this.#origin;
    this.#origin.links ??= snapshot.paths().filter((path) => snapshot.mode(path) === "symlink");
    return this.#origin.links;
  }

  has(path: string): boolean {
    if (this.#touched.has(path)) return this.#touched.get(path) !== undefined;
    return isFileMode(this.#origin.snapshot.mode(path));
  }

  isGenerated(path: string): boolean {
    return !this.#touched.has(path) && this.#origin.snapshot.isGenerated(path);
  }

  /** Leaves out the files whose outlines are known, since most of them are never read. */
  prefetch(paths: readonly string[]): void {
    const { snapshot, opened, outlines } = this.#origin;
    const unread = paths
      .filter((path) => !opened.has(path) && !this.#touched.has(path) && this.has(path))
      .filter((path) => !(isJava(path) && outlines?.outlineOf(path)));
    if (unread.length > 0) snapshot.prefetch(unread);
  }

  file(path: string): TextFile {
    return this.#stored(path).file;
  }

  /** The text as it will read in the file: with an escape for each character that the encoding lacks. */
  encodable(path: string, text: string): string {
    return encodable(path, text, () => (this.has(path) ? this.file(path).charset : this.#charsetOfNew(path, text)));
  }

  apply(change: Change): Workspace {
    const edits = new Map<string, Edit[]>();
    for (const edit of change.edits) {
      const ofFile = edits.get(edit.path);
      if (ofFile === undefined) edits.set(edit.path, [edit]);
      else ofFile.push(edit);
    }
    const destinations = destinationsOf(change);
    const transitions = [...new Set([...destinations.keys(), ...edits.keys()])].flatMap((path) => {
      const destination = destinations.has(path) ? destinations.get(path) : path;
      return this.#transition(path, destination, edits.get(path) ?? []) ?? [];
    });

    const present = new Map([...this.#touched].map(([path, stored]) => [path, stored !== undefined]));
    const targets: Target[] = [];
    for (const [from, path] of destinations) {
      present.set(from, false);
      if (path !== undefined) targets.push({ from, path });
    }
    checkTargets(this.#origin.snapshot, present, [...targets, ...change.created]);
    return new Workspace(this.#origin, this, [...transitions, ...change.created.map((file) => this.#creation(file))]);
  }

  revise(revisions: readonly Revision[]): Workspace {
    const transitions = revisions.map((revision) => {
      const before = this.#stored(revision.path);
      const file = before.file.next(revision.path, revisedBytes(before.file.bytes, revision), revision.splices);
      return { before, after: { file, mode: before.mode }, splices: revision.splices };
    });
    return new Workspace(this.#origin, this, transitions);
  }

  /** Keeps for later runs what has been learnt of the snapshot's files. */
  saveOutlines(): void {
    const { opened, outlines } = this.#origin;
    outlines?.save(Array.from(opened.values(), ({ file }) => file));
  }

  /** The files that the last change took away and those that it made. An edited file is among both. */
  get lastChange(): { readonly gone: readonly TextFile[]; readonly made: readonly TextFile[] } {
    return {
      gone: this.#transitions.flatMap(({ before }) => before?.file ?? []),
      made: this.#transitions.flatMap(({ after }) => after?.file ?? []),
    };
  }

  /** What became of the files of a workspace that this one was made from, sorted by path. */
  differencesFrom(ancestor: Workspace): FileDifference[] {
    return composeChanges(this.#changesSince(ancestor));
  }

  /** The versions of files that have been left behind on the way from that workspace. */
  versionsReplacedSince(ancestor: Workspace): TextFile[] {
    return this.#changesSince(ancestor).flatMap((change) => change.flatMap(({ before }) => before?.file ?? []));
  }

  #changesSince(ancestor: Workspace): (readonly Transition[])[] {
    const changes: (readonly Transition[])[] = [];
    for (let workspace: Workspace | undefined = this; workspace !== ancestor; workspace = workspace.#parent) {
      if (workspace === undefined) throw new Error("The workspace was not made from the one it is compared with.");
      changes.push(workspace.#transitions);
    }
    return changes.reverse();
  }

  #stored(path: string): StoredFile {
    const { snapshot, encodings, opened, outlines } = this.#origin;
    const known = (this.#touched.has(path) ? this.#touched : opened).get(path);
    if (known !== undefined) return known;
    const mode = snapshot.mode(path);
    if (this.#touched.has(path) || !isFileMode(mode)) throw missingFile(path);
    const outline = isJava(path) ? outlines?.outlineOf(path) : undefined;
    const file = new TextFile(path, snapshot, (bytes) => encodings.of(path, bytes), outline);
    const stored = { file, mode };
    opened.set(path, stored);
    return stored;
  }

  #transition(path: string, destination: string | undefined, edits: readonly Edit[]): Transition | undefined {
    const before = this.#stored(path);
    if (this.isGenerated(path)) {
      throw new Failure("refused", {
        code: "generated-file",
        message: `${path} would have to change, but git ignores it, so it counts as generated.`,
        remedy: "Change what it is generated from, or delete it and generate it again afterwards.",
      });
    }
    if (destination === undefined) return { before, after: undefined, splices: [] };
    const model = this.#adopting(before.file, edits);
    const { bytes, splices } = splice(model, edits);
    if (destination === path && bytes.equals(before.file.bytes)) return undefined;
    const file = model.next(destination, bytes, splices);
    return { before, after: { file, mode: before.mode }, splices };
  }

  #adopting(file: TextFile, edits: readonly Edit[]): TextFile {
    const like = file.isPlain ? edits.find((edit) => edit.like)?.like : undefined;
    const bytes = like === undefined ? undefined : this.file(like).bytes;
    if (!bytes || charsetOfMark(bytes) || bytes.includes(0)) return file;
    return new TextFile(file.path, file.bytes, () => this.#origin.encodings.of(file.path, bytes));
  }

  #creation({ path, text, like }: NewFile): Transition {
    const model = like === undefined ? undefined : this.file(like);
    const charset = model?.charset ?? this.#charsetOfNew(path, text);
    const needsMark = model === undefined ? charset.isUtf16 : charsetOfMark(model.bytes) !== undefined;
    const marked = needsMark && !text.startsWith(MARK) ? MARK + text : text;
    const file = new TextFile(path, charset.encode(encodable(path, marked, () => charset)), () => charset);
    return { before: undefined, after: { file, mode: "regular" }, splices: [] };
  }

  #charsetOfNew(path: string, text: string): Charset {
    // Of the text, only a mark or an XML declaration has a say.
    const head = /^(?:\ufeff|<\?xml\s[^>]*>)/.exec(text)?.[0] ?? "";
    return this.#origin.encodings.of(path, Buffer.from(head));
  }
}

function pathsAfter(paths: readonly string[], transitions: readonly Transition[]): string[] {
  const gone = new Set(transitions.map(({ before }) => before?.file.path));
  return [
    ...paths.filter((path) => !gone.has(path)),
    ...transitions.flatMap(({ after }) => after?.file.path ?? []),
  ].sort();
}

/** The new path of each file that leaves its own; none where it is deleted. */
function destinationsOf(change: Change): Map<string, string | undefined> {
  const destinations = new Map<string, string | undefined>(change.deleted.map((path) => [path, undefined]));
  for (const { from, to } of change.moves) {
    if (from === to) continue;
    if (destinations.has(from) && destinations.get(from) !== to) {
      const other = destinations.get(from);
      throw new Failure("refused", {
        code: "conflicting-moves",
        message: `${from} would be moved to ${to}, and also ${other === undefined ? "deleted" : `to ${other}`}.`,
        remedy: "This is a fault in the codemod: please report it.",
      });
    }
    destinations.set(from, to);
  }
  return destinations;
}
