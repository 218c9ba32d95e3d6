import { checkSyntax, JavaSyntaxError } from "../java/syntax/index.ts";
import { isJava } from "./file-kinds.ts";
import { Workspace } from "./files/index.ts";
import { refuseIfAny, syntaxProblem } from "./places.ts";
import type { Settings } from "./plan.ts";
import { orSyntaxError } from "./project/parsed-files.ts";
import { reachOf } from "./reach.ts";
import type { Snapshot } from "./snapshot.ts";

/** Parses the Java files among the paths in full, bodies included, save those that the config leaves out. */
export function refuseUnparsable(snapshot: Snapshot, settings: Settings, paths: readonly string[]): void {
  const workspace = Workspace.open(snapshot, settings);
  const reach = reachOf(workspace, settings, {});
  const sources = paths.filter((path) => isJava(path) && workspace.has(path) && reach(path) === "editable");
  workspace.prefetch(sources);
  const errors = sources.map((path) => {
    const { text, isPlain } = workspace.file(path);
    return orSyntaxError(() => checkSyntax(path, text, isPlain));
  });
  refuseIfAny(errors.filter((error) => error instanceof JavaSyntaxError).map(syntaxProblem));
}
