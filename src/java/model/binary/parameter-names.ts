import { Flag } from "../symbols.ts";
import { attribute, type ClassFile, type Member, readAttributes } from "./class-file.ts";

/** One for each parameter of the descriptor. `javac -parameters` keeps them, and `-g` those of a method with a body. */
export function readParameterNames(file: ClassFile, member: Member): (string | undefined)[] {
  const listed = attribute(file, member.attributes, "MethodParameters");
  if (listed) {
    return Array.from({ length: listed.u1() }, () => {
      const index = listed.u2();
      listed.skip(2);
      return index === 0 ? undefined : file.pool.text(index);
    });
  }
  const names = namesBySlot(file, member);
  const parameters = member.descriptor.slice(1, member.descriptor.lastIndexOf(")")).match(/\[*(?:L[^;]*;|.)/g) ?? [];
  let slot = member.access & Flag.static ? 0 : 1;
  return parameters.map((type) => {
    const name = names.get(slot);
    slot += type === "J" || type === "D" ? 2 : 1;
    return name;
  });
}

/** JVMS 4.7.3 and 4.7.13. */
function namesBySlot(file: ClassFile, member: Member): Map<number, string> {
  const code = attribute(file, member.attributes, "Code");
  if (!code) return new Map();
  code.skip(4);
  code.skip(code.u4());
  code.skip(code.u2() * 8);
  const table = attribute(file, readAttributes(code, file.pool), "LocalVariableTable");
  const rows = table?.table((): [number, string][] => {
    const [start, , name, , slot] = [table.u2(), table.u2(), table.u2(), table.u2(), table.u2()];
    return start === 0 ? [[slot, file.pool.text(name)]] : [];
  });
  return new Map(rows?.flat());
}
