import type { Preset } from "./preset.ts";

/** Each may leave work for those after it: a null check that goes can free an import. */
export const recommended: Preset = {
  name: "recommended",
  summary: "Run the clean-ups, none of which changes behaviour.",
  codemods: [
    { use: "remove-redundant-null-check" },
    { use: "simplify-boolean-expression" },
    { use: "simplify-boolean-return" },
    { use: "place-type-annotations" },
    { use: "remove-unthrown-throws-doc" },
    { use: "remove-unused-imports" },
    { use: "report-null-dereference" },
  ],
};
