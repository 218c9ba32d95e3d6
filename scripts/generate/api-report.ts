import ts from "typescript";

export const API_REPORT = "docs/api-report.md";

const HEADING = `# API report

All that \`import { … } from "jsnipe"\` offers, in alphabetical order. What lacks \`export\` is reachable, but has no public
name. \`npm run api-report\` writes this page from the built declarations, and a test fails when the two differ.
The package's own declarations have the comments; [Writing codemods](writing-codemods.md) is the guide.
`;

/** Without comments and sorted, so that only a change to the surface changes the report. */
export function apiReport(declarations: string): string {
  const file = ts.createSourceFile("index.d.ts", declarations, ts.ScriptTarget.Latest, true);
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const print = (node: ts.Node): string => printer.printNode(ts.EmitHint.Unspecified, node, file);
  const exported = new Map(
    file.statements
      .filter(ts.isExportDeclaration)
      .flatMap(({ exportClause }) =>
        exportClause && ts.isNamedExports(exportClause) ? [...exportClause.elements] : [],
      )
      .map(({ name, propertyName = name }) => [propertyName.text, name.text]),
  );
  const declared = file.statements
    .filter((each) => !ts.isImportDeclaration(each) && !ts.isExportDeclaration(each))
    .map((each) => ({ name: nameOf(each), text: print(each).replace(/^declare /, "") }))
    .sort((a, b) => a.name.localeCompare(b.name, "en"));
  const others = [...exported].filter(
    ([local, name]) => local !== name || !declared.some((each) => each.name === name),
  );
  const lines = [
    ...others.map(([local, name]) => `export { ${local === name ? name : `${local} as ${name}`} };`),
    ...declared.map(({ name, text }) => (exported.get(name) === name ? `export ${text}` : text)),
  ];
  // The bundler numbers its imports of zod in the order in which it meets them.
  return `${HEADING}\n\`\`\`ts\n${lines.join("\n").replace(/\bz\$\d+\b/g, "z")}\n\`\`\`\n`;
}

function nameOf(statement: ts.Statement): string {
  const declaration = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
  return declaration?.forEachChild((child) => (ts.isIdentifier(child) ? child.text : undefined)) ?? "";
}
