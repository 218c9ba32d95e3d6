import type { Reference } from "../../engine/inspect/refs.ts";
import type { Command, Invocation, Result } from "../command.ts";
import { inspectProject } from "../inspect-project.ts";
import { placeJson } from "../report/json.ts";
import { asLines, type Colors, counted, markedLine, placeLabel, printable } from "../report/style.ts";

export const refs: Command = {
  name: "refs",
  summary: "List the uses of a type, field, method or constructor.",
  runsCodemods: false,
  operand: { syntax: "<selector>", description: "The symbol, in this repository or in a library." },
  flags: [],
  examples: [
    ["jsnipe refs shop.Cart", "a type"],
    ["jsnipe refs 'Cart#add(int)'", "one overload, with the methods that override it"],
    ["jsnipe refs 'Date#getYear'", "what still calls a library's method"],
  ],
  async run(invocation: Invocation): Promise<Result> {
    const { findReferences } = await import("../../engine/inspect/refs.ts");
    const { symbols, references, warnings } = await inspectProject(invocation, (project) =>
      findReferences(project, invocation.operand ?? ""),
    );
    return {
      warnings,
      remark: summaryOf(symbols, references),
      text: (colors) => asLines(references.map((reference) => lineOf(reference, colors))),
      json: () => ({
        symbols,
        references: references.map(({ kind, place, through, missing }) => ({
          kind,
          place: placeJson(place),
          source: place.source,
          through,
          missing,
        })),
      }),
    };
  },
};

function lineOf(reference: Reference, colors: Colors): string {
  const mark = printable(markOf(reference));
  const tint = reference.kind === "undecidable" ? colors.yellow : colors.dim;
  return `${placeLabel(reference.place, colors)}: ${mark && `${tint(`[${mark}]`)} `}${markedLine(reference.place, colors)}`;
}

function markOf({ kind, through, missing }: Reference): string {
  if (kind === "undecidable" && missing.length > 0) return `undecidable without ${missing.join(", ")}`;
  if (kind === "use" || kind === "import" || kind === "javadoc")
    return through ? `through ${withoutPackages(through)}` : "";
  return kind;
}

const withoutPackages = (selector: string): string => selector.replace(/(?<=^|[( ])(?:\p{Ll}[\w$]*\.)+/gu, "");

function summaryOf(symbols: readonly string[], references: readonly Reference[]): string {
  const ofKind = (...kinds: Reference["kind"][]): Reference[] => references.filter(({ kind }) => kinds.includes(kind));
  const uses = ofKind("use", "import", "javadoc");
  const files = new Set(uses.map(({ place }) => place.path));
  const [overriders, undecidable] = [ofKind("overrider").length, ofKind("undecidable").length];
  const counts = [
    uses.length === 0 ? "no uses" : `${counted(uses.length, "use")} in ${counted(files.size, "file")}`,
    ...(overriders > 0 ? [counted(overriders, "overrider")] : []),
    ...(undecidable > 0 ? [counted(undecidable, "undecidable place")] : []),
  ];
  const subject = symbols.length === 1 ? symbols.join() : `${symbols[0]} and ${symbols.length - 1} more of that name`;
  return `${subject}: ${counts.join(", ")}.${undecidable > 0 ? " `jsnipe doctor` shows what is missing." : ""}`;
}
