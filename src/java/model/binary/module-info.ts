import type { ModuleDescriptor } from "../provider.ts";
import { attribute, readClassFile } from "./class-file.ts";
import { Tag } from "./constant-pool.ts";

export const MODULE_INFO = "module-info";

export const TRANSITIVE = 0x20;

/** JVMS 4.7.25. */
export function readModuleInfo(bytes: Buffer, location: string): ModuleDescriptor {
  const file = readClassFile(bytes, MODULE_INFO, location);
  const cursor = attribute(file, file.attributes, "Module") ?? file.fail("declares no module");
  const moduleName = (): string => file.pool.name(cursor.u2(), Tag.module);
  const name = moduleName();
  cursor.skip(4);
  const requires = cursor.table(() => {
    const required = { name: moduleName(), transitive: (cursor.u2() & TRANSITIVE) !== 0 };
    cursor.skip(2);
    return required;
  });
  const exports = cursor.table((): [string, string[]] => {
    const packageName = file.pool.name(cursor.u2(), Tag.package).replaceAll("/", ".");
    cursor.skip(2);
    return [packageName, cursor.table(moduleName)];
  });
  return { name, exports: new Map(exports), requires };
}
