import { readdirSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { config, filesOf, folder, jsnipe, RENAME, SHOP, USE } from "../cli/sandbox.ts";
import { startForge } from "../forge/stand-ins/index.ts";
import { testWithRedis } from "../requirements.ts";
import { startJsnipe, startRedis, until } from "./processes.ts";

async function startSite(count) {
  const [forge, redis] = await Promise.all([startForge("gitea"), startRedis()]);
  onTestFinished(() => forge.stop());
  const repositories = Array.from({ length: count }, (_, at) => forge.addRepository(`acme/shop-${at}`, SHOP));
  const root = folder({ "repos.txt": repositories.map(({ url }) => url).join("\n"), ...config(RENAME) });
  const args = ["fleet", "repos.txt", "--json", "--api-url", forge.apiUrl, "--queue", redis.url];
  return { forge, redis, repositories, root, args };
}

testWithRedis(
  "50 repositories and two workers, one of them killed, end in 50 pull requests",
  async () => {
    const { forge, redis, repositories, root, args } = await startSite(50);
    const home = folder();
    const temporary = folder();
    const env = { ...forge.env, HOME: home, XDG_CACHE_HOME: home, TMPDIR: temporary, TEMP: temporary };
    const startWorker = () => startJsnipe(home, ["worker", "--queue", redis.url, "--jobs", "2", "--lease", "4"], env);
    const pulls = () => repositories.map((repository) => repository.pulls.length);

    const fleet = startJsnipe(root, args, env);
    await until(() => fleet.stderr.includes("Waiting for a `jsnipe worker`"));
    const [doomed, survivor] = [startWorker(), startWorker()];
    const idsOf = ({ stderr }, word) =>
      [...stderr.matchAll(new RegExp(`^Job (\\d+) .*: ${word}`, "gm"))].map(([, id]) => id);
    await until(() => idsOf(doomed, "opened").length >= 8 && doomed.stderr.endsWith("started\n"));
    await doomed.kill();

    expect(await fleet.ended, fleet.stderr).toBe(0);
    expect(pulls()).toEqual(Array(50).fill(1));
    const { counts } = JSON.parse(fleet.stdout);
    expect(counts.opened + counts.unchanged).toBe(50);
    expect(idsOf(survivor, "started")).toContain(idsOf(doomed, "started").at(-1));

    const files = [redis.data, home, temporary, root].flatMap((each) => Object.values(filesOf(each))).join();
    expect(files).toContain("rename-type");
    const output = [fleet, doomed, survivor].map(({ stdout, stderr }) => stdout + stderr).join();
    for (const secret of [forge.token, btoa(`oauth2:${forge.token}`), "hunter2"]) {
      expect((files + output).includes(secret), secret).toBe(false);
    }

    const next = startWorker();
    await until(() => next.stderr.includes("Taking jobs"));
    expect(readdirSync(temporary)).toEqual([]);
  },
  300_000,
);

testWithRedis("a rerun joins the jobs that are waiting, and a worker keeps to its own forge", async () => {
  const { forge, redis, root, args } = await startSite(2);
  const stopped = startJsnipe(root, args);
  await until(() => stopped.stderr.includes("Waiting"));
  await stopped.kill();
  const fleet = startJsnipe(root, args);
  await until(() => fleet.stderr.includes("Waiting"));
  expect(await redis.call("LLEN", "bull:jsnipe:wait")).toBe(2);

  startJsnipe(root, ["worker", "--queue", redis.url, "--api-url", `${forge.origin}/other/api/v1`], forge.env);
  expect(await fleet.ended).toBe(4);
  expect(JSON.parse(fleet.stdout)).toMatchObject({ counts: { failed: 2 }, errors: [{ code: "other-forge" }] });
  expect(forge.requests).toEqual([]);
});

testWithRedis("a job that vanishes from Redis has failed", async () => {
  const { redis, root, args } = await startSite(1);
  const result = jsnipe(root, args);
  await until(async () => (await redis.call("LLEN", "bull:jsnipe:wait")) === 1);
  await redis.call("FLUSHALL");
  expect(JSON.parse((await result).stdout)).toMatchObject({ exitStatus: 4, errors: [{ code: "job-lost" }] });
});

testWithRedis("a Redis that turns us away or is down is one message, without the password", async () => {
  const redis = await startRedis();
  const root = folder({ "repos.txt": "" });
  async function expectUnavailable(url, cause) {
    for (const command of [["worker"], ["fleet", "repos.txt", ...USE]]) {
      const { status, stderr } = await jsnipe(root, [...command, "--queue", url]);
      expect([status, stderr]).toEqual([4, expect.stringMatching(/^error\[queue-unavailable\].*\n.*\n$/)]);
      expect(stderr).toContain(cause);
      expect(stderr).not.toContain("hunter");
    }
  }
  await expectUnavailable(`redis://:hunter3@127.0.0.1:${redis.port}`, "WRONGPASS");
  await expectUnavailable(`redis://127.0.0.1:${redis.port}`, "NOAUTH");
  await expectUnavailable(`${redis.url}/99`, "DB index");
  await redis.kill();
  await expectUnavailable(redis.url, "ECONNREFUSED");
});
