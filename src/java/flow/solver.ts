import type { Event, Step } from "./graph.ts";

/** A forward analysis. `join` must only ever lose knowledge, so that the solver ends. */
export interface Analysis<State> {
  readonly initial: State;
  /** None where the event cannot happen in that state. */
  transfer(event: Event, state: State): State | undefined;
  /** Gives the very same `known` where the other adds nothing. */
  join(known: State, other: State): State;
}

/** What holds before each step, by its index; nothing for one that cannot be reached. */
export function solve<State>(steps: readonly Step[], analysis: Analysis<State>): readonly (State | undefined)[] {
  const states = new Array<State | undefined>(steps.length);
  const isPending = new Uint8Array(steps.length);
  states[0] = analysis.initial;
  isPending[0] = 1;
  // Sweeps in the order of the code: each loop and each handler costs one more, and not one for each path.
  for (let isDone = false; !isDone; ) {
    isDone = true;
    for (const { index, event, next } of steps) {
      const before = isPending[index] ? states[index] : undefined;
      isPending[index] = 0;
      const after = before && analysis.transfer(event, before);
      if (after === undefined) continue;
      for (const { index: successor } of next) {
        const known = states[successor];
        const joined = known === undefined ? after : analysis.join(known, after);
        if (joined === known) continue;
        states[successor] = joined;
        isPending[successor] = 1;
        isDone &&= successor > index;
      }
    }
  }
  return states;
}
