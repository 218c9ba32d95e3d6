import type { SourceSet } from "./layout.ts";

const MAIN_ROOT = /(?:^|\/)(?:src|main|(?:src|main)\/java)$|^(?:java)?$/;

/** The source sets whose classes a set is known to see, or may see for all that is known; itself first. */
export function seenBy(set: SourceSet, all: Iterable<SourceSet>): SourceSet[] {
  const guessed = set.maySeeMore ? undeclared(set, all).filter((other) => set.isTest || !other.isTest) : [];
  return [set, ...set.sees, ...guessed];
}

/**
 * The sets that answer for a name which nothing on the class path declares. A profile or a plugin can add a dependency
 * that no file shows, and a use that is taken for a library's would be left behind without a word.
 */
export function fallbacksOf(set: SourceSet, all: Iterable<SourceSet>): SourceSet[] {
  const isPlainMain = set.build === undefined && !set.isTest && set.roots.every((root) => MAIN_ROOT.test(root));
  if (isPlainMain) return [];
  return undeclared(set, all).filter((other) => !set.maySeeMore || (other.isTest && !set.isTest));
}

/** Nearest folders first. No build has a cycle, so a set cannot see one that sees it. */
function undeclared(set: SourceSet, all: Iterable<SourceSet>): SourceSet[] {
  const [own = ""] = set.roots;
  const shared = ({ roots: [root = ""] }: SourceSet): number => {
    let length = 0;
    while (length < root.length && root[length] === own[length]) length++;
    return length;
  };
  const declared = new Set([set, ...set.sees]);
  return [...all]
    .filter((other) => !declared.has(other) && !other.sees.includes(set))
    .sort((a, b) => shared(b) - shared(a));
}
