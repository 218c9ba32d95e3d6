import type { Problem } from "../problem.ts";

export type BuildTool = "maven" | "gradle";

/** Java files that are compiled together, and what they are compiled against. */
export interface SourceSet {
  /** For people: `core (main)`. */
  readonly name: string;
  readonly isTest: boolean;
  /** The folders that hold its files, which need not exist. The repository's root is "". */
  readonly roots: readonly string[];
  /** Absent where no build covers the files. */
  readonly build: BuildTool | undefined;
  readonly buildFile: string | undefined;
  /** The other source sets that the build puts on its class path, nearest first. */
  readonly sees: readonly SourceSet[];
  /** True where no build file tells what it sees, or one could be read only in part. */
  readonly maySeeMore: boolean;
  /** Absolute paths of jars and folders of class files. Reading this resolves the dependencies. */
  readonly libraries: readonly string[];
  /** The dependencies that are in no cache, as `group:artifact:version`. Reading this resolves them too. */
  readonly missing: readonly string[];
  /** The Java release that the build declares. */
  readonly release: number | undefined;
}

/** How a repository's Java files are grouped for compilation. */
export interface Layout {
  /** The same object for all files of one set. `root` is the folder in which the file's package starts. */
  sourceSetOf(path: string, root: string): SourceSet;
  /** The build files that could not be read, in full or in part. */
  readonly problems: readonly Problem[];
  /** What to run in the repository's root to fetch the missing dependencies; nothing where none is missing. */
  fetchCommands(): string[];
}

const TEST_FOLDER = /(?:^|\/)(?:tests?|it|[a-z]+Test|test[A-Z]\w*|test-[a-z]+|[a-z]+-tests?)(?:\/|$)/;

/** `test-support/src/main/java` is main code, which others may use. */
export const isTestFolder = (folder: string): boolean => TEST_FOLDER.test(folder) && !folder.endsWith("src/main/java");

/** With no build file to go by, each source root is a set of its own. */
export function plainLayout(): Layout {
  const sets = new Map<string, SourceSet>();
  return {
    sourceSetOf(_path: string, root: string): SourceSet {
      const set = sets.get(root) ?? {
        name: root || ".",
        isTest: isTestFolder(root),
        roots: [root],
        build: undefined,
        buildFile: undefined,
        sees: [],
        maySeeMore: true,
        libraries: [],
        missing: [],
        release: undefined,
      };
      sets.set(root, set);
      return set;
    },
    problems: [],
    fetchCommands: () => [],
  };
}

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));

export const joinPath = (...parts: readonly string[]): string => parts.filter((part) => part !== "").join("/");

/** The folder in which the package's own folders start; none where the file's folder does not spell its package. */
export function sourceRootOf(path: string, packageName: string): string | undefined {
  const folder = folderOf(path);
  const suffix = packageName.replaceAll(".", "/");
  if (suffix === "") return folder;
  return `/${folder}`.endsWith(`/${suffix}`)
    ? folder.slice(0, Math.max(0, folder.length - suffix.length - 1))
    : undefined;
}
