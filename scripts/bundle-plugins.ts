// Changes to the bundles that make them quicker to load.

import { fileURLToPath } from "node:url";
import { EOF, type TokenType } from "chevrotain";
import type { Rolldown } from "tsdown";
import { locales } from "zod";

/** zod's translations are a tenth of the program, and only a user's codemod can ask for one. */
export const localesOnDemand: Rolldown.Plugin = {
  name: "locales-on-demand",
  load(id: string): string | null {
    if (!/zod[/\\]v4[/\\]locales[/\\]index\.js$/.test(id)) return null;
    const forwards = Object.keys(locales).map((name) => `export const ${name} = () => load().${name}();`);
    return `const load = () => process.getBuiltinModule("module").createRequire(__filename)("zod").locales;
${forwards.join("\n")}`;
  },
};

/** An escape means the same in a string, a template and a regular expression, and ASCII needs no decoding. */
export const asciiOnly: Rolldown.Plugin = {
  name: "ascii-only",
  generateBundle(_options: unknown, bundle: Rolldown.OutputBundle): void {
    const escaped = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const file of Object.values(bundle))
      if (file.type === "chunk") file.code = file.code.replace(/[\x80-\uffff]/g, escaped);
  },
};

const PARSER = new URL("../node_modules/java-parser/src/tokens.js", import.meta.url).href;
const MATCHER = fileURLToPath(new URL("../node_modules/chevrotain/lib/src/scan/tokens.js", import.meta.url));

/** Makes java-parser's tokens during the build and keeps what the grammar reads of them. The rest is for its lexer. */
export const tokensAsData: Rolldown.Plugin = {
  name: "tokens-as-data",
  async load(id: string): Promise<string | null> {
    if (/chevrotain[/\\]lib[/\\]src[/\\]api\.js$/.test(id))
      return `export { tokenStructuredMatcher as tokenMatcher } from ${JSON.stringify(MATCHER)};
export const EOF = ${JSON.stringify(dataOf(EOF))};`;
    if (!/java-parser[/\\]src[/\\]tokens\.js$/.test(id)) return null;
    const { tokens }: { tokens: Record<string, TokenType> } = await import(PARSER);
    const data = Object.fromEntries(Object.entries(tokens).map(([name, type]) => [name, dataOf(type)]));
    return `export const tokens = JSON.parse(${JSON.stringify(JSON.stringify(data))});`;
  },
};

function dataOf({ name, PATTERN, tokenTypeIdx, isParent, categoryMatches, categoryMatchesMap }: TokenType): TokenType {
  const spelling = typeof PATTERN === "string" ? PATTERN : undefined;
  return { name, PATTERN: spelling, tokenTypeIdx, isParent, categoryMatches, categoryMatchesMap };
}
