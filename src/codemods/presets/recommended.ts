import type { Preset } from "./preset.ts";

/**
 * The first two share one analysis, and the report's places are those of the user's files. Each of the rest may leave
 * work for those after it: a null check that goes can free an import.
 */
export const recommended: Preset = {
  name: "recommended",
  summary: "Run the clean-ups, none of which changes behaviour.",
  codemods: [
    { use: "report-null-dereference" },
    { use: "remove-redundant-null-check" },
    { use: "simplify-boolean-expression" },
    { use: "simplify-boolean-return" },
    { use: "place-type-annotations" },
    { use: "remove-unthrown-throws-doc" },
    { use: "remove-unused-imports" },
  ],
};
