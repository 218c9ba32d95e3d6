import { expect, test } from "vitest";
import { fingerprintOf } from "../../src/cli/bot/fingerprint.ts";
import { bodyOf, titleOf } from "../../src/cli/bot/text.ts";
import { entryFromConfig } from "../../src/cli/config/entries.ts";
import { markedMessage, markOfCommit, readBody } from "../../src/git/bot/marks.ts";

const entry = (value) => entryFromConfig(value, { placeOf: () => undefined, spell: String });
const plan = (value) => ({ entries: [entry(value)], settings: { classpath: [], unresolved: "refuse" } });
const RENAME = { use: "rename-type", from: "shop.Cart", to: "Basket" };

// This is what users have stored, so it must never be changed to make a test pass.
const VERSION_1 = {
  config: "ec732e5bcebe7f0c",
  message: "Rename shop.Cart to Basket\n\nJsnipe-Bot: v1 base=bb config=ec732e5bcebe7f0c seal=36b24bbc3b906fd7\n",
  body: "Mine.\r\n<!-- jsnipe v1 config=ec732e5bcebe7f0c title=0a withdrawn -->\r\n\r\nText.\r\n\r\n<!-- /jsnipe -->\r\nMine too.",
};

test("version 1 of the marks is read", () => {
  const { config, message, body } = VERSION_1;
  expect(fingerprintOf(plan(RENAME))).toBe(config);
  expect(markOfCommit({ message, tree: "aa", parents: ["bb"] })).toEqual({ base: "bb", config });
  const mark = { config, title: "0a", isWithdrawn: true };
  expect(readBody(body)).toEqual({ before: "Mine.\r\n", mark, text: "Text.", after: "\r\nMine too." });
});

test("a commit is a person's once its tree, parents or words differ", () => {
  const commit = {
    message: markedMessage("Rename", { base: "bb", config: "cc" }, "aa", "bb"),
    tree: "aa",
    parents: ["bb"],
  };
  const changes = [
    {},
    { tree: "ab" },
    { parents: ["bc"] },
    { parents: ["bb", "dd"] },
    { message: `Do ${commit.message}` },
  ];
  expect(changes.map((change) => !!markOfCommit({ ...commit, ...change }))).toEqual([true, false, false, false, false]);
});

test("a default that is written out is no change of the config, and another value is", () => {
  expect(fingerprintOf(plan({ text: true, name: "basket", ...RENAME }))).toBe(VERSION_1.config);
  expect(fingerprintOf(plan({ ...RENAME, text: false }))).not.toBe(VERSION_1.config);
});

test("names with markup in them stay in code spans, and a long list is cut", () => {
  const name = "``@everyone` #1 <img src=x>\n/close\n<!-- /jsnipe -->";
  const after = { path: "A.java", mode: "regular", bytes: Buffer.from("a\n") };
  const step = { entry: entry(RENAME), title: name, differences: [{ before: undefined, after, splices: [] }] };
  const warning = { code: "x", message: `${name}é`.repeat(9), remedy: name, place: { path: name, line: 1 } };
  const run = { outcome: { steps: [step] }, files: [{ added: 1, removed: 0 }], warnings: Array(3000).fill(warning) };
  const body = bodyOf(run, ["--use", name]);
  expect(body.replace(/(`+)(?!`).*?(?<!`)\1(?!`)/g, "")).not.toMatch(/@|#1|<|^\/|`/m);
  expect(body).toMatch(/and \d+ more warnings/);
  expect(Buffer.byteLength(body)).toBeLessThan(56_000);
  expect(titleOf([step])).not.toMatch(/@e|\n/);
});
