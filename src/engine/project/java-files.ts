import { mentions } from "../../java/syntax/index.ts";
import { isJava } from "../file-kinds.ts";
import type { TextFile, Workspace } from "../files/index.ts";

/** Lists of files, each sorted by path. */
interface Lists {
  all?: readonly TextFile[];
  readonly byName: Map<string, readonly TextFile[]>;
}

/** A workspace's Java files, and which of them may have a name. What was found before its last change is reused. */
export class JavaFiles {
  readonly #workspace: Workspace;
  readonly #lists: Lists = { byName: new Map() };
  readonly #earlier: Lists | undefined;
  #paths: readonly string[] | undefined;

  constructor(workspace: Workspace, earlier?: Lists) {
    this.#workspace = workspace;
    this.#earlier = earlier;
  }

  /** Those of a workspace that one change has made from this one. */
  over(workspace: Workspace): JavaFiles {
    return new JavaFiles(workspace, this.#lists);
  }

  get paths(): readonly string[] {
    if (!this.#paths) {
      this.#paths = this.#workspace.paths().filter(isJava);
      this.#workspace.prefetch(this.#paths);
    }
    return this.#paths;
  }

  get all(): readonly TextFile[] {
    this.#lists.all ??= this.#updated(this.#earlier?.all) ?? this.paths.map((path) => this.#workspace.file(path));
    return this.#lists.all;
  }

  /** All in which the name stands whole, and a few more. */
  thatMayMention(name: string): readonly TextFile[] {
    const { byName } = this.#lists;
    const files =
      byName.get(name) ??
      (this.#updated(this.#earlier?.byName.get(name)) ?? this.all).filter((file) => file.mayMention(name));
    byName.set(name, files);
    return files;
  }

  #updated(files: readonly TextFile[] | undefined): TextFile[] | undefined {
    if (!files) return undefined;
    const { gone, made } = this.#workspace.lastChange;
    const isGone = new Set(gone);
    const kept = files.filter((file) => !isGone.has(file));
    return [...kept, ...made.filter(({ path }) => isJava(path))].sort((a, b) => (a.path < b.path ? -1 : 1));
  }
}

/** The filter's false hits come up again in each entry of a long config. */
const absent = new WeakMap<TextFile, Set<string>>();

/** Whether the file has the name as a whole word, in code or not. */
export function hasName(file: TextFile, name: string): boolean {
  if (!file.mayMention(name) || absent.get(file)?.has(name)) return false;
  if ((file.isPlain || file.mayContain(name)) && mentions(file.text, name, file.isPlain)) return true;
  absent.set(file, (absent.get(file) ?? new Set<string>()).add(name));
  return false;
}
