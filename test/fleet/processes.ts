import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { onTestFinished, vi } from "vitest";
import { BIN, folder } from "../cli/sandbox.ts";
import { redisServer } from "../requirements.ts";

export const PASSWORD = "hunter2/@";

export const until = (condition) => vi.waitUntil(condition, { timeout: 100_000, interval: 20 });

/** Is killed when the test ends. */
function start(program, args, options) {
  const child = spawn(program, args, options);
  const started = { stdout: "", stderr: "", ended: once(child, "close").then(([status]) => status) };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      started[name] += text;
    });
  }
  const kill = () => {
    child.kill("SIGKILL");
    return started.ended;
  };
  onTestFinished(kill);
  return Object.assign(started, { kill });
}

export const startJsnipe = (cwd, args, env = {}) =>
  start(process.execPath, [BIN, ...args], { cwd, env: { ...process.env, ...env } });

/** It logs every write in `data`, uncompressed, so a search of that folder sees all that was ever stored. */
export async function startRedis() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const data = folder();
  const settings = { port, bind: "127.0.0.1", dir: data, requirepass: PASSWORD, appendonly: "yes", save: "" };
  const args = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const server = start(redisServer, args);
  await until(() => server.stdout.includes("Ready to accept"));
  const url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
  async function call(...words) {
    const client = new Redis(url);
    return client.call(...words).finally(() => client.disconnect());
  }
  return { url, port, data, call, kill: server.kill };
}
