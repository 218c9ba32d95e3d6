import type { ClassSymbol } from "./symbols.ts";

export interface ModuleDescriptor {
  readonly name: string;
  /** Each exported package, with the modules that it is limited to; none means every module. */
  readonly exports: ReadonlyMap<string, readonly string[]>;
  readonly requires: readonly { readonly name: string; readonly transitive: boolean }[];
}

/** Answers "which class is this?" for sources, a jar, a folder of class files or a JDK. */
export interface ClassProvider {
  /** The top-level class of that name; member types are reached through it. */
  findClass(packageName: string, name: string): ClassSymbol | undefined;
  /** Whether some class lies directly in the package. */
  hasPackage(packageName: string): boolean;
  findModule(name: string): ModuleDescriptor | undefined;
}

/** What a class file's references to other classes are resolved through. */
export interface Linker {
  /** The top-level class of that name, or a missing class that stands for it. */
  topLevel(packageName: string, name: string): ClassSymbol;
  /** The declared member type of that name, or a missing class that stands for it. */
  member(owner: ClassSymbol, name: string): ClassSymbol;
}

/** Compiled classes, opened once and shared by every class path that includes them. */
export interface Library {
  /** The jar, folder or JDK home, for messages. */
  readonly location: string;
  /** Fresh symbols whose references resolve through the linker. */
  link(linker: Linker): ClassProvider;
}

/** A jar, class file or JDK image that cannot be read. */
export class DamagedLibraryError extends Error {
  readonly location: string;

  constructor(location: string, reason: string) {
    super(reason);
    this.location = location;
  }
}

export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DamagedLibraryError) return undefined;
    throw error;
  }
}
