import { type Annotation, nameText, unitOf } from "../../syntax/index.ts";
import { substitute, thisType } from "../substitution.ts";
import { Flag } from "../symbols.ts";
import type { Type } from "../types.ts";
import { accessOf, annotationOn, stringOf } from "./annotations.ts";
import { assignableProperties, type Draft, isFinal, isInitialized, type Property } from "./draft.ts";
import { copiesOf } from "./generated.ts";

const EXPLICIT: readonly (readonly [string, (draft: Draft) => Property[]])[] = [
  ["NoArgsConstructor", (): Property[] => []],
  ["RequiredArgsConstructor", requiredProperties],
  ["AllArgsConstructor", assignableProperties],
];

export function addConstructors(draft: Draft): void {
  const { header, owner, site } = draft;
  for (const [name, propertiesOf] of EXPLICIT) {
    const annotation = annotationOn(header, name);
    const access = annotation && accessOf(annotation, "access");
    if (access !== undefined) add(draft, propertiesOf(draft), access, stringOf(annotation, "staticName"));
  }
  if (annotationOn(header, "experimental.UtilityClass")) add(draft, [], Flag.private);
  addExceptionConstructors(draft);

  const value = annotationOn(header, "Value");
  const bundle = value ?? annotationOn(header, "Data");
  const implied = value || annotationOn(header, "Builder") ? assignableProperties(draft) : requiredProperties(draft);
  if (!draft.hasConstructor && !annotationOn(header, ...EXPLICIT.map(([name]) => name)) && owner.form !== "record") {
    if (annotationOn(header, "Builder")) add(draft, implied, 0);
    else if (bundle) add(draft, implied, Flag.public, stringOf(bundle, "staticConstructor"));
  }
  const hasNoArgs =
    implied.length === 0 ||
    annotationOn(header, "NoArgsConstructor") ||
    draft.members.constructors.some(({ declaration }) => declaration?.parameters.length === 0);
  if (bundle && site.config.flag("noArgsConstructor.extraPrivate") && !header?.superclass && !hasNoArgs) {
    add(draft, [], Flag.private);
  }
}

function add(draft: Draft, properties: readonly Property[], access: number, staticName?: string): void {
  const { owner } = draft;
  const flags = staticName || owner.form === "enum" ? Flag.private : access;
  draft.addConstructor({ flags, parameters: properties.map(({ type }) => type) });
  if (!staticName) return;
  const typeParameters = copiesOf(owner.typeParameters);
  const copied = (type: Type): Type => substitute(type, owner.typeParameters, typeParameters);
  const parameters = properties.map((property) => (): Type => copied(property.type()));
  const result = (): Type => copied(thisType(owner));
  draft.offer(staticName, { flags: access | Flag.static, typeParameters, parameters, result }, []);
}

function requiredProperties(draft: Draft): Property[] {
  return draft.instanceProperties.filter(
    (property) => !isInitialized(property) && (isFinal(property) || property.annotations.some(forbidsNull)),
  );
}

/** Lombok heeds the nullness annotations of many libraries, but not Bean Validation's, which allows a null for a time. */
function forbidsNull({ type }: Annotation): boolean {
  const name = type.name.text;
  if (name !== "NotNull") return name === "NonNull" || name === "Nonnull";
  const { imports } = unitOf(type);
  const single = type.qualifier ? type : imports.find((each) => each.name.name.text === name)?.name;
  const sources = single ? [single] : imports.filter((each) => each.onDemand).map((each) => each.name);
  return !sources.some((each) => nameText(each).includes(".validation."));
}

function addExceptionConstructors(draft: Draft): void {
  const annotation = annotationOn(draft.header, "experimental.StandardException");
  const flags = annotation && accessOf(annotation, "access");
  if (flags === undefined) return;
  const { classPath } = draft.site.environment;
  const written = draft.members.constructors.map(({ declaration }) =>
    declaration?.parameters.map(({ type }) => (type?.kind === "NamedType" ? type.name.text : "?")).join(),
  );
  for (const names of [[], ["String"], ["Throwable"], ["String", "Throwable"]]) {
    const parameters = names.map((name) => (): Type => classPath.type(`java.lang.${name}`));
    if (!written.includes(names.join())) draft.addConstructor({ flags, parameters });
  }
}
