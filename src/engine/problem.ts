/** A place in a file. Lines and columns count from 1. */
export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  /** How many characters of the line are meant. */
  readonly length: number;
  /** The whole line, for the code frame. */
  readonly source: string;
}

export interface Note {
  readonly message: string;
  readonly place?: Place | undefined;
}

/** An error or a warning, as users read it. */
export interface Problem extends Note {
  /** Stable, in kebab case, and listed in docs/messages.md. */
  readonly code: string;
  readonly related?: readonly Note[] | undefined;
  readonly remedy: string;
}

/** Why a command stopped: wrong usage or config, a change that is unsafe, or git, the disk or the network. */
export type FailureKind = "usage" | "refused" | "environment";

export class Failure extends Error {
  readonly kind: FailureKind;
  readonly problems: readonly Problem[];

  constructor(kind: FailureKind, ...problems: readonly Problem[]) {
    super(problems.map((problem) => problem.message).join("\n"));
    this.kind = kind;
    this.problems = problems;
  }
}

export function placeIn(path: string, text: string, start: number, end: number = start + 1): Place {
  let line = 1;
  let lineStart = text.startsWith("\ufeff") ? Math.min(1, start) : 0;
  let lineEnd = text.length;
  for (const match of text.matchAll(/\r\n?|\n/g)) {
    if (match.index + match[0].length > start) {
      lineEnd = match.index;
      break;
    }
    line++;
    lineStart = match.index + match[0].length;
  }
  const length = Math.max(1, Math.min(end, lineEnd) - start);
  return { path, line, column: start - lineStart + 1, length, source: text.slice(lineStart, lineEnd) };
}
