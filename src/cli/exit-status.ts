/** The last three are named after the kinds of `Failure`. */
export const ExitStatus = { done: 0, found: 1, usage: 2, refused: 3, environment: 4 } as const;
