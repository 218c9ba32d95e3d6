import { chmodSync, existsSync, readFileSync } from "node:fs";
import { afterEach, beforeEach, describe, expect, vi } from "vitest";
import { emptyRepositoryFor, openRepository } from "../../src/git/index.ts";
import { startForge } from "../forge/stand-ins/index.ts";
import {
  at,
  cart,
  creation,
  expectFailure,
  expectUnsupported,
  git,
  shop,
  stateOf,
  testWithGit as test,
  useSandbox,
  write,
} from "./sandbox.ts";

useSandbox();

let [forge, other, hosted, credentials] = [];
beforeEach(async () => {
  vi.stubEnv("no_proxy", "*");
  [forge, other] = [await startForge("gitea"), await startForge("gitea")];
  hosted = forge.addRepository("acme/shop", shop);
  credentials = { origin: forge.origin, username: "oauth2", token: forge.token };
});
afterEach(() => Promise.all([forge.stop(), other.stop()]));

const PUSH = /^POST .*git-receive-pack$/;
const logins = (site) => site.requests.flatMap(({ headers }) => headers.authorization ?? []);

function clone(...options) {
  git(at(), "clone", "-q", "--template=", "--no-local", ...options, hosted.directory, "clone");
  git(at("clone"), "remote", "set-url", "origin", hosted.url);
  return at("clone");
}

async function newCommit(remote, text = "new\n") {
  const base = await remote.fetch("main");
  const message = ({ tree, parent }) => `Add a file\n\n${tree} ${parent}\n`;
  return (await remote.commit(base.id, [{ message, differences: [creation("new.txt", text)] }]))[0];
}

describe.each(["native", "embedded"])("a remote, %s", (backend) => {
  const remoteOf = async (root) =>
    (await (await openRepository(root, { backend })).remote("origin")).using(credentials);

  test("is fetched from and pushed to with no hook run, and nothing but objects written", async () => {
    const root = clone();
    for (const hook of ["pre-push", "reference-transaction", "post-index-change"]) {
      write(root, { [`.git/hooks/${hook}`]: "#!/bin/sh\necho ran > hook-ran\n" });
      chmodSync(at("clone/.git/hooks", hook), 0o755);
    }
    git(root, "config", "remote.origin.mirror", "true");
    git(root, "config", "remote.origin.fetch", "+refs/*:refs/*");
    const main = hosted.commit("main", { "later.txt": "later\n" });
    const skipped = /^\.git\/(objects|refs\/jsnipe)$/;
    const before = stateOf(root, skipped);
    const remote = await remoteOf(root);

    expect(await remote.branches()).toEqual({ defaultBranch: "main", tips: new Map([["main", main]]) });
    const commit = await newCommit(remote);
    expect(commit).toMatchObject({ parents: [main], message: `Add a file\n\n${commit.tree} ${main}\n` });
    await remote.push(commit.id, "bot/é", undefined);

    expect(hosted.git(["show", "bot/é:new.txt"])).toBe("new");
    expect([await remote.isMerged(main, commit.id), await remote.isMerged(commit.id, main)]).toEqual([true, false]);
    expect(await remote.isMerged("1".repeat(40), main)).toBe(false);
    expect(stateOf(root, skipped)).toEqual(before);
    expect(git(root, "for-each-ref", "refs/jsnipe") + git(root, "fsck", "--no-dangling")).toBe("");
  });

  test("fills an empty repository with depth 1, sends only what is new, and commits as jsnipe", async () => {
    write(at("home"), { ".gitconfig": "" });
    const noise = Array.from({ length: 4000 }, Math.random).join("\n");
    const main = hosted.commit("main", { "noise.txt": noise });
    const url = hosted.url.replace("//", `//me:${forge.token}@`);
    const repository = await emptyRepositoryFor(url, at("fleet/1"), { backend });
    const remote = (await repository.remote("origin")).using(credentials);
    const commit = await newCommit(remote);
    await remote.push(commit.id, "bot", undefined);

    expect([repository.root, remote.url]).toEqual([undefined, hosted.url]);
    expect(git(at("fleet/1"), "rev-list", main)).toBe(main);
    expect(hosted.git(["log", "-1", "--format=%an %cn", "bot"])).toBe("jsnipe jsnipe");
    expect(Number(forge.requestsTo(PUSH)[0].headers["content-length"])).toBeLessThan(2000);
    expect(await remote.fetch("bot")).toEqual(commit);
    expect(JSON.stringify(stateOf(at()))).not.toContain(forge.token);
  });

  test("leaves a shallow clone shallow, with the history that it had", async () => {
    const old = hosted.commit("old", { "old.txt": "old\n" });
    for (const text of ["1", "2", "3"]) hosted.commit("main", { "count.txt": text });
    const root = clone("--depth=2");
    hosted.git(["branch", "same", "main"]);
    const remote = await remoteOf(root);
    await remote.fetch("same");
    hosted.commit("main", { [cart]: "class Cart { }\n" });
    const { id } = await remote.fetch("main");

    expect(git(root, "rev-list", "--count", id)).toBe("3");
    expect(git(root, "rev-list", (await remote.fetch("old")).id)).toBe(old);
    const snapshot = await (await openRepository(root, { backend })).commitSnapshot(id);
    expect(snapshot.read(cart).toString()).toBe("class Cart { }\n");
  });

  test("brings a partial clone the new commit's files", async () => {
    hosted.git(["config", "uploadpack.allowFilter", "true"]);
    const root = clone("--filter=blob:none");
    hosted.commit("main", { "src/shop/Shelf.java": "class Shelf {}\n" });
    const remote = await remoteOf(root);
    const commit = await newCommit(remote);
    await remote.push(commit.id, "bot", undefined);
    const snapshot = await (await openRepository(root, { backend })).commitSnapshot(commit.id);
    expect([snapshot.read("src/shop/Shelf.java").toString(), hosted.tips().get("bot")]).toEqual([
      "class Shelf {}\n",
      commit.id,
    ]);
  });

  test("is pushed to only while the lease holds", async () => {
    const remote = await remoteOf(clone());
    const [first, second] = [await newCommit(remote, "1"), await newCommit(remote, "2")];
    await remote.push(first.id, "bot", undefined);
    await expectFailure(() => remote.push(second.id, "bot", undefined), "refused", "lease-lost");
    await remote.push(second.id, "bot", first.id);
    await expectFailure(() => remote.push(first.id, "bot", first.id), "refused", "lease-lost");
    await expectFailure(() => remote.push(first.id, "deleted", second.id), "refused", "lease-lost");

    forge.failNext(PUSH, () => hosted.commit("bot", { "mine.txt": "mine" }));
    await expectFailure(() => remote.push(first.id, "bot", second.id), "refused", "lease-lost");
    expect(hosted.git(["show", "bot:mine.txt"])).toBe("mine");
  });

  test("survives server errors, a download that breaks off, and a push whose reply is lost", async () => {
    const remote = await remoteOf(clone());
    forge.failNext(/info\/refs/, { status: 503 });
    const headers = {
      "content-type": "application/x-git-upload-pack-result",
      "content-length": "999",
      connection: "close",
    };
    forge.failNext(/^POST .*upload-pack/, { status: 200, headers, body: Buffer.from("0008NAK\n") });
    const commit = await newCommit(remote);
    forge.failNext(PUSH, { status: 502 });
    forge.failNext(PUSH, "drop-reply");
    await remote.push(commit.id, "bot", undefined);
    expect(hosted.tips().get("bot")).toBe(commit.id);
  });

  test("names each cause of failure, and never the token", async () => {
    const root = clone();
    const remote = await remoteOf(root);
    const { id } = await newCommit(remote);
    const fails = (action, code) => expectFailure(action, "environment", code);
    await fails(() => remote.using({ ...credentials, token: "expired" }).branches(), "token-rejected");
    await fails(() => remote.using(undefined).branches(), "remote-access-denied");
    await fails(() => remote.fetch("absent"), "remote-branch-missing");
    await fails(() => remote.push(id, "main/below", undefined), "push-rejected");
    hosted.protect("bot");
    await fails(() => remote.push(id, "bot", undefined), "protected-branch");
    hosted.isArchived = true;
    await fails(() => remote.push(id, "bot", undefined), "repository-archived");

    const echo = { headers: { "content-type": "text/plain" }, body: Buffer.from(`No ${forge.token} here\n`) };
    forge.failNext(/info\/refs/, { status: 404, ...echo });
    const { problems } = await fails(() => remote.branches(), "remote-not-found");
    expect(problems[0].related[0].message).toContain("No *** here");
    forge.failNext(/./, "drop-request", 99);
    await fails(() => remote.branches(), "remote-unreachable");
  });

  test("must exist, and have a URL and branch names that are no options or commands", async () => {
    const root = clone();
    const repository = await openRepository(root, { backend });
    const { problems } = await expectFailure(() => repository.remote("upstream"), "usage", "unknown-remote");
    expect(problems[0].remedy).toContain("origin");
    const remote = await remoteOf(root);
    await expectFailure(() => remote.fetch("--all"), "usage", "invalid-branch-name");
    await expectFailure(() => remote.push("1".repeat(40), "a:b", undefined), "usage", "invalid-branch-name");
    for (const url of ["--version", "ext::true", "fd::0", "ssh://-V/shop", "git@-V:shop", "other://shop", "a\nb"]) {
      await expectFailure(() => emptyRepositoryFor(url, at("new"), { backend }), "usage", "invalid-remote-url");
    }
    git(root, "config", "url.ext::true .insteadOf", forge.origin);
    await expectFailure(() => remoteOf(root), "usage", "invalid-remote-url");
    expect([existsSync(at("new")), forge.requests]).toEqual([false, []]);
  });

  test("gets the token in the place of a checkout's own, and no helper sees it", async () => {
    const root = clone();
    git(root, "config", "credential.helper", "store");
    git(root, "config", `http.${forge.origin}/.extraheader`, "AUTHORIZATION: basic am9iOmpvYg==");
    git(root, "config", "remote.origin.url", hosted.url.replace("//", "//job:job@"));
    vi.stubEnv("GIT_TRACE", at("trace"));
    const remote = await remoteOf(root);
    await remote.push((await newCommit(remote)).id, "bot", undefined);

    expect([remote.url, hosted.tips().has("bot")]).toEqual([hosted.url, true]);
    expect(existsSync(at("home/.git-credentials"))).toBe(false);
    expect(JSON.stringify(stateOf(at()))).not.toContain(forge.token);
  });

  test("keeps the token from another origin: in a redirect, pushurl, insteadOf or pushInsteadOf", async () => {
    const root = clone();
    const mirror = other.addRepository("acme/shop", shop);
    const denied = (action) => expect(action).rejects.toMatchObject({ kind: "environment" });
    const remote = await remoteOf(root);
    const { id } = await newCommit(remote);
    const location = `${mirror.url}/info/refs?service=git-upload-pack`;
    // Git is challenged first, so that it holds the token by the time it is redirected.
    if (backend === "native") forge.failNext(/info\/refs/, () => {});
    forge.failNext(/info\/refs/, { status: 302, headers: { location } });
    await denied(remote.branches());

    for (const [key, value] of [
      ["remote.origin.pushurl", mirror.url],
      [`url.${other.origin}.insteadOf`, forge.origin],
      [`url.${other.origin}.pushInsteadOf`, forge.origin],
    ]) {
      const seen = other.requests.length;
      git(root, "config", key, value);
      await denied((await remoteOf(root)).push(id, "bot", undefined));
      expect(other.requests.length).toBeGreaterThan(seen);
      git(root, "config", "--unset", key);
    }
    expect(logins(other)).toEqual([]);
  });

  test("follows a repository that has moved within the origin", async () => {
    const root = clone();
    const remote = await remoteOf(root);
    const { id } = await newCommit(remote);
    const moved = forge.addRepository("acme/store");
    moved.git(["fetch", "-q", hosted.directory, "main:main"]);
    const location = `${moved.url}/info/refs?service=git-receive-pack`;
    forge.failNext(/shop\.git/, { status: 301, headers: { location } }, 99);
    await remote.push(id, "bot", undefined);
    expect(moved.tips().get("bot")).toBe(id);
  });

  test("is reached with the user's own helper or SSH command, where git is there to run them", async () => {
    const root = clone();
    write(at("home"), { ".git-credentials": `${forge.origin.replace("//", `//me:${forge.token}@`)}\n` });
    git(root, "config", "credential.helper", "store");
    if (backend === "native") expect((await (await remoteOf(root)).using(undefined).branches()).tips.size).toBe(1);

    write(at(), { "ssh.sh": `echo "$SSH_ASKPASS_REQUIRE" > ../asks; git upload-pack '${hosted.directory}'\n` });
    git(root, "config", "core.sshCommand", "sh ../ssh.sh");
    git(root, "config", "ssh.variant", "simple");
    git(root, "config", "remote.origin.url", "git@127.0.0.1:acme/shop.git");
    const remote = await remoteOf(root);
    if (backend === "embedded") return void (await expectUnsupported(() => remote.branches(), "not reached over HTTP"));
    expect((await remote.branches()).defaultBranch).toBe("main");
    expect(readFileSync(at("asks"), "utf8")).toBe("never\n");
  });
});
