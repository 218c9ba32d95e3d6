export { type Effects, effectsOf, hasSideEffects, isCertainTarget, mayDrop, mayRepeat, maySwap } from "./effects.ts";
