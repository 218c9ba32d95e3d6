import { classFile, jar, moduleInfo, signature } from "./binary.ts";
import { java } from "./java.ts";
import { javadoc } from "./javadoc.ts";
import { pattern } from "./pattern.ts";
import { selector } from "./selector.ts";
import { packages, supertypes, words } from "./text-search.ts";

/**
 * A target picks a valid `sample` and can `mutate` it. `accepts` says whether the parser gave a result or its own kind
 * of error, and throws at anything else. A target of text also has `words` to insert, and can `read` without checks.
 */
export const TARGETS = [
  java,
  words,
  packages,
  supertypes,

  javadoc,
  selector,
  pattern,
  classFile,
  moduleInfo,
  signature,
  jar,
];
