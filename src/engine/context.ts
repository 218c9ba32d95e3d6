import type { Editor } from "./editor.ts";
import type { Project } from "./project/project.ts";
import type { Selection } from "./select/selection.ts";

/** What a codemod works with. The project is the result of the entry before, and does not change during `run`. */
export interface CodemodContext<Options> {
  readonly options: Options;
  readonly project: Project;
  readonly select: Selection;
  readonly edit: Editor;
}
