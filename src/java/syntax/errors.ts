export const LIMITS = {
  /** In UTF-16 units of the decoded file. */
  fileSize: 32 * 1024 * 1024,
  /** Brackets within brackets. Chains of operators, calls and `else if` do not count. */
  nesting: 200,
} as const;

export class JavaSyntaxError extends Error {
  override readonly name = "JavaSyntaxError";
  readonly path: string;
  readonly text: string;
  readonly offset: number;
  readonly reason: "syntax" | "limit";

  constructor(
    file: { readonly path: string; readonly text: string },
    offset: number,
    message: string,
    reason: "syntax" | "limit" = "syntax",
  ) {
    super(message);
    this.path = file.path;
    this.text = file.text;
    this.offset = offset;
    this.reason = reason;
  }
}

export const TOO_DEEP = `The code is nested more than ${LIMITS.nesting} levels deep.`;

/** For reading the code of another file, of which nothing is known if it does not parse. */
export function unlessUnparsable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof JavaSyntaxError) return undefined;
    throw error;
  }
}
