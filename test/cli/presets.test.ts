import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { config, filesOf, folder, git, jsnipe, RENAME, RENAMED, repository, SHOP } from "./sandbox.ts";

const json = JSON.stringify;
const PRESET = json({ codemods: [RENAME] });
const including = (...presets) => ({ "codemods.config.json": json({ presets }) });
const ran = async (root, ...args) => {
  const { codemods } = JSON.parse((await jsnipe(root, ["diff", "--json", ...args])).stdout);
  return codemods.map(({ options }) => options.to);
};

describe("a preset loads, and its own file is not edited", () => {
  const typed =
    'import { renameType } from "jsnipe";\nexport default { codemods: [renameType({ from: "shop.Cart", to: "Basket" })] };';
  const installed = (name, manifest, path, text) => ({
    [`node_modules/${name}/package.json`]: json({ name, ...manifest }),
    [`node_modules/${name}/${path}`]: text,
  });
  test.each([
    ["./a.json", { "a.json": PRESET }],
    ["./more/a.yaml", { "more/a.yaml": "presets: [./b.ts]", "more/b.ts": typed }],
    ["./a.js", { "a.js": 'module.exports = { presets: ["./b.json"] };', "b.json": PRESET }],
    ["plain", installed("plain", {}, "index.js", `module.exports = ${PRESET};`)],
    ["old", installed("old", { main: "a.cjs" }, "a.cjs", `module.exports = ${PRESET};`)],
    ["@shop/esm", installed("@shop/esm", { type: "module", exports: { import: "./a.js" } }, "a.js", typed)],
    ["@shop/all/basket", installed("@shop/all", { exports: { "./basket": "./a.yaml" } }, "a.yaml", PRESET)],
  ])("%s", async (name, files) => {
    const root = folder({ ...SHOP, ...files, ...including(name) });
    expect(await jsnipe(join(root, "src"), ["apply"])).toMatchObject({ status: 0 });
    expect(filesOf(root)).toEqual({ ...RENAMED, ...files, ...including(name) });
  });

  test("with --preset and no config", async () => {
    const root = folder({ ...SHOP, "a.json": PRESET });
    await jsnipe(root, ["apply", "--preset", "./a.json"]);
    expect(filesOf(root)).toEqual({ ...RENAMED, "a.json": PRESET });
  });

  test("from the commit, in a bare repository", async () => {
    const bare = folder();
    git(bare, "clone", "-q", "--bare", repository({ ...SHOP, "a.json": PRESET, ...including("./a.json") }), ".");
    expect(await ran(bare, "--ref", "HEAD")).toEqual(["Basket"]);
  });

  test("never from the project, where the config lies elsewhere", async () => {
    const root = folder({ ...SHOP, "a.json": PRESET, ...installed("plain", { main: "a.json" }, "a.json", PRESET) });
    for (const name of ["plain", "./a.json"]) {
      const file = join(folder(including(name)), "codemods.config.json");
      expect((await jsnipe(root, ["diff", "--config", file])).stderr).toContain("error[unknown-preset]");
    }
  });
});

test("presets run first and once each, and their names select their entries", async () => {
  const step = (to) => ({ use: "replace-type", from: "x.Old", to });
  const root = folder({
    ...SHOP,
    "codemods.config.json": json({ codemods: [step("x.Own")], presets: ["./a.json", "./b.json"] }),
    "a.json": json({ presets: ["./both.json"], codemods: [step("x.A")] }),
    "b.json": json({ presets: ["./both.json"], codemods: [step("x.B")] }),
    "both.json": json({ codemods: [step("x.Both")] }),
  });
  expect(await ran(root)).toEqual(["x.Both", "x.A", "x.B", "x.Own"]);
  expect(await ran(root, "./b.json")).toEqual(["x.Both", "x.B"]);
  expect(await ran(root, "--preset", "./b.json", "--preset", "./a.json")).toEqual(["x.Both", "x.B", "x.A"]);
  expect((await jsnipe(root, ["list"])).stdout).toMatch(
    /\.\/b\.json +Replace.*x\.B\n.*Presets\n.* {2}javax-to-jakarta/s,
  );
});

test("a preset's globs start at the config's folder", async () => {
  const root = repository({
    "app/codemods.config.json": json({ presets: ["../shared/a.json"] }),
    "shared/a.json": json({ codemods: [{ use: "replace-type", from: "x.Old", to: "x.New", include: ["src"] }] }),
    "app/src/A.java": "class A extends x.Old {}",
    "src/B.java": "class B extends x.Old {}",
  });
  await jsnipe(join(root, "app"), ["apply"]);
  expect(git(root, "diff", "--name-only")).toBe("app/src/A.java");
});

test.each([
  ["javax-to-jakarat", {}, "unknown-preset", "codemods.config.json", 'Did you mean "javax-to-jakarta"?'],
  ["fs", {}, "unknown-preset", "codemods.config.json", "Install the package"],
  ["a.json", { "a.json": PRESET }, "unknown-preset", "codemods.config.json", 'write "./a.json"'],
  ["./a.jsn", { "a.json": PRESET }, "unknown-preset", "codemods.config.json", 'Did you mean "./a.json"?'],
  ["./src", {}, "unknown-preset", "codemods.config.json", "the path of a file"],
  [1, {}, "invalid-option", "codemods.config.json", '"presets[0]" must be text'],
  ["./a.json", { "a.json": "[]" }, "invalid-config", "a.json", "A preset must be an object"],
  ["./a.yml", { "a.yml": "codemods: []\nencoding: GBK" }, "unknown-key", "a.yml", "The preset takes no key"],
  ["./a.yml", { "a.yml": "codemods: [{ use: rename-typ }]" }, "unknown-codemod", "a.yml", '"rename-type"'],
  [
    "./a.json",
    { "a.json": json({ codemods: [{ ...RENAME, from: "shop.Crat" }] }) },
    "selector-not-found",
    "a.json",
    "Cart",
  ],
  [
    "./a.yml",
    { "a.yml": "presets: [./b.yml]", "b.yml": "presets: [./a.yml]" },
    "preset-cycle",
    "b.yml",
    "./a.yml → ./b.yml → ./a.yml",
  ],
])("the preset %s is exit 2, with its place (%#)", async (name, files, code, path, words) => {
  const { status, stdout, stderr } = await jsnipe(folder({ ...SHOP, ...files, ...including(name) }), [
    "diff",
    "--json",
  ]);
  expect(JSON.parse(stdout).errors).toMatchObject([{ code, place: { path } }]);
  expect(stderr).toContain(words);
  expect(status).toBe(2);
});

test.each([
  [["--preset", "javax-to-jakarta", "--use", "rename-type"], "cannot be used with"],
  [["javax-to-jakarta"], "--preset javax-to-jakarta"],
])("diff %s is exit 2", async (args, words) => {
  const result = await jsnipe(folder(config()), ["diff", ...args]);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});

test("a note shows only where its entry changed something", async () => {
  const root = folder({ ...SHOP, ...config({ ...RENAME, note: "Tell the shop." }) });
  const warnings = async () => JSON.parse((await jsnipe(root, ["apply", "--json"])).stdout).warnings;
  expect(await warnings()).toMatchObject([{ code: "note", remedy: "Tell the shop." }]);
  expect(await warnings()).toEqual([]);
});

test("javax-to-jakarta changes what moved, and says what is left", async () => {
  // `§` stands where javax becomes jakarta.
  const files = {
    "src/Moved.java": `import §.annotation.*;
import §.annotation.security.PermitAll;
import §.persistence.Entity;
import §.security.auth.message.AuthStatus;
import §.servlet.*;
import §.servlet.jsp.PageContext;
import §.transaction.*;
@Entity class Moved { @PostConstruct @PermitAll void start(Filter f, PageContext p, AuthStatus s, Status t) {} }`,
    "src/Stays.java": `import javax.annotation.*;
import javax.annotation.concurrent.Immutable;
import javax.annotation.processing.*;
import javax.cache.Cache;
import javax.enterprise.deploy.spi.Target;
import javax.security.auth.Subject;
import javax.transaction.xa.Xid;
import §.servlet.http.*;
@Immutable class Stays { @Nullable Cookie c; Processor p; Cache a; Target t; Subject s; Xid x; javax.sql.DataSource d; }`,
    "src/META-INF/services/§.servlet.ServletContainerInitializer": "Moved\n",
    "src/META-INF/services/javax.annotation.processing.Processor": "Stays\n",
    "src/META-INF/persistence.xml": '<property name="javax.persistence.jdbc.url"/>',
    "web.xml": "<a><b>§.faces.webapp.FacesServlet</b><res-type>javax.sql.DataSource</res-type></a>",
    "build.gradle": "dependencies { compileOnly 'javax.servlet:javax.servlet-api:4.0.1' }",
  };
  const spelt = (word) => JSON.parse(json(files).replaceAll("§", word));
  const root = folder(spelt("javax"));
  const { stdout, stderr } = await jsnipe(root, ["apply", "--preset", "javax-to-jakarta", "--json"]);
  expect(filesOf(root)).toEqual(spelt("jakarta"));
  const { warnings } = JSON.parse(stdout);
  expect(warnings.map(({ remedy, place }) => place?.path ?? /:jakarta\.(\S+)-api/.exec(remedy)[1])).toEqual([
    ...["annotation", "faces", "persistence", "authentication", "servlet", "servlet.jsp", "transaction"],
    "src/META-INF/persistence.xml",
  ]);
  expect(stderr).not.toContain("no change");
});
