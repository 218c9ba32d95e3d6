export { effectsOf, hasSideEffects, mayDrop, mayRepeat, maySwap } from "./effects.ts";
export { bodyAround, type Facts, factsIn, MOST_STEPS } from "./nullness.ts";
