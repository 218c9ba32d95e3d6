// All that we take from java-parser: its tokens and its grammar. The build bundles this file on its own. The package's
// entry point would also build a lexer and a parser that we have no use for, and it exports nothing else, hence the paths.
import { defineRules as arrays } from "../../../../node_modules/java-parser/src/productions/arrays.js";
import { defineRules as statements } from "../../../../node_modules/java-parser/src/productions/blocks-and-statements.js";
import { defineRules as classes } from "../../../../node_modules/java-parser/src/productions/classes.js";
import { defineRules as expressions } from "../../../../node_modules/java-parser/src/productions/expressions.js";
import { defineRules as interfaces } from "../../../../node_modules/java-parser/src/productions/interfaces.js";
import { defineRules as literals } from "../../../../node_modules/java-parser/src/productions/lexical-structure.js";
import { defineRules as names } from "../../../../node_modules/java-parser/src/productions/names.js";
import { defineRules as units } from "../../../../node_modules/java-parser/src/productions/packages-and-modules.js";
import { defineRules as types } from "../../../../node_modules/java-parser/src/productions/types-values-and-variables.js";

export { EOF } from "chevrotain";
export { tokens } from "../../../../node_modules/java-parser/src/tokens.js";
export const chapters = [literals, types, names, classes, units, interfaces, arrays, statements, expressions];
