export type Channel = "stdout" | "stderr";

export interface Output {
  print(channel: Channel, data: string | Uint8Array): void;
  /** Settles once the system has taken, or refused, all that was printed. */
  flushed(): Promise<void>;
}

const realStdout = Object.getOwnPropertyDescriptor(process, "stdout")?.get;

/** From now on, what other code of this thread prints goes to stderr. */
export function divertStdout(): void {
  Object.defineProperty(process, "stdout", { get: () => process.stderr });
}

/** A stream is opened on first use, since a hook that finds nothing prints nothing. */
export function openOutput(onStdoutError: (error: NodeJS.ErrnoException) => void): Output {
  const streams: Partial<Record<Channel, NodeJS.WriteStream>> = {};
  const lastWrites = new Map<Channel, Promise<unknown>>();
  const open = (channel: Channel): NodeJS.WriteStream =>
    channel === "stdout"
      ? realStdout?.call(process).on("error", onStdoutError)
      : process.stderr.on("error", () => undefined);
  return {
    print(channel: Channel, data: string | Uint8Array): void {
      if (data.length === 0) return;
      const stream = streams[channel] ?? open(channel);
      streams[channel] = stream;
      lastWrites.set(channel, new Promise((resolve) => stream.write(data, resolve)));
    },
    async flushed(): Promise<void> {
      await Promise.all(lastWrites.values());
      // An error is announced after its write has been called back.
      await new Promise(setImmediate);
    },
  };
}
