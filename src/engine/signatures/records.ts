import { erasures } from "../../java/model/signature.ts";
import { areSameTypes } from "../../java/model/subtyping.ts";
import { CONSTRUCTOR, type MethodSymbol } from "../../java/model/symbols.ts";
import { classOfBinding } from "../../java/resolve/index.ts";
import type { Identifier } from "../../java/syntax/index.ts";
import { placeOf } from "../places.ts";
import { holderOf } from "../verify/uses.ts";
import { arranged, isNew, type SignatureChange } from "./change.ts";
import { singly } from "./declarations.ts";
import { rewriteTags } from "./javadoc.ts";
import { rewriteList } from "./lists.ts";

export function isCanonical({ name, owner, parameterTypes }: MethodSymbol): boolean {
  const types = erasures(owner.components.map((each) => each.type));
  return name === CONSTRUCTOR && owner.form === "record" && areSameTypes(erasures(parameterTypes), types);
}

/** A canonical constructor's parameters are the record's components (JLS 8.10.4), so its header and patterns follow. */
export function reorderComponents(change: SignatureChange, names: readonly Identifier[]): void {
  const { edit, slots, method } = change;
  const header = method.owner.declaration?.parent;
  if (header?.kind !== "TypeDeclaration") return;
  const { components, name } = header;
  if (slots.some(isNew) || slots.length !== components.length) {
    edit.refuse({
      code: "signature-is-fixed",
      message: `These parameters are the components of the record ${name.text}, so adding or removing one would change its fields and its equality.`,
      place: placeOf(name),
      remedy: "Only reorder them, or add another constructor.",
    });
    return;
  }
  const within = { start: (header.typeParameters.at(-1) ?? name).end, end: header.body.start };
  rewriteList(
    change,
    name,
    within,
    components,
    arranged(slots, singly(components), () => []),
  );
  for (const documented of [
    header,
    ...(method.declaration?.form === "compact-constructor" ? [method.declaration] : []),
  ])
    rewriteTags(change, documented, components, (each) => each.name);
  if (method.declaration) edit.touch(method.declaration.name);
  for (const use of names) {
    const pattern = holderOf(use);
    if (pattern.kind !== "RecordPattern" || classOfBinding(edit.project.bind(use)) !== method.owner) continue;
    if (pattern.type.end > use.end && pattern.type.kind === "NamedType" && pattern.type.name !== use) continue;
    const wanted = arranged(slots, singly(pattern.components), () => []);
    rewriteList(change, pattern, { start: pattern.type.end, end: pattern.end }, pattern.components, wanted);
  }
  edit.warn({
    code: "record-order",
    message: `The components of ${name.text} change places, and so they do in its toString() and hashCode().`,
    place: placeOf(name),
    remedy: "Check that nothing depends on their order.",
  });
}
