import {
  type CompilationUnit,
  JavaSyntaxError,
  parseUnit,
  skimPackage,
  skimTopLevelTypes,
} from "../../java/syntax/index.ts";
import type { TextFile } from "../files/index.ts";

// Keyed by the version of a file, so that each step of a run reads only what the step before it changed.
const units = new WeakMap<TextFile, CompilationUnit | JavaSyntaxError>();
const packages = new WeakMap<TextFile, string>();
const topLevelTypes = new WeakMap<TextFile, readonly string[]>();

/** Nearly every package declaration lies within this many bytes of the start. */
const HEAD = 4096;

export function unitOfFile(file: TextFile): CompilationUnit {
  const unit = units.get(file) ?? orSyntaxError(() => parseUnit(file.path, file.text));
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

export function packageOfFile(file: TextFile): string {
  let name = packages.get(file);
  if (name === undefined) {
    const head = file.bytes.toString("latin1", 0, HEAD);
    const early = orSyntaxError(() => skimPackage(head));
    const isWhole = typeof early === "string" && /^[\w.]+$/.test(early) && head.includes(`package ${early};`);
    const skimmed = isWhole ? early : orSyntaxError(() => skimPackage(file.text));
    name = typeof skimmed === "string" ? skimmed : "";
    packages.set(file, name);
  }
  return name;
}

export function topLevelTypesOfFile(file: TextFile): readonly string[] {
  let names = topLevelTypes.get(file);
  if (!names) {
    const skimmed = orSyntaxError(() => skimTopLevelTypes(file.text));
    names = skimmed instanceof JavaSyntaxError ? [] : skimmed;
    topLevelTypes.set(file, names);
  }
  return names;
}
