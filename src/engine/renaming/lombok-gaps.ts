import { describeWithKind } from "../../java/model/describe.ts";
import { valuesOf } from "../../java/model/lombok/annotations.ts";
import { declaredName, Flag, has, type JavaSymbol, type MethodSymbol } from "../../java/model/symbols.ts";
import { unitOf } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { placeOf } from "../places.ts";
import { lombokAnnotations } from "../project/lombok-annotations.ts";
import type { Renames } from "./symbols.ts";

/** Raises a doubt where Lombok may do something with a renamed symbol that the model does not show. */
export function checkLombokGaps(edit: Editor, renames: Renames): void {
  for (const symbol of renames.keys()) {
    if (symbol.kind === "field" && symbol.declaration) checkConfig(edit, symbol);
    if (symbol.kind === "method" && has(symbol, Flag.static)) checkExtensionCalls(edit, symbol);
  }
}

function checkConfig(edit: Editor, symbol: JavaSymbol): void {
  const name = declaredName(symbol);
  const unread = (name && edit.project.contextOf(name).lombok?.config.unread) ?? [];
  if (!name || unread.length === 0) return;
  edit.doubt({
    code: "unread-lombok-config",
    message: `The accessors of ${describeWithKind(symbol)} depend on a lombok.config that imports ${unread.join(" and ")}, which is not among the repository's files.`,
    place: placeOf(name),
    remedy: 'Copy it into the repository, or set `unresolved: "skip"` if it says nothing about names.',
  });
}

/** Under `@ExtensionMethod(Texts.class)`, `text.shout()` calls `Texts.shout(text)`. */
function checkExtensionCalls(edit: Editor, method: MethodSymbol): void {
  const { project } = edit;
  const isWanted = (path: string): boolean => project.mentions(path, method.name);
  for (const annotation of lombokAnnotations(project, ["experimental.ExtensionMethod"], isWanted)) {
    const context = project.contextOf(annotation);
    const isListed = valuesOf(annotation, "value")?.some(
      (each) =>
        each.kind === "ClassLiteral" &&
        each.type.kind === "NamedType" &&
        context.resolveClass(each.type) === method.owner,
    );
    const { start, end } = annotation.parent;
    for (const name of isListed ? edit.occurrences(method.name, [unitOf(annotation).path]) : []) {
      const call = name.parent;
      if (call.kind !== "MethodCall" || call.name !== name || !call.target) continue;
      const { status, symbols } = project.bind(name);
      const isPlain = status === "resolved" && symbols.some((each) => each.kind === "method" && has(each, Flag.static));
      if (name.start < start || name.end > end || isPlain) continue;
      edit.doubt({
        code: "undecidable-use",
        message: `This ${name.text} may call ${describeWithKind(method)} through @ExtensionMethod.`,
        place: placeOf(name),
        remedy: `Write it as a plain call of ${method.owner.name}.${name.text}, or set \`unresolved: "skip"\` to leave such places to you.`,
      });
    }
  }
}
