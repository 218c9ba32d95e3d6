/** From the bottom up. A layer imports only itself and the layers before it. */
const layers = ["java/syntax", "java/model", "java/resolve", "java/flow", "engine", "codemods", "git", "cli"];

const forbid = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });

module.exports = {
  forbidden: [
    ...layers
      .slice(0, -1)
      .map((layer, at) =>
        forbid(
          `${layer.replace("/", "-")}-imports-a-later-layer`,
          "Imports point one way: see docs/architecture.md.",
          { path: `^src/${layer}/` },
          { path: `^src/(${layers.slice(at + 1).join("|")})/|^src/index\\.ts$` },
        ),
      ),
    forbid("git-knows-java", "Git deals in files alone.", { path: "^src/git/" }, { path: "^src/(java|codemods)/" }),
    forbid("cli-knows-java", "The command line asks the engine.", { path: "^src/cli/" }, { path: "^src/java/" }),
    forbid(
      "codemod-bypasses-the-api",
      "The built-in codemods use only the public library, src/engine/api.ts.",
      { path: "^src/codemods/" },
      { path: "^src/(engine|java)/", pathNot: "^src/engine/api\\.ts$" },
    ),
    forbid(
      "codemod-reaches-the-system",
      "Codemods know nothing of the disk, other programs or the terminal.",
      { path: "^src/codemods/" },
      { dependencyTypes: ["core"], pathNot: "^(node:)?path(/posix)?$" },
    ),
    forbid(
      "parser-outside-syntax",
      "Only src/java/syntax sees java-parser.",
      { path: "^src/", pathNot: "^src/java/syntax/" },
      { path: "(^|node_modules/)(java-parser|chevrotain)(/|$)" },
    ),
    forbid(
      "git-library-outside-git",
      "Only src/git sees isomorphic-git.",
      { path: "^src/", pathNot: "^src/git/" },
      { path: "(^|node_modules/)isomorphic-git(/|$)" },
    ),
    forbid(
      "terminal-outside-cli",
      "Only src/cli knows the terminal.",
      { path: "^src/", pathNot: "^src/cli/" },
      { path: "(^|node_modules/)(commander|listr2|picocolors|(node:)?tty)(/|$)" },
    ),
    forbid(
      "undeclared-dependency",
      "Every package that the source imports is in package.json.",
      { path: "^src/" },
      { dependencyTypes: ["npm-no-pkg", "npm-unknown"] },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "require", "node", "default"] },
  },
};
