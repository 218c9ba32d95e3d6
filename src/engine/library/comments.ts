import {
  commentsOf,
  type DocComment,
  type DocParameterTag,
  type DocReference,
  docCommentOf,
  type Node,
} from "../../java/syntax/index.ts";
import { locate, type Target, type TextRange } from "../nodes/targets.ts";

/** A comment of any form. */
export interface Comment extends TextRange {
  /** A run of `///` lines is one doc comment. */
  readonly form: "line" | "block" | "doc";
  /** As written, with its delimiters. */
  readonly text: string;
}

/** A declaration's doc comment. */
export interface Javadoc extends TextRange {
  /** Without its delimiters and leading stars, as `edit.setJavadoc` takes it. */
  readonly text: string;
  /** The block tags, in order. */
  readonly tags: readonly JavadocTag[];
}

/** A block tag with all its lines. */
export interface JavadocTag extends TextRange {
  /** Without the `@`. */
  readonly name: string;
  /** What follows the name, without leading stars. */
  readonly text: string;
  /** What a `@throws`, `@see` or `@param` names. */
  readonly reference: DocReference | DocParameterTag | undefined;
}

/** The comments that lie within a node, a run of siblings or a range. */
export function commentsIn(target: Target): Comment[] {
  const { unit, start, end } = locate(target);
  return commentsOf(unit)
    .filter((each) => each.start >= start && each.end <= end)
    .map((each) => ({ ...each, unit, text: unit.text.slice(each.start, each.end) }));
}

/** The doc comment of a declaration, if it has one. */
export function javadocOf(declaration: Node): Javadoc | undefined {
  const comment = docCommentOf(declaration.kind === "VariableDeclarator" ? declaration.parent : declaration);
  if (!comment) return undefined;
  const unit = declaration.getCompilationUnit();
  const { start, end } = comment;
  let content: Pick<Javadoc, "text" | "tags"> | undefined;
  return {
    unit,
    start,
    end,
    get text(): string {
      content ??= contentOf(comment);
      return content.text;
    },
    get tags(): readonly JavadocTag[] {
      content ??= contentOf(comment);
      return content.tags;
    },
  };
}

function contentOf(comment: DocComment): Pick<Javadoc, "text" | "tags"> {
  const unit = comment.getCompilationUnit();
  const written = comment.getText();
  const isMarkdown = written.startsWith("///");
  const lead = isMarkdown ? /(?<=[\r\n])[ \t]*\/\/\//g : /(?<=[\r\n])[ \t]*\*+/g;
  const body = written.slice(3, isMarkdown ? undefined : -2);
  const base = comment.start + 3;
  const plain = (from: number, to: number): string =>
    body
      .slice(from, to)
      .replace(lead, "")
      .replace(/(?:\r\n?|\n) ?/g, "\n")
      .trim();
  const blanked = body.replace(lead, (stars) => " ".repeat(stars.length));
  const starts = blockTagsIn(blanked);
  const tags = starts.map(({ at, name }, index): JavadocTag => {
    const to = blanked.slice(0, starts[index + 1]?.at).trimEnd().length;
    const after = at + name.length + 1;
    const reference = comment.references.find(
      ({ start }) => start >= base + after && start < base + to && /^[\s<]*$/.test(blanked.slice(after, start - base)),
    );
    return { unit, start: base + at, end: base + to, name, text: plain(after, to), reference };
  });
  return { text: plain(0, body.length), tags };
}

/** An `@` that starts a line within `{@code …}` or a Markdown fence starts no tag. */
function blockTagsIn(body: string): { readonly at: number; readonly name: string }[] {
  const tags: { at: number; name: string }[] = [];
  let depth = 0;
  for (const match of body.matchAll(/^[ \t]*```[\s\S]*?```|\{@|[{}]|(?<=^[ \t]*)@([\w.-]+)/gm)) {
    const [token, name] = match;
    if (token === "{@" || (token === "{" && depth > 0)) depth++;
    else if (token === "}") depth = Math.max(0, depth - 1);
    else if (name && depth === 0) tags.push({ at: match.index, name });
  }
  return tags;
}
