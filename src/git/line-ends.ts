import type { FileVersion } from "../engine/snapshot.ts";
import type { NewCommit } from "./repository.ts";
import { isTrue, type Store, type TextAttribute } from "./store.ts";

/** Takes the attributes as `git check-attr` prints them. `crlf` is the old spelling of `text`. */
export function textAttribute(attribute: (name: string) => string | undefined): TextAttribute {
  for (const value of [attribute("text"), attribute("crlf")]) {
    if (value === "set" || value === "unset" || value === "auto") return value;
    if (value === "input") return "set";
  }
  return attribute("eol") === "lf" || attribute("eol") === "crlf" ? "set" : "unspecified";
}

/**
 * Gives a function that turns CRLF into LF wherever `git add` would, but only in a file to which the change brings its
 * first CRLF. One that was committed with CRLF keeps them, also under a new name: a codemod changes no other line.
 */
export async function lineEndConversion(
  store: Store,
  base: string,
  commits: readonly Pick<NewCommit, "differences">[],
): Promise<(file: FileVersion) => FileVersion> {
  const candidates = new Set<FileVersion>();
  const hadCrlfInBase = new Map<string, boolean>();
  for (const { differences } of commits) {
    const origins = differences.map(
      ({ before }) => before !== undefined && (hadCrlfInBase.get(before.path) ?? before.bytes.includes("\r\n")),
    );
    for (const [position, { after }] of differences.entries()) {
      if (!after) continue;
      hadCrlfInBase.set(after.path, origins[position] === true);
      if (!origins[position] && after.bytes.includes("\r\n")) candidates.add(after);
    }
  }
  if (candidates.size === 0) return (file) => file;

  const attributes = await store.textAttributes(base, [...new Set(Array.from(candidates, ({ path }) => path))]);
  return (file) => {
    if (!candidates.has(file)) return file;
    const text = attributes.get(file.path) ?? "unset";
    const guesses = text === "auto" || (text === "unspecified" && isTrue(store.config("core.autocrlf")));
    const converts = text === "set" || (guesses && isCrlfText(file.bytes));
    if (!converts) return file;
    return { ...file, bytes: Buffer.from(file.bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1") };
  };
}

/** Git takes a file with a NUL or a lone CR for binary. */
function isCrlfText(bytes: Buffer): boolean {
  return bytes.includes("\r\n") && !bytes.includes(0) && !/\r(?!\n)/.test(bytes.toString("latin1"));
}
