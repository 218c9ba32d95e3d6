import type { TypeAnnotation } from "../symbols.ts";
import { readAnnotation } from "./annotations.ts";
import { type Attributes, attribute } from "./class-file.ts";
import type { Cursor } from "./cursor.ts";
import type { TypeScope } from "./type-scope.ts";

const STEPS = ["component", "inner", "bound"] as const;
const SUPERCLASS = 0xffff;

/** Those in the header of a class, field or method (JVMS 4.7.20). */
export function readTypeAnnotations(scope: TypeScope, attributes: Attributes): TypeAnnotation[] {
  const { file } = scope;
  return ["RuntimeVisibleTypeAnnotations", "RuntimeInvisibleTypeAnnotations"].flatMap((name) => {
    const cursor = attribute(file, attributes, name);
    const annotations = cursor?.table(() => {
      const target = readTarget(cursor);
      if (!target) return file.fail("has a malformed type annotation");
      const path = Array.from({ length: cursor.u1() }, () => {
        const [kind, argument] = [cursor.u1(), cursor.u1()];
        return STEPS[kind] ?? argument;
      });
      return { target, path, annotation: readAnnotation(scope, cursor, 0) };
    });
    return annotations ?? [];
  });
}

function readTarget(cursor: Cursor): TypeAnnotation["target"] | undefined {
  switch (cursor.u1()) {
    case 0x00:
    case 0x01:
      return `variable ${cursor.u1()}`;
    case 0x10: {
      const index = cursor.u2();
      return index === SUPERCLASS ? "superclass" : `interface ${index}`;
    }
    case 0x11:
    case 0x12:
      return `bound ${cursor.u1()} ${cursor.u1()}`;
    case 0x13:
    case 0x14:
      return "type";
    case 0x15:
      return "receiver";
    case 0x16:
      return `parameter ${cursor.u1()}`;
    case 0x17:
      return `thrown ${cursor.u2()}`;
    default:
      return undefined;
  }
}
