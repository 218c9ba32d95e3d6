import { openJdk, openLibrary } from "../../java/model/binary/index.ts";
import { ClassPath } from "../../java/model/class-path.ts";
import type { ClassProvider, Library } from "../../java/model/provider.ts";
import { sourceProvider } from "../../java/model/source/source-provider.ts";
import type { ClassSymbol, JavaSymbol } from "../../java/model/symbols.ts";
import { type Binding, bind, type Context, declaredBy, Program } from "../../java/resolve/index.ts";
import type { CompilationUnit, Identifier, Node } from "../../java/syntax/index.ts";
import { buildLayout, deferredLibraries, openCachedJar } from "../build/index.ts";
import type { Change } from "../change.ts";
import type { TextFile, Workspace } from "../files/index.ts";
import { libraryFrom, type ClassProvider as UsersProvider } from "./class-provider.ts";
import { hasName, JavaFiles } from "./java-files.ts";
import type { Layout, SourceSet } from "./layout.ts";
import { packageOfFile, unitOfFile } from "./parsed-files.ts";
import { SourceIndex } from "./source-index.ts";
import { indexSources, type SourceIndexes, sourceSetOfFile, updatedIndexes } from "./source-indexes.ts";
import { fallbacksOf, seenBy } from "./visibility.ts";

/** What the projects of one run share. */
interface Surroundings {
  readonly layout: Layout;
  readonly classpath: readonly string[];
  readonly provided: readonly Library[];
  readonly libraries: Map<string, Library>;
}

/** The files of a workspace with their meaning. Nothing is read or parsed until a question needs it. */
export class Project {
  readonly workspace: Workspace;
  readonly #surroundings: Surroundings;
  readonly #program = new Program(
    (unit) => this.classPathOf(this.sourceSetOf(unit.path)),
    (path) => (this.workspace.has(path) ? this.workspace.file(path).text : undefined),
  );
  readonly #classPaths = new Map<SourceSet, ClassPath>();
  readonly #providers = new Map<SourceSet, ClassProvider>();
  readonly #mentioning = new Map<string, readonly string[]>();
  readonly #javaFiles: JavaFiles;
  #indexes: SourceIndexes | undefined;

  private constructor(workspace: Workspace, surroundings: Surroundings, javaFiles = new JavaFiles(workspace)) {
    this.workspace = workspace;
    this.#javaFiles = javaFiles;
    this.#surroundings = surroundings;
  }

  /** `classpath` holds jars and folders of class files that every source set sees. */
  static open(
    workspace: Workspace,
    classpath: readonly string[] = [],
    providers: readonly UsersProvider[] = [],
  ): Project {
    return new Project(workspace, {
      layout: buildLayout(workspace),
      classpath,
      provided: providers.map(libraryFrom),
      libraries: new Map(),
    });
  }

  /** The project as a change leaves it. */
  after(change: Change): Project {
    return this.over(this.workspace.apply(change));
  }

  /** The project of a workspace that one change has made from this one's. */
  over(workspace: Workspace): Project {
    const next = new Project(workspace, this.#surroundings, this.#javaFiles.over(workspace));
    next.#indexes = this.#indexes && updatedIndexes(next.workspace, this.layout, this.#indexes);
    return next;
  }

  /** The same files, with none of this project's symbols, which must go when their trees have. */
  renewed(): Project {
    const next = new Project(this.workspace, this.#surroundings, this.#javaFiles);
    next.#indexes = this.#indexes;
    return next;
  }

  get layout(): Layout {
    return this.#surroundings.layout;
  }

  get javaPaths(): readonly string[] {
    return this.#javaFiles.paths;
  }

  get javaFiles(): readonly TextFile[] {
    return this.#javaFiles.all;
  }

  /** Quick, but a few of them lack the name. */
  filesThatMayMention(name: string): readonly TextFile[] {
    return this.#javaFiles.thatMayMention(name);
  }

  /** The Java files that have the name as a whole word, in code or not. */
  pathsMentioning(name: string): readonly string[] {
    const paths =
      this.#mentioning.get(name) ??
      this.filesThatMayMention(name)
        .filter((file) => hasName(file, name))
        .map(({ path }) => path);
    this.#mentioning.set(name, paths);
    return paths;
  }

  mentions(path: string, name: string): boolean {
    return hasName(this.workspace.file(path), name);
  }

  /** Throws a `JavaSyntaxError` where the file does not parse. */
  unit(path: string): CompilationUnit {
    return unitOfFile(this.workspace.file(path));
  }

  packageOf(path: string): string {
    return packageOfFile(this.workspace.file(path));
  }

  contextOf(node: Node): Context {
    return this.#program.contextOf(node);
  }

  bind(identifier: Identifier): Binding {
    return bind(this.contextOf(identifier), identifier);
  }

  declaredBy(node: Node): JavaSymbol | undefined {
    return declaredBy(this.contextOf(node), node);
  }

  sourceSetOf(path: string): SourceSet {
    return sourceSetOfFile(this.layout, this.workspace.file(path));
  }

  get indexes(): SourceIndexes {
    this.#indexes ??= indexSources(this.workspace, this.layout, this.javaFiles);
    return this.#indexes;
  }

  /** The source types of that name, one for each source set that has one. */
  topLevelTypes(packageName: string, name: string): ClassSymbol[] {
    return [...this.indexes.keys()].flatMap((set) => this.#providerOf(set).findClass(packageName, name) ?? []);
  }

  /** The source sets whose classes a set is known to see, or may see for all that is known; itself first. */
  visibleFrom(set: SourceSet): readonly SourceSet[] {
    return seenBy(set, this.indexes.keys());
  }

  classPathOf(set: SourceSet): ClassPath {
    let classPath = this.#classPaths.get(set);
    if (!classPath) {
      const jdk = openJdk({ release: set.release });
      const release = set.release ?? jdk.version;
      const configured = this.#surroundings.classpath.map((path) => this.#library(path, release, openLibrary));
      const cached = deferredLibraries(set.name, () =>
        set.libraries.map((path) => this.#library(path, release, openCachedJar)),
      );
      const providers = (sets: readonly SourceSet[]): ClassProvider[] => sets.map((each) => this.#providerOf(each));
      const fallbacks = providers(fallbacksOf(set, this.indexes.keys()));
      classPath = new ClassPath(
        providers(this.visibleFrom(set)),
        [jdk, ...configured, ...this.#surroundings.provided, cached],
        fallbacks,
      );
      this.#classPaths.set(set, classPath);
    }
    return classPath;
  }

  #providerOf(set: SourceSet): ClassProvider {
    const provider =
      this.#providers.get(set) ??
      sourceProvider(this.indexes.get(set) ?? new SourceIndex(), (unit) => this.contextOf(unit));
    this.#providers.set(set, provider);
    return provider;
  }

  #library(path: string, release: number, open: typeof openCachedJar): Library {
    const { libraries } = this.#surroundings;
    const key = `${release} ${path}`;
    const library = libraries.get(key) ?? open(path, release);
    libraries.set(key, library);
    return library;
  }
}
