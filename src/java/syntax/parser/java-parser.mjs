// All that we take from java-parser; the build bundles this file on its own. The package's entry point would also
// build a lexer and a parser that we have no use for, and it exports nothing else, hence the paths.
export { EOF, LLkLookaheadStrategy } from "chevrotain";
export { default as JavaParser } from "../../../../node_modules/java-parser/src/parser.js";
export { tokens } from "../../../../node_modules/java-parser/src/tokens.js";
