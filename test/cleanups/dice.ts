import { createHash } from "node:crypto";

/** The choices and the fresh names of one program, which its seed fixes. */
export function diceFor(seed) {
  let state = createHash("sha256").update(String(seed)).digest().readUInt32LE() || 1;
  let count = 0;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
  const pick = (...choices) => choices[below(choices.length)];
  return {
    below,
    pick,
    oneIn: (odds) => below(odds) === 0,
    /** Calls one of the functions. */
    any: (...makers) => pick(...makers)(),
    fresh: (prefix = "") => `${prefix}${++count}`,
  };
}
