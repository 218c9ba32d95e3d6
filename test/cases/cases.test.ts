import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { testWithJdk25 } from "../requirements.ts";
import { readCase } from "./case-file.ts";
import { useJava } from "./java.ts";
import { runConfig } from "./run.ts";

const folder = join(import.meta.dirname, "../../fixtures/cases");
const FAILURES = { refusal: ["refused"], usage: ["usage"], "behaviour-or-refusal": [undefined, "refused"] };
const java = useJava();

const asText = (files, encoding) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, bytes.toString(encoding)]));
const compiled = async (sources, classPath) =>
  Object.keys(sources).length > 0 ? [(await java(sources, classPath)).classes] : [];

for (const name of readdirSync(folder, { recursive: true }).filter((each) => each.endsWith(".case"))) {
  const sample = readCase(join(folder, name));
  const needsLibrary = Object.keys(sample.lib).length > 0;

  describe(name, () => {
    for (const [label, eol] of Object.entries({ LF: "\n", CRLF: "\r\n" })) {
      (needsLibrary ? testWithJdk25 : test)(`has its outcome with ${label}`, async () => {
        const config = { ...sample.config, classpath: await compiled(sample.lib) };
        const { files, failure, said } = await runConfig(config, sample.before(eol));
        expect(FAILURES[sample.expect] ?? [undefined], said).toContain(failure);
        if (failure || sample.expect !== "behaviour-or-refusal")
          for (const text of sample.says) expect(said).toContain(text);
        if (failure) return;
        const texts = asText(files, sample.encoding);
        if (sample.expect === "exact") expect(texts).toEqual(asText(sample.answer(eol), sample.encoding));
        for (const [path, text] of sample.has) expect(texts[path], path).toContain(text);
        for (const [path, text] of sample.lacks) expect(texts[path] ?? "", path).not.toContain(text);
        if (eol === "\r\n") for (const text of Object.values(texts)) expect(text).not.toMatch(/(?<!\r)\n/);
        if (sample.once) return;
        const again = await runConfig(config, files);
        expect(again.failure, again.said).toBeUndefined();
        expect(asText(again.files, sample.encoding)).toEqual(texts);
      });
    }

    if (!sample.compiles) return;
    testWithJdk25("compiles and prints the same before and after", async () => {
      const classpath = await compiled(sample.lib);
      const all = [...classpath, ...(await compiled(sample.missing, classpath))];
      const { files, failure } = await runConfig({ ...sample.config, classpath }, sample.before("\n"));
      const before = await java(asText(sample.before("\n"), sample.encoding), all);
      const after = failure ? before : await java(asText(files, sample.encoding), all);
      expect(after.printed).toBe(before.printed);
    });
  });
}
