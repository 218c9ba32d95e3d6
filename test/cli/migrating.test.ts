import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { filesOf, git, jsnipe, PROJECT, repository } from "./sandbox.ts";

const GUIDE = readFileSync(join(PROJECT, "docs/migrating.md"), "utf8");
const blocks = (language) => [...GUIDE.matchAll(/^```(\w+)\r?\n(.*?)^```/gms)].filter(([, each]) => each === language);
const MAIN = "src/main/java/com/example/shop";

test("the guide's commands run, and do what it says", async () => {
  const demo = Object.entries(filesOf(join(PROJECT, "fixtures/demo")));
  const root = repository({
    ...Object.fromEntries(demo),
    "codemods.config.yaml": blocks("yaml")[0][2],
    [`${MAIN}/Web.java`]: `package com.example.shop;
import javax.servlet.Filter;
import org.apache.commons.lang.StringUtils;
interface Web extends Filter { String NAME = StringUtils.trim(" shop "); }
`,
  });
  let messages = "";
  for (const line of blocks("sh").flatMap(([, , text]) => text.trim().split(/\r?\n/))) {
    const [, ...args] = line.replaceAll("'", "").split(" ");
    const { status, stderr } = await jsnipe(root, args);
    expect(status, `${line}\n${stderr}`).toBe(0);
    messages += stderr;
  }
  expect(filesOf(root)).toMatchObject({
    [`${MAIN}/offers/Discount.java`]: expect.stringContaining("package com.example.shop.offers;"),
    [`${MAIN}/print/Receipt.java`]: expect.stringContaining("package com.example.shop.print;"),
    [`${MAIN}/cart/Line.java`]: expect.stringContaining("Copyright"),
    [`${MAIN}/Web.java`]: expect.stringContaining("import jakarta.servlet.Filter;"),
  });
  expect(git(root, "show", `lang3:${MAIN}/Web.java`)).toContain("lang3.StringUtils");
  expect(messages).toContain("org.apache.commons:commons-lang3");
});
