import type { ClassSymbol } from "../java/model/symbols.ts";
import { JavaSyntaxError, type Span, skimLiterals } from "../java/syntax/index.ts";
import type { Edit } from "./change.ts";
import type { Editor } from "./editor.ts";
import { isJava, isResource, isServiceFile } from "./file-kinds.ts";
import type { TextFile } from "./files/index.ts";
import { folderOf, joinPath } from "./project/layout.ts";
import { orSyntaxError } from "./project/parsed-files.ts";
import { findWholeName } from "./text-names.ts";

/** A dotted name that is to be replaced wherever it stands whole in text. */
export interface TextRename {
  readonly from: string;
  readonly to: string;
  /** Whether the name still counts where more follows it, as a nested type's name follows its outer type's. */
  continuesWith(rest: string): boolean;
  /** Whether it counts only where more follows it. */
  readonly isPrefix?: boolean;
}

/** A type's qualified and binary names, with what they become. */
export function textRenamesOf(type: ClassSymbol, qualifiedName: string, binaryName: string): TextRename[] {
  const continuesWith = (rest: string): boolean => {
    const [next = ""] = rest.split(/[.$]/);
    return /^\d/.test(next) || !!type.memberType(next);
  };
  const renames = [{ from: type.qualifiedName, to: qualifiedName, continuesWith }];
  return type.binaryName === type.qualifiedName && binaryName === qualifiedName
    ? renames
    : [{ from: type.binaryName, to: binaryName, continuesWith }, ...renames];
}

/**
 * Makes names follow in string literals, in resource and build files, and in the names of service files. Only files
 * with `common`, a part of every name, are searched.
 */
export function followInText(edit: Editor, renames: readonly TextRename[], common = ""): void {
  edit.add(wholeNamesInText(edit, renames, common));
  const services = edit.project.workspace
    .paths()
    .filter((path) => isServiceFile(path) && edit.reach(path) === "editable");
  for (const path of services) renameServiceFile(edit, path, renames);
}

/** The edits that would replace the names. */
export function wholeNamesInText(edit: Editor, renames: readonly TextRename[], common = ""): Edit[] {
  const { workspace } = edit.project;
  if (renames.length === 0) return [];
  const resources = workspace.paths().filter((path) => isResource(path) && edit.reach(path) === "editable");
  workspace.prefetch(resources);
  const spellings = renames.flatMap((rename) => escapedForms(rename.from).map((from) => ({ ...rename, from })));
  // The first word may be glued to an escape, as in "\nshop.Cart", and so is not whole to the filter.
  const tails = [...new Set(renames.map(({ from }) => (/^[ -~]*$/.test(from) ? from.replace(/^\w+/, "") : "")))];
  const candidates = (tail: string): readonly TextFile[] =>
    edit.isFileWise
      ? edit.javaPaths.map((path) => workspace.file(path))
      : edit.project.filesThatMayMention(/\w*$/.exec(tail)?.[0] ?? "");
  const mayHold = new Set(tails.flatMap((tail) => candidates(tail).filter((file) => file.mayMention(tail))));
  const sources = [...mayHold].filter(({ path }) => edit.reach(path) === "editable");
  const searched = [...sources, ...resources.map((path) => workspace.file(path))];
  return searched
    .sort((a, b) => (a.path < b.path ? -1 : 1))
    .flatMap((file) => {
      const { path } = file;
      const edits = new Map<number, Edit>();
      for (const rename of common === "" || file.mayContain(common) ? spellings : []) {
        const { from, to } = rename;
        if (!file.mayContain(from) || file.isBinary) continue;
        for (const span of searchedSpans(path, file.text, rename)) {
          for (const start of offsetsOf(rename, file.text, span))
            if (!edits.has(start)) edits.set(start, { path, start, end: start + from.length, text: to });
        }
      }
      return [...edits.values()];
    });
}

function offsetsOf({ from, continuesWith, isPrefix }: TextRename, text: string, span?: Span): number[] {
  const goesOn = (start: number): boolean =>
    /^\.[\p{L}_$\\]/u.test(text.slice(start + from.length, start + from.length + 3));
  return findWholeName(text, from, span, continuesWith).filter((start) => !isPrefix || goesOn(start));
}

/** A name as it is, and as unicode escapes spell it in Java and properties files. */
function escapedForms(name: string): string[] {
  const hex = (unit: string): string => unit.charCodeAt(0).toString(16).padStart(4, "0");
  const escaped = (digits: (unit: string) => string): string => name.replace(/[^ -~]/g, (unit) => `\\u${digits(unit)}`);
  return [...new Set([name, escaped(hex), escaped((unit) => hex(unit).toUpperCase())])];
}

/** A type in the unnamed package has a plain word for its name, so it follows only where a class is plainly meant. */
function searchedSpans(path: string, text: string, { from, isPrefix }: TextRename): readonly Span[] {
  const isPlainWord = !isPrefix && !/[.$/]/.test(from);
  if (!isJava(path)) return !isPlainWord || isServiceFile(path) ? [{ start: 0, end: text.length }] : [];
  const literals = orSyntaxError(() => skimLiterals(text));
  if (literals instanceof JavaSyntaxError) return [];
  return literals.filter(
    ({ start }) => !isPlainWord || /(?:forName|loadClass)\s*\(\s*$/.test(text.slice(Math.max(0, start - 40), start)),
  );
}

function renameServiceFile(edit: Editor, path: string, renames: readonly TextRename[]): void {
  const name = path.slice(path.lastIndexOf("/") + 1);
  const rename = renames.find((each) => offsetsOf(each, name).includes(0));
  if (rename) edit.moveFile(path, joinPath(folderOf(path), rename.to + name.slice(rename.from.length)));
}
