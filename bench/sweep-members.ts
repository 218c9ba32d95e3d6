import type { Files } from "./corpus.ts";
import { attempt, differingPaths, runSweep, type Subject, unusedName, type Verdict, verdictOn } from "./sweep.ts";
import { bindingDrift } from "./sweep-drift.ts";
import {
  CORPORA,
  plainlyRenamed,
  type Rename,
  type Renames,
  reachesLibrary,
  renamesIn,
  textOf,
} from "./sweep-renames.ts";

/** Literals come first, since one may hold what looks like a comment. */
const LITERAL_OR_COMMENT = /"""(?:\\.|[^\\])*?"""|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\/\*.*?\*\/|\/\/[^\r\n]*/gs;

await runSweep({
  script: import.meta.url,
  corpora: CORPORA,
  count: 40,
  mostRefused: 0.01,
  async series(subject) {
    const renames = renamesIn(subject);
    return (["field", "method"] as const).map((kind) => ({
      name: `${kind}s`,
      candidates: renames.candidates(kind),
      async judge(candidate) {
        const rename = renames.renameOf(kind, candidate);
        return rename && judge(subject, renames, rename);
      },
    }));
  },
});

async function judge(subject: Subject, { bindings }: Renames, rename: Rename): Promise<Verdict> {
  const { corpus, files } = subject;
  const to = unusedName(`${rename.from}Renamed`, files);
  const changed = await attempt(rename.entry(to), corpus, files);
  if (reachesLibrary(rename)) {
    if (!("outcome" in changed)) return verdictOn(["its family reaches a library, and it was not refused"]);
    return changed.outcome === "refused" ? { outcome: "aside", reason: changed.reason } : changed;
  }
  if ("outcome" in changed) return changed;
  const expected = plainlyRenamed(files, rename, to);
  const code = (version: Files, path: string): string =>
    textOf(version, path).replace(LITERAL_OR_COMMENT, (text) =>
      /^\/\*\*|^\/\/\//.test(text) ? text.replaceAll(to, rename.from) : text,
    );
  const differing = differingPaths(expected, changed).filter((path) => code(expected, path) !== code(changed, path));
  if (differing.length === 0) return verdictOn([]);
  // Only a static import of several members, and an annotation's unwritten `value`, may need more than the new name.
  const isImported = (path: string): boolean =>
    rename.uses.some((use) => use.path === path && use.construct === "static import");
  const wrong = differing.filter((path) => rename.from !== "value" && !isImported(path));
  if (wrong.length > 0) return verdictOn(wrong.map((path) => `${path} is not changed at javac's places alone`));
  const paths = new Set(rename.uses.map((use) => use.path));
  const after = { files: changed, bindings: await (await subject.javac()).bind(changed, paths) };
  return verdictOn(bindingDrift({ files, bindings }, after, rename, to));
}
