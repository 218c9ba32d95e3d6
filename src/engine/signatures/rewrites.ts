import { type Node, type Span, unitOf } from "../../java/syntax/index.ts";
import type { Part } from "../editing/new-code.ts";
import type { Editor } from "../editor.ts";

interface Rewrite extends Span {
  readonly parts: readonly Part[];
}

/** Rearrangements that may lie within each other, as in `add(add(1, 2), 3)`. */
export class Rewrites {
  readonly #edit: Editor;
  readonly #byPath = new Map<string, Rewrite[]>();

  constructor(edit: Editor) {
    this.#edit = edit;
  }

  add(at: Node, { start, end }: Span, parts: readonly Part[]): void {
    if (!this.#edit.mayEdit(at)) return;
    const { path } = unitOf(at);
    if (!this.#byPath.has(path)) this.#byPath.set(path, []);
    this.#byPath.get(path)?.push({ start, end, parts });
  }

  /** Each outermost one becomes a transfer, so that the names in it can still be followed. */
  hand(): void {
    for (const [path, rewrites] of this.#byPath) {
      const ordered = rewrites.toSorted((a, b) => a.start - b.start || b.end - a.end);
      for (const [span, inner] of outermost(ordered)) {
        const parts = flattened(span, inner).map((part) =>
          typeof part === "string" ? part : { path, start: part.start, end: part.end },
        );
        this.#edit.transfer({ path, span, parts, isNewCode: true });
      }
    }
  }
}

function outermost(ordered: readonly Rewrite[]): [Rewrite, Rewrite[]][] {
  const groups: [Rewrite, Rewrite[]][] = [];
  for (const rewrite of ordered) {
    const last = groups.at(-1);
    if (last && rewrite.start < last[0].end) last[1].push(rewrite);
    else groups.push([rewrite, []]);
  }
  return groups;
}

function flattened({ parts }: Rewrite, inner: readonly Rewrite[]): Part[] {
  return parts.flatMap((part): Part[] => {
    if (typeof part === "string") return [part];
    const pieces: Part[] = [];
    let { start } = part;
    for (const [rewrite, within] of outermost(
      inner.filter((each) => part.start <= each.start && each.end <= part.end),
    )) {
      pieces.push({ start, end: rewrite.start }, ...flattened(rewrite, within));
      start = rewrite.end;
    }
    return [...pieces, { start, end: part.end }];
  });
}
