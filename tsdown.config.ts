import license from "rollup-plugin-license";
import { defineConfig, type Rolldown, type UserConfig } from "tsdown";
import { asciiOnly, localesOnDemand, tokensAsData } from "./scripts/bundle-plugins.ts";

/** Loaded by few runs, or from files of their own, so bundling them would gain nothing. */
const seldomLoaded = ["bullmq", "ioredis", "jiti", "listr2", "isomorphic-git", "yaml", "@babel/parser"];
/** Only cosmiconfig's own loaders ask for these, and ours take their place. */
const neverLoaded = ["typescript", "js-yaml", "parse-json", "import-fresh"];
const external = [...seldomLoaded, ...neverLoaded];

const common = { platform: "node", target: "node20", checks: { pluginTimings: false } } satisfies UserConfig;
const program = {
  ...common,
  fixedExtension: false,
  dts: false,
  deps: { neverBundle: external, alwaysBundle: (id) => !external.includes(id), onlyBundle: false },
  inputOptions: { resolve: { mainFields: ["module", "main"] }, optimization: { inlineConst: true } },
} satisfies UserConfig;

/** Each file takes a millisecond to load. So what every run needs is one, and the rest of the engine another. */
const groups: Rolldown.CodeSplittingGroup[] = [
  { name: "program", tags: ["$initial"], priority: 1 },
  { name: "engine", test: /[/\\]src[/\\](?:engine|java)[/\\]/ },
];

/** A bundle holds copies of other people's code, so their licences go with it. */
const notices = (bundle: string): ReturnType<typeof license> =>
  license({ thirdParty: { output: `dist/${bundle}.licenses.txt` } });

// dist/ stays flat: code finds data/ and its sibling files from its own URL, whichever chunk it lands in.
export default defineConfig([
  {
    ...program,
    entry: { jsnipe: "src/cli/main.ts" },
    // Node.js starts a script sooner than a module.
    format: "cjs",
    // Hooks and links that are already installed may name jsnipe.js, which only forwards.
    copy: "src/cli/jsnipe.js",
    plugins: [notices("jsnipe")],
  },
  { ...program, entry: { boot: "src/cli/boot.ts" }, format: "cjs", plugins: [notices("boot")] },
  {
    ...program,
    entry: { program: "src/cli/program.ts" },
    // V8's code cache takes only scripts, and one that comes from it cannot call `import()`.
    format: "cjs",
    outputOptions: { comments: false, dynamicImportInCjs: false, codeSplitting: { groups } },
    // Otherwise program.cjs would only forward to one more file.
    inputOptions: { ...program.inputOptions, preserveEntrySignatures: "allow-extension" },
    plugins: [notices("program"), localesOnDemand, asciiOnly],
  },
  {
    ...common,
    // Its dependencies stay outside, so that a user's zod and ours can be one. The engine is a chunk that loads on demand.
    name: "library",
    entry: { index: "src/index.ts" },
    fixedExtension: false,
    dts: true,
  },
  {
    ...common,
    // `diff --html` puts this script and these styles into each page that it writes.
    entry: "src/cli/html/page/main.ts",
    outDir: "dist/review-page",
    outputOptions: { entryFileNames: "[name].js" },
    copy: "src/cli/html/page/*.css",
    platform: "browser",
    target: "es2022",
    format: "iife",
    dts: false,
  },
  {
    ...common,
    // CommonJS, so that it can be loaded synchronously when there is first something to parse.
    entry: { "java-parser": "src/java/syntax/parser/java-parser.mjs" },
    format: "cjs",
    dts: false,
    deps: { alwaysBundle: () => true, onlyBundle: false },
    // Leaves out lodash, which the token matcher's file imports for its other functions.
    treeshake: { moduleSideEffects: false },
    plugins: [notices("java-parser"), tokensAsData],
  },
]);
