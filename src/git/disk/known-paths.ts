import { folded } from "../paths.ts";
import { isSameFile } from "./access.ts";

/**
 * Tests whether a path on disk is one that git knows. On macOS and Windows the two may be spelt differently: after a
 * rename to `CART.java`, the index goes on saying `Cart.java`.
 */
export function knownPaths(root: string, paths: ReadonlySet<string>): (path: string) => boolean {
  let byFolded: ReadonlyMap<string, string> | undefined;
  return (path) => {
    if (paths.has(path)) return true;
    byFolded ??= new Map(Array.from(paths, (known) => [folded(known), known]));
    const known = byFolded.get(folded(path));
    return known !== undefined && isSameFile(root, known, path);
  };
}
