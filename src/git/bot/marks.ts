import { createHash } from "node:crypto";
import type { StoredCommit } from "../remote.ts";

// The marks are a stored format, described in docs/bot.md. A later release must still read version 1.

export function digest(...parts: readonly string[]): string {
  return createHash("sha256").update(parts.join("\0")).digest("hex").slice(0, 16);
}

export interface CommitMark {
  /** The commit that the branch was made from. */
  readonly base: string;
  /** The digest of the config. */
  readonly config: string;
}

const TRAILER = /^([\s\S]*)\n\nJsnipe-Bot: v1 base=([0-9a-f]+) config=([0-9a-f]+) seal=([0-9a-f]+)\n?$/;

/** The seal covers the tree, the parent and the words, so an amended or rebased commit is no longer the bot's. */
export function markedMessage(message: string, { base, config }: CommitMark, tree: string, parent: string): string {
  const words = message.trim();
  return `${words}\n\nJsnipe-Bot: v1 base=${base} config=${config} seal=${digest(tree, parent, words)}\n`;
}

/** A commit that has its mark vouches for all between it and the base, since a parent's id covers its history. */
export function markOfCommit({ message, tree, parents }: StoredCommit): CommitMark | undefined {
  const [, words = "", base = "", config = "", seal] = TRAILER.exec(message) ?? [];
  const [parent = ""] = parents;
  return parents.length === 1 && seal === digest(tree, parent, words) ? { base, config } : undefined;
}

export interface TextMark {
  readonly config: string;
  /** The digest of the title that the bot last wanted, so that a person's own survives. */
  readonly title: string;
  /** Whether it was the bot that closed the pull request. */
  readonly isWithdrawn: boolean;
}

/** A pull request's body: the bot's part, and what people have written around it. */
export interface MarkedBody {
  readonly before: string;
  readonly mark: TextMark;
  readonly text: string;
  readonly after: string;
}

const SECTION =
  /^<!-- jsnipe v1 config=([0-9a-f]+) title=([0-9a-f]+)( withdrawn)? -->\r?\n([\s\S]*?)^<!-- \/jsnipe -->/m;

export function readBody(body: string): MarkedBody | undefined {
  const match = SECTION.exec(body);
  if (!match) return undefined;
  const [whole, config = "", title = "", withdrawn, text = ""] = match;
  return {
    before: body.slice(0, match.index),
    mark: { config, title, isWithdrawn: withdrawn !== undefined },
    text: text.replaceAll("\r\n", "\n").trim(),
    after: body.slice(match.index + whole.length),
  };
}

export function writeBody({ before, mark, text, after }: MarkedBody): string {
  const state = mark.isWithdrawn ? " withdrawn" : "";
  return `${before}<!-- jsnipe v1 config=${mark.config} title=${mark.title}${state} -->\n\n${text}\n\n<!-- /jsnipe -->${after}`;
}
