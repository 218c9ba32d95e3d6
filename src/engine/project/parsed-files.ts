import {
  type CompilationUnit,
  JavaSyntaxError,
  parseUnit,
  skimPackage,
  skimSupertypeNames,
  skimTopLevelTypes,
} from "../../java/syntax/index.ts";
import type { TextFile } from "../files/index.ts";

// Keyed by the version of a file, so that each step of a run reads only what the step before it changed.
const units = new WeakMap<TextFile, CompilationUnit | JavaSyntaxError>();
const supertypeNames = new WeakMap<TextFile, ReadonlySet<string>>();

/** Nearly every package declaration lies within this many bytes of the start. */
const HEAD = 4096;

export function unitOfFile(file: TextFile): CompilationUnit {
  const unit = units.get(file) ?? orSyntaxError(() => parseUnit(file.path, file.text, file.isPlain));
  units.set(file, unit);
  if (unit instanceof JavaSyntaxError) throw unit;
  return unit;
}

export function orSyntaxError<Result>(read: () => Result): Result | JavaSyntaxError {
  try {
    return read();
  } catch (error) {
    if (error instanceof JavaSyntaxError) return error;
    throw error;
  }
}

/** Frees the memory of a version that a run is done with. Nodes from before must not be mixed with later ones. */
export function dropTreeOf(file: TextFile): void {
  units.delete(file);
  file.dropText();
}

export function packageOfFile(file: TextFile): string {
  file.skimmed.packageName ??= copyOf(skimmedPackage(file));
  return file.skimmed.packageName;
}

function skimmedPackage(file: TextFile): string {
  const head = file.glance((bytes) => bytes.toString("latin1", 0, HEAD));
  const early = /^package ([\w.]+);/m.exec(head);
  // The match may lie in a comment.
  const name = early && skimPackage(head.slice(0, early.index + early[0].length));
  return name && name === early[1] ? name : skimPackage(file.text);
}

export function topLevelTypesOfFile(file: TextFile): readonly string[] {
  file.skimmed.topLevelTypes ??= namesOfTypes(file).map(copyOf);
  return file.skimmed.topLevelTypes;
}

function namesOfTypes(file: TextFile): readonly string[] {
  const unit = units.get(file);
  if (unit && !(unit instanceof JavaSyntaxError) && unit.package) return unit.types.map(({ name }) => name.text);
  // The text is not kept, as most files are skimmed only to be ruled out.
  return skimTopLevelTypes(file.isPlain ? file.glance((bytes) => bytes.toString("latin1")) : file.text);
}

/** Every supertype's simple name in a file, and some noise. */
export function supertypeNamesIn(file: TextFile): ReadonlySet<string> {
  const names = supertypeNames.get(file) ?? skimSupertypeNames(file.text, file.isPlain);
  supertypeNames.set(file, names);
  return names;
}

/** A slice would keep the whole text alive. */
const copyOf = (name: string): string => Buffer.from(name, "utf16le").toString("utf16le");
