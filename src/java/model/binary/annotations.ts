import type { AnnotationUse, AnnotationValue } from "../symbols.ts";
import { type Attributes, attribute } from "./class-file.ts";
import type { Cursor } from "./cursor.ts";
import { parseType, type TypeScope } from "./type-scope.ts";

export const ANNOTATION_ATTRIBUTES = ["RuntimeVisibleAnnotations", "RuntimeInvisibleAnnotations"];

const MAX_DEPTH = 100;

/** JVMS 4.7.16 and 4.7.17. */
export function readAnnotations(scope: TypeScope, attributes: Attributes): AnnotationUse[] {
  return ANNOTATION_ATTRIBUTES.flatMap((name) => {
    const cursor = attribute(scope.file, attributes, name);
    return cursor?.table(() => readAnnotation(scope, cursor, 0)) ?? [];
  });
}

export function readAnnotation(scope: TypeScope, cursor: Cursor, depth: number): AnnotationUse {
  const { pool, fail } = scope.file;
  const type = parseType(scope, pool.text(cursor.u2()));
  if (type.kind !== "declared") return fail("has a malformed annotation");
  const values = new Map<string, AnnotationValue>();
  for (let count = cursor.u2(); count > 0; count--) {
    const name = pool.text(cursor.u2());
    const value = readValue(scope, cursor, depth + 1);
    if (value !== undefined) values.set(name, value);
  }
  return { kind: "annotation", type: type.symbol, values };
}

/** Gives nothing for a long that a number would round. */
function readValue(scope: TypeScope, cursor: Cursor, depth: number): AnnotationValue | undefined {
  const { pool, fail } = scope.file;
  if (depth > MAX_DEPTH) return fail("has a malformed annotation");
  switch (String.fromCharCode(cursor.u1())) {
    case "B":
    case "C":
    case "D":
    case "F":
    case "I":
    case "S":
      return Number(pool.value(cursor.u2()));
    case "J": {
      const value = Number(pool.value(cursor.u2()));
      return Number.isSafeInteger(value) ? value : undefined;
    }
    case "Z":
      return pool.value(cursor.u2()) !== 0;
    case "s":
      return pool.text(cursor.u2());
    case "e":
      cursor.skip(2);
      return pool.text(cursor.u2());
    case "c":
      return parseType(scope, pool.text(cursor.u2()));
    case "@":
      return readAnnotation(scope, cursor, depth);
    case "[": {
      const items = cursor.table(() => readValue(scope, cursor, depth + 1));
      return items.every((item) => item !== undefined) ? items : undefined;
    }
    default:
      return fail("has a malformed annotation");
  }
}
