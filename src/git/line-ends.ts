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
 * Gives a function that turns CRLF into LF wherever `git add` would, so that committing a change and adding it by
 * hand give the same blobs. Blobs are mostly normalised already, and then no attribute is looked up.
 */
export async function lineEndConversion(
  store: Store,
  base: string,
  commits: readonly NewCommit[],
): Promise<(file: FileVersion) => FileVersion> {
  const candidates = new Set<string>();
  const hadCrlfInBase = new Map<string, boolean>();
  for (const { differences } of commits) {
    for (const { before } of differences) {
      if (before && !hadCrlfInBase.has(before.path)) hadCrlfInBase.set(before.path, isCrlfText(before.bytes));
    }
    for (const { after } of differences) {
      if (after && !hadCrlfInBase.has(after.path)) hadCrlfInBase.set(after.path, false);
      if (after?.bytes.includes("\r\n")) candidates.add(after.path);
    }
  }
  if (candidates.size === 0) return (file) => file;

  const attributes = await store.textAttributes(base, [...candidates]);
  return (file) => {
    const text = attributes.get(file.path) ?? "unset";
    const guesses = text === "auto" || (text === "unspecified" && isTrue(store.config("core.autocrlf")));
    // Where git only guesses that a file is text, it spares one that was committed with CRLF under that path.
    const converts = text === "set" || (guesses && isCrlfText(file.bytes) && !hadCrlfInBase.get(file.path));
    if (!converts) return file;
    return { ...file, bytes: Buffer.from(file.bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1") };
  };
}

/** Git takes a file with a NUL or a lone CR for binary. */
function isCrlfText(bytes: Buffer): boolean {
  return bytes.includes("\r\n") && !bytes.includes(0) && !/\r(?!\n)/.test(bytes.toString("latin1"));
}
