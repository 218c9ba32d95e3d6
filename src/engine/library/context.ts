import type { Editor } from "../editor.ts";
import type { Entry } from "../plan.ts";
import type { Selection } from "../select/selection.ts";
import { type DeclarationEdits, declarationEdits } from "./declaration-edits.ts";
import { type FixEdits, fixEdits } from "./fix-edits.ts";
import { type MemberEdits, memberEdits } from "./member-edits.ts";
import { type NodeEdits, nodeEdits } from "./node-edits.ts";
import { type PatternEdits, patternEdits } from "./patterns.ts";
import { type JavaProject, projectFor } from "./project.ts";
import { type Refactorings, refactorings } from "./refactorings.ts";
import { type Select, selectFor } from "./select.ts";
import { type SignatureEdits, signatureEdits } from "./signature-edits.ts";

/** Edits are collected, and made together once `run` returns. They never change the nodes that a codemod holds. */
export interface Edit
  extends NodeEdits,
    DeclarationEdits,
    MemberEdits,
    PatternEdits,
    FixEdits,
    Refactorings,
    SignatureEdits {}

/** What a codemod works with. The project is the result of the entry before, and does not change during `run`. */
export interface CodemodContext<Options> {
  readonly options: Options;
  readonly project: JavaProject;
  readonly select: Select;
  readonly edit: Edit;
}

/** The engine's side of one run of an entry, from which the public side is made. */
export interface Backstage {
  readonly entry: Entry;
  readonly editor: Editor;
  readonly selection: Selection;
}

export function contextFor(backstage: Backstage): CodemodContext<Entry["options"]> {
  const project = projectFor(backstage.editor);
  const nodes = nodeEdits(backstage);
  return {
    options: backstage.entry.options,
    project,
    select: selectFor(backstage),
    edit: {
      ...fixEdits(backstage),
      ...memberEdits(backstage),
      ...nodes,
      ...declarationEdits(backstage, nodes),
      ...patternEdits(backstage, project),
      ...refactorings(backstage),
      ...signatureEdits(backstage),
    },
  };
}
