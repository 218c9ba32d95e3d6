import { isLombokType } from "../../java/model/lombok/annotations.ts";
import { lastPartOf } from "../../java/model/names.ts";
import { type Annotation, identifiersNamed, JavaSyntaxError } from "../../java/syntax/index.ts";
import { orSyntaxError } from "./parsed-files.ts";
import type { Project } from "./project.ts";

/** Where these annotations stand, in the files that `isWanted` accepts. Names are given without their `lombok.`. */
export function lombokAnnotations(
  project: Project,
  names: readonly string[],
  isWanted: (path: string) => boolean,
): Annotation[] {
  const words = [...new Set(names.map(lastPartOf))];
  return project
    .pathsMentioning("lombok")
    .filter(isWanted)
    .flatMap((path) => {
      const mentioned = words.filter((word) => project.mentions(path, word));
      const found = orSyntaxError(() => mentioned.flatMap((word) => identifiersNamed(project.unit(path), word)));
      return found instanceof JavaSyntaxError ? [] : found;
    })
    .flatMap(({ parent: type }) =>
      type.kind === "NamedType" && type.parent.kind === "Annotation" && isLombokType(type, ...names)
        ? [type.parent]
        : [],
    );
}
