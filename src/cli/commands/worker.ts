import type { Command, Invocation, Result } from "../command.ts";
import { countOf } from "../counts.ts";
import { jobsOf } from "../fleet/flags.ts";

const DEFAULT_LEASE = 30;

export const worker: Command = {
  name: "worker",
  summary: "Take the jobs of `fleet --queue`, with this machine's tokens, until stopped.",
  runsCodemods: false,
  flags: [
    { syntax: "--queue <url>", description: "The Redis server to take jobs from. Required.", isRequired: true },
    { syntax: "--api-url <url>", description: "Fail jobs for any other API, so that the tokens go nowhere else." },
    {
      syntax: "--lease <seconds>",
      description: `How long after this worker dies its jobs are free for others. Default: ${DEFAULT_LEASE}.`,
    },
  ],
  examples: [["jsnipe worker --queue redis://queue.example.com --jobs 8", "start one on each machine"]],
  async run(invocation: Invocation): Promise<Result> {
    const leaseSeconds = countOf(invocation, "lease") ?? DEFAULT_LEASE;
    const shift = {
      url: invocation.text("queue") ?? "",
      jobs: jobsOf(invocation),
      leaseSeconds,
      apiUrl: invocation.text("apiUrl"),
    };
    const { serveQueue } = await import("../fleet/serve-queue.ts");
    await serveQueue(shift, invocation);
    return { text: () => "", json: () => ({}) };
  },
};
