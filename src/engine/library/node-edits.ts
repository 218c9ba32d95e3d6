import type { Node } from "../../java/syntax/index.ts";
import { piecesOf, textOfPieces } from "../nodes/pieces.ts";
import { Remover } from "../nodes/removal.ts";
import { type Code, checkIsInReach, type Located, locate, type Target } from "../nodes/targets.ts";
import { insert, replace } from "../nodes/writing.ts";
import type { Backstage } from "./context.ts";

export interface NodeEdits {
  /** Puts code in the target's place, in the file's style, with the parentheses and braces that it needs there. */
  replace(target: Target, code: Code): void;
  /** Adds a sibling in front of a node and its comments, with a separator or on a line of its own. */
  insertBefore(node: Node, code: Code): void;
  /** Adds a sibling behind a node and its trailing comment, with a separator or on a line of its own. */
  insertAfter(node: Node, code: Code): void;
  /** Removes code with its separator or its lines, and a member with its comments. Uses of it are not looked for. */
  remove(target: Target): void;
}

export function nodeEdits({ editor }: Backstage): NodeEdits {
  const remover = new Remover(editor);
  const editable = (target: Target): Located => {
    const at = locate(target);
    checkIsInReach(editor, at);
    return at;
  };
  const remove = (at: Located): void => {
    if (at.nodes.length === 0) remover.range(at);
    for (const node of at.nodes) remover.node(node);
  };
  const beside = (side: "before" | "after", node: Node, code: Code): void => {
    const at = editable(node);
    const pieces = piecesOf(code, at);
    if (textOfPieces(pieces) !== "") insert(editor, side, node, at, pieces);
  };
  return {
    replace(target, code): void {
      const at = editable(target);
      const pieces = piecesOf(code, at);
      if (textOfPieces(pieces) === "" && at.nodes.length > 0) remove(at);
      else replace(editor, at, pieces);
    },
    insertBefore: (node, code) => beside("before", node, code),
    insertAfter: (node, code) => beside("after", node, code),
    remove: (target) => remove(editable(target)),
  };
}
