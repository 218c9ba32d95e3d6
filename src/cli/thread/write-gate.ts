/** One number that both threads see, so that a signal and the start of a write cannot cross. */
export type WriteGate = Int32Array;

const OPEN = 0;
const WRITING = 1;
const SHUT = 2;
export const SIGNALS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];

export function createWriteGate(): WriteGate {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

export async function whileWriting<T>(gate: WriteGate, write: () => T | Promise<T>): Promise<T> {
  // A shut gate means that the process is about to end, so this waits for good.
  while (Atomics.compareExchange(gate, 0, OPEN, WRITING) === SHUT) Atomics.wait(gate, 0, SHUT);
  try {
    return await write();
  } finally {
    Atomics.store(gate, 0, OPEN);
  }
}

/** A signal ends the process as usual, but only once no write is under way. Returns what stops holding them. */
export function holdSignalsWhileWriting(gate: WriteGate, beforeEnd?: () => void): () => void {
  function stop(signal: NodeJS.Signals): void {
    if (Atomics.compareExchange(gate, 0, OPEN, SHUT) === WRITING) {
      setTimeout(stop, 10, signal);
      return;
    }
    beforeEnd?.();
    process.off(signal, stop);
    // Windows reports a closed console as SIGHUP, but cannot send it.
    process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
  }
  for (const signal of SIGNALS) process.on(signal, stop);
  return () => {
    for (const signal of SIGNALS) process.off(signal, stop);
  };
}

/** For a write on the main thread. Its signals are held only meanwhile, since they would also wait for any other work. */
export async function withSignalsHeld<T>(write: () => T | Promise<T>): Promise<T> {
  const gate = createWriteGate();
  const release = holdSignalsWhileWriting(gate);
  try {
    return await whileWriting(gate, write);
  } finally {
    // Signals are delivered once in each turn of the event loop, and only the second turn is sure to be a whole one.
    for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate);
    release();
  }
}
