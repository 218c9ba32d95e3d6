import type { ClassPath } from "../../java/model/class-path.ts";
import { dotted } from "../../java/model/selector.ts";
import { erasure, thisType } from "../../java/model/substitution.ts";
import type { ClassSymbol } from "../../java/model/symbols.ts";
import { arrayOf, PRIMITIVES, type Type, VOID } from "../../java/model/types.ts";
import type { Project } from "../project/project.ts";
import { typesNamed } from "../select/find.ts";

const { boolean, byte, short, char, int, long, float, double } = PRIMITIVES;
const BY_KEYWORD = new Map<string, Type>([...Object.entries(PRIMITIVES), ["void", VOID]]);
const BY_LETTER = new Map(
  Object.entries({ Z: boolean, B: byte, S: short, C: char, I: int, J: long, F: float, D: double }),
);

/** The class paths of all source sets. A project without Java files still has the JDK and its libraries. */
export function classPathsOf(project: Project): [ClassPath, ...ClassPath[]] {
  const [first = project.layout.sourceSetOf("Main.java", ""), ...others] = project.indexes.keys();
  return [project.classPathOf(first), ...others.map((set) => project.classPathOf(set))];
}

/** `a.B.C`, `a.B$C`, `a/B$C`, `int[]`, or a descriptor (JVMS 4.3.2) such as `[La/B$C;`. */
export function typeNamed(project: Project, name: string): Type | undefined {
  if (name.endsWith("[]")) return arrayOfKnown(typeNamed(project, name.slice(0, -2)));
  if (name.startsWith("[")) return arrayOfKnown(BY_LETTER.get(name.slice(1)) ?? typeNamed(project, name.slice(1)));
  const keyword = BY_KEYWORD.get(name);
  if (keyword) return keyword;
  const [symbol] = classesNamed(project, name.replace(/^L(.+);$/, "$1").replaceAll("/", "."));
  return symbol ? thisType(symbol) : BY_LETTER.get(name);
}

function arrayOfKnown(component: Type | undefined): Type | undefined {
  return component && component.kind !== "void" ? arrayOf(erasure(component)) : undefined;
}

/** Those in source first. Each source set has a symbol of its own for a library's class. */
export function* classesNamed(project: Project, name: string): Generator<ClassSymbol> {
  const parts = name.split(".");
  if (!parts.every((part) => /^[\p{L}\p{N}\p{Sc}\p{Pc}\p{M}]+$/u.test(part))) return;
  yield* typesNamed(project, name);
  for (const classPath of classPathsOf(project)) {
    for (const [index, part] of parts.entries()) {
      const pieces = part.split("$");
      for (let count = 1; count <= pieces.length; count++) {
        const topLevel = classPath.findClass(parts.slice(0, index).join("."), pieces.slice(0, count).join("$"));
        if (topLevel?.origin === "binary") yield* within(topLevel, dotted(name));
      }
    }
  }
}

function within(type: ClassSymbol, name: string): ClassSymbol[] {
  const own = dotted(type.qualifiedName);
  if (own === name) return [type];
  return name.startsWith(`${own}.`) ? type.memberTypes.flatMap((member) => within(member, name)) : [];
}
