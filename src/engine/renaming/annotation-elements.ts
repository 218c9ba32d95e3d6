import { describeSymbol } from "../../java/model/describe.ts";
import type { MethodSymbol } from "../../java/model/symbols.ts";
import { unitOf } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { placeOf } from "../places.ts";
import { holderOf } from "../verify/uses.ts";

/** `@A(x)` is short for `@A(value = x)`, so it must name the element once that is called something else. */
export function spellOutValue(edit: Editor, element: Pick<MethodSymbol, "owner" | "name">, name: string): void {
  const { owner } = element;
  if (owner.form !== "annotation" || element.name !== "value") return;
  for (const identifier of edit.occurrences(owner.name)) {
    const holder = holderOf(identifier);
    if (edit.project.bind(identifier).symbols[0] !== owner) continue;
    if (holder.kind === "Annotation" && holder.type.name === identifier) {
      const [short] = holder.arguments.filter((argument) => !argument.name);
      if (short && edit.mayEdit(short))
        edit.replaceText(unitOf(short).path, { start: short.start, end: short.start }, `${name} = `);
    }
    const around =
      holder.kind === "ClassLiteral" && holder.parent.kind === "AnnotationArgument" ? holder.parent.parent : undefined;
    if (
      around?.kind === "Annotation" &&
      edit.project.contextOf(around).resolveClass(around.type).binaryName === "java.lang.annotation.Repeatable"
    ) {
      edit.refuse({
        code: "name-is-fixed",
        message: `${describeSymbol(owner)} is the container of a repeatable annotation, so its element must be called value.`,
        place: placeOf(identifier),
        remedy: "Leave this element's name as it is.",
      });
    }
  }
}
