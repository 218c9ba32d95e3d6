import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { Caches } from "../../../src/engine/build/caches.ts";
import { useJava } from "../../cases/java.ts";
import { runConfig } from "../../cases/run.ts";
import { zipOf } from "../../java/model/binary/libraries.ts";
import { testWithJdk25 } from "../../requirements.ts";
import { homeWith, needs, on, pom, tag } from "./builds.ts";

const java = useJava();
const CART = "package shop; public class Cart { public int size; }";
const USER = "package web; class User { shop.Cart cart; }";
const toBasket = { use: "rename-type", from: "shop.Cart", to: "Basket" };
const repositoryIn = (home) => ({ ".mvn/maven.config": `"-Dmaven.repo.local=${join(home, ".m2/repository")}"` });

async function run(files, entry = toBasket, settings = {}) {
  const bytes = Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]);
  const result = await runConfig({ codemods: [entry], ...settings }, Object.fromEntries(bytes));
  return { ...result, text: (path) => String(result.files[path]) };
}

describe("a use is renamed though no build file shows the dependency", () => {
  const inProfile = tag("profiles", tag("profile", needs("core:1")));
  const maven = (web) => ({ "core/pom.xml": pom("core:1"), "web/pom.xml": web });
  const gradle = (web) => ({ "settings.gradle": "include 'core', 'web'", "web/build.gradle": web });
  const testJar = "dependencies { api project(path: ':core', configuration: 'tests') }";
  test.each([
    ["a profile that is off", maven(pom("web:1", inProfile)), "core/src/main", "web/src/main"],
    ["a property that is not set", maven(pom("web:1", needs(on(`$\{x}:1`)))), "core/src/main", "web/src/main"],
    ["a malformed POM", maven("<project>"), "core/src/test", "web/src/main"],
    ["a folder that the POM does not list", maven(pom("web:1")), "web/src/test", "web/src/jmh"],
    ["a Gradle plugin", gradle("plugins { id 'acme' }"), "core/src/main", "web/src/main"],
    ["another project's tests", gradle(testJar), "core/src/test", "web/src/main"],
    ["a custom source set", gradle(""), "web/src/test", "web/src/e2e"],
    ["plain folders with a test library", {}, "test-support/src/main", "web/src/main"],
  ])("%s", async (_, builds, home, user) => {
    const path = `${user}/java/web/User.java`;
    const { text } = await run({ ...builds, [`${home}/java/shop/Cart.java`]: CART, [path]: USER });
    expect(text(path)).toContain("shop.Basket cart");
  });
});

test("a malformed POM gets a warning", async () => {
  const { said, failure } = await run({ "pom.xml": "<project>", "src/main/java/shop/Cart.java": CART });
  expect(failure).toBeUndefined();
  expect(said).toContain("malformed-build-file\npom.xml cannot be read");
});

test("a class of an unrelated module shadows nothing", async () => {
  const user = "package shop; import java.util.*; class User { Process process; }";
  const files = {
    "a/pom.xml": pom("a:1"),
    "a/src/main/java/shop/Process.java": "package shop; class Process {}",
    "b/pom.xml": pom("b:1"),
    "b/src/main/java/shop/User.java": user,
  };
  const { text } = await run(files, { use: "rename-type", from: "shop.Process", to: "Job" });
  expect(text("a/src/main/java/shop/Job.java")).toContain("class Job");
  expect(text("b/src/main/java/shop/User.java")).toBe(user);
});

test("of two modules with one qualified name, each dependant sees its own", async () => {
  const user = "package web; class User { int n = shop.Shop.cart.size; }";
  const shop = (type) => `package shop; public class Shop { public static ${type} cart; }`;
  const files = {
    "a/pom.xml": pom("a:1"),
    "a/src/main/java/shop/Cart.java": CART,
    "a/src/main/java/shop/Shop.java": shop("Cart"),
    "b/pom.xml": pom("b:1"),
    "b/src/main/java/shop/Bag.java": CART.replace("Cart", "Bag"),
    "b/src/main/java/shop/Shop.java": shop("Bag"),
    "a-web/pom.xml": pom("x:1", needs("b:1")),
    "a-web/src/main/java/web/User.java": user,
    "b-web/pom.xml": pom("y:1", needs("a:1")),
    "b-web/src/main/java/web/User.java": user,
  };
  const { text } = await run(files, { use: "rename-field", from: "shop.Cart#size", to: "count" });
  expect(text("a-web/src/main/java/web/User.java")).toBe(user);
  expect(text("b-web/src/main/java/web/User.java")).toContain("cart.count");
});

test("a rename that needs no jar looks into no cache", async () => {
  const find = vi.spyOn(Caches.prototype, "find");
  const files = { "pom.xml": pom("app:1", needs("lib:1")), "src/main/java/shop/Cart.java": CART };
  const { text } = await run({ ...files, "src/main/java/shop/User.java": "package shop; class User { Cart c; }" });
  expect(text("src/main/java/shop/User.java")).toContain("Basket c");
  expect(find).not.toHaveBeenCalled();
  find.mockRestore();
});

testWithJdk25("a jar decides a use, from the cache or the config, and a damaged one is merely missing", async () => {
  const { classes } = await java({
    "lib/Box.java": "package lib; public class Box<T> { public T get() { return null; } }",
  });
  const homeOf = (jar) => homeWith({ "lib:1": "" }, { ".m2/repository/g/lib/1/lib-1.jar": jar });
  const whole = homeOf(zipOf({ "lib/Box.class": readFileSync(join(classes, "lib/Box.class")) }));
  const path = "src/main/java/shop/User.java";
  const files = {
    "pom.xml": pom("app:1", needs("lib:1")),
    "src/main/java/shop/Cart.java": CART,
    [path]: "package shop; class User { int of(lib.Box<Cart> box) { return box.get().size; } }",
  };
  const entry = { use: "rename-field", from: "shop.Cart#size", to: "count" };
  expect((await run({ ...files, ...repositoryIn(whole) }, entry)).text(path)).toContain("get().count");
  const damaged = { ...files, ...repositoryIn(homeOf("<html>")) };
  expect((await run(damaged, entry)).said).toContain("undecidable-use");
  expect((await run(damaged, entry, { classpath: [classes] })).text(path)).toContain("get().count");
});
