import { isatty } from "node:tty";
import type { Host, Stream } from "../host.ts";
import type { Channel } from "./output.ts";
import type { Message } from "./relay.ts";

/** The part of a host that prints, by way of the relay. */
export function sendingHost(
  send: (message: Message) => void,
): Pick<Host, "folder" | "stdout" | "stderr" | "showTasks"> {
  const stream = (kind: Channel, descriptor: number): Stream => ({
    isTerminal: isatty(descriptor),
    write: (data) => send({ kind, data }),
  });
  return {
    folder: process.cwd(),
    stdout: stream("stdout", 1),
    stderr: stream("stderr", 2),
    showTasks: (event) => send({ kind: "tasks", event }),
  };
}
