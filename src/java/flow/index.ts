export { type Effects, effectsOf, hasSideEffects, isCertainTarget, mayDrop, mayRepeat, maySwap } from "./effects.ts";
export { bodyAround, type Facts, factsIn, MOST_STEPS } from "./nullness.ts";
