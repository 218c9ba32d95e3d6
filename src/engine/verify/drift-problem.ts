import { describeWithKind } from "../../java/model/describe.ts";
import { UNKNOWN_PACKAGE } from "../../java/model/missing-class.ts";
import { declaredName, Flag, has, type JavaSymbol } from "../../java/model/symbols.ts";
import type { Identifier } from "../../java/syntax/index.ts";
import { placeOf, placeOfSymbol } from "../places.ts";
import type { Note, Place, Problem } from "../problem.ts";
import type { Drift } from "./repair.ts";
import { qualifierOf } from "./uses.ts";

/** Why a name cannot keep its meaning, told in terms of the user's files. */
export function driftProblem(
  { use, identifier, now }: Drift,
  places: (name: Identifier) => Place | undefined,
): Problem {
  const [meant] = use.expected;
  const was =
    meant && use.before.status !== "ambiguous" ? describeWithKind(meant.symbol) : "something that is not known";
  const rivals = now.symbols.filter((symbol) => symbol.kind !== "class" || symbol.origin !== "missing");
  const [rival] = rivals;
  let outcome = "would no longer reach it";
  if (now.status === "ambiguous") outcome = `would be ambiguous between ${rivals.map(describeWithKind).join(" and ")}`;
  else if (rival) outcome = `${now.status === "resolved" ? "would" : "might"} mean ${describeWithKind(rival)}`;
  const declared = (symbol: JavaSymbol): Note[] => {
    const name = declaredName(symbol);
    return name ? [{ message: `${symbol.name} would be declared here.`, place: places(name) ?? placeOf(name) }] : [];
  };
  const own = meant && placeOfSymbol(meant.symbol);
  return {
    code: "meaning-would-change",
    message: `This means ${was}. After the change, ${identifier.text} here ${outcome}, and no qualifier can prevent that.`,
    place: placeOf(use.identifier),
    related: [...(own ? [{ message: "What it means now.", place: own }] : []), ...rivals.flatMap(declared)],
    remedy:
      now.missing.length > 0 && now.status === "unknown" && rival
        ? `Add the library that has ${now.missing.join(", ")} to \`classpath\`, or choose another name.`
        : remedyFor(use.identifier, meant?.symbol, !!rival),
  };
}

function remedyFor(name: Identifier, meant: JavaSymbol | undefined, hasRival: boolean): string {
  if (meant?.kind === "class" && meant.packageName === UNKNOWN_PACKAGE)
    return `Its package is not known: add its library to \`classpath\`, or import ${meant.name} by name first.`;
  if (meant?.kind === "class" && meant.packageName === "" && !hasRival)
    return `No other package can name a type of the unnamed one: move ${meant.qualifiedName} to a package in an earlier entry.`;
  if ((meant?.kind === "field" || meant?.kind === "method") && has(meant, Flag.static) && qualifierOf(name))
    return `It is static: write ${meant.owner.name}.${meant.name} here first, with no expression in front.`;
  return "Choose another name, or rename what is in the way in an earlier entry.";
}
