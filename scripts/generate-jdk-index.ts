// Writes the JDK index that the package ships: npx jiti scripts/generate-jdk-index.ts JDK_HOME [OUTPUT]
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { ANNOTATION_ATTRIBUTES } from "../src/java/model/binary/annotations.ts";
import {
  type Attributes,
  attribute,
  type ClassFile,
  classesListed,
  isSynthetic,
  MAGIC,
  type Member,
  recordComponents,
  signatureOf,
  VERSION_OF_RELEASE_ZERO,
} from "../src/java/model/binary/class-file.ts";
import { Tag } from "../src/java/model/binary/constant-pool.ts";
import type { Cursor } from "../src/java/model/binary/cursor.ts";
import { openRuntimeImage, type RuntimeImage } from "../src/java/model/binary/jimage.ts";
import { MODULE_INFO, TRANSITIVE } from "../src/java/model/binary/module-info.ts";
import { INDEX_RELEASE, IndexFolder, shippedIndexPath } from "../src/java/model/binary/shipped-index.ts";
import { splitName } from "../src/java/model/binary/store.ts";
import { DamagedLibraryError, type ModuleDescriptor } from "../src/java/model/provider.ts";
import { Flag } from "../src/java/model/symbols.ts";
import { oncePerKey } from "../src/java/syntax/memoize.ts";

interface Platform {
  /** The packages that are exported to every module. */
  readonly exported: ReadonlySet<string>;
  classFile(name: string): ClassFile | undefined;
}

/** The constant pool of a class file that is being written. */
interface Pool {
  readonly constants: Buffer[];
  readonly indexes: Map<string, number>;
}

/** A class file being rewritten with a constant pool of only what it still uses. */
interface Rewrite extends Pool {
  readonly platform: Platform;
  readonly file: ClassFile;
  /** The classes that what has been written refers to. */
  readonly mentioned: Set<string>;
}

const VISIBLE = Flag.public | Flag.protected;
const ACC_MODULE = 0x8000;
/** No flags, no constant, or an empty table. */
const NONE = u2(0);

function main([home, output = shippedIndexPath()]: readonly string[]): string | undefined {
  if (!home) return "Usage: npx jiti scripts/generate-jdk-index.ts JDK_HOME [OUTPUT]";
  const image = openRuntimeImage(join(home, "lib/modules"));
  if (image.classFile("java/lang/Object")?.release !== INDEX_RELEASE) return `${home} is not JDK ${INDEX_RELEASE}.`;
  // fflate, unlike zlib, is pinned by the lock file, and a zip's dates are local time: so the bytes never vary.
  const index = zipSync(Object.fromEntries(indexEntries(image)), { level: 9, mtime: new Date(2000, 0, 1) });
  writeFileSync(output, index);
  console.log(`${output}: ${index.length} bytes`);
  return undefined;
}

function indexEntries(image: RuntimeImage): Map<string, Buffer> {
  const modules = image
    .moduleNames()
    .sort()
    .flatMap((name) => image.findModule(name) ?? []);
  const exports = modules.flatMap((module) => [...module.exports]);
  const exported = new Set(exports.filter(([, to]) => to.length === 0).map(([name]) => name.replaceAll(".", "/")));
  const platform: Platform = { exported, classFile: oncePerKey((name) => image.classFile(name)) };
  const roots = [...exported].flatMap(image.classesIn).filter((name) => {
    const file = platform.classFile(name);
    return file && file.access & Flag.public && !file.nested.has(name);
  });

  const entries = new Map<string, Buffer>();
  const append = (entry: string, ...parts: readonly Buffer[]): void => {
    entries.set(entry, Buffer.concat([entries.get(entry) ?? Buffer.alloc(0), ...parts]));
  };
  for (const module of modules) append(`${IndexFolder.modules}/${module.name}`, moduleInfo(module));
  const kept = closureOf(platform, roots);
  for (const name of [...kept].sort()) {
    const file = platform.classFile(name);
    if (!file) continue;
    const { folder, base } = splitName(name);
    const { bytes } = strip(platform, file, kept);
    const entry = `${exported.has(folder) ? IndexFolder.exported : IndexFolder.partial}/${folder.replaceAll("/", ".")}`;
    append(entry, u2(Buffer.byteLength(base)), Buffer.from(base), u4(bytes.length), bytes);
  }
  return entries;
}

/** The classes that code outside the JDK can reach from these, or that decide what it can reach. */
function closureOf(platform: Platform, roots: readonly string[]): Set<string> {
  const kept = new Set(roots);
  for (const name of kept) {
    const file = platform.classFile(name);
    if (!file) continue;
    for (const mentioned of strip(platform, file, new Set()).mentioned) kept.add(mentioned);
    for (const [inner, { access, memberOf }] of file.nested) {
      if (memberOf?.outer !== name) continue;
      const isNamesake = (other: ClassFile): boolean => other.nested.has(`${other.name}$${memberOf.name}`);
      if (access & VISIBLE || supertypesOf(platform, file).some(isNamesake)) kept.add(inner);
    }
  }
  return kept;
}

function supertypesOf(platform: Platform, file: ClassFile): ClassFile[] {
  const direct = [file.superclass ?? [], file.interfaces].flat().flatMap((name) => platform.classFile(name) ?? []);
  return direct.flatMap((supertype) => [supertype, ...supertypesOf(platform, supertype)]);
}

/** Even a private field hides an inherited one (JLS 8.3), and a record's components are private fields. */
function keptFields(platform: Platform, file: ClassFile): Member[] {
  const inherited = supertypesOf(platform, file).flatMap((supertype) => supertype.fields());
  const needed = [...inherited.filter(({ access }) => access & VISIBLE), ...recordComponents(file)];
  const names = new Set(needed.map(({ name }) => name));
  return file.fields().filter((field) => !isSynthetic(field) && (field.access & VISIBLE || names.has(field.name)));
}

/** The class file without code, hidden members, or member types other than the `kept` ones. */
function strip(
  platform: Platform,
  file: ClassFile,
  kept: ReadonlySet<string>,
): { readonly bytes: Buffer; readonly mentioned: ReadonlySet<string> } {
  const out: Rewrite = { platform, file, constants: [], indexes: new Map(), mentioned: new Set() };
  const methods = file.methods().filter((method) => method.access & VISIBLE && !isSynthetic(method));
  const body = Buffer.concat([
    u2(file.access),
    classConstant(out, file.name),
    file.superclass === undefined ? u2(0) : classConstant(out, file.superclass),
    table(file.interfaces.map((name) => classConstant(out, name))),
    table(keptFields(platform, file).map((field) => member(out, field))),
    table(methods.map((method) => member(out, method))),
    table([...attributesOf(out, file.attributes), ...innerClasses(out, kept)]),
  ]);
  return { bytes: assemble(out, file.release, body), mentioned: out.mentioned };
}

/** JVMS 4.7.25. Written afresh, since the JDK's own holds its build's version, platform and hashes. */
function moduleInfo({ name, requires, exports }: ModuleDescriptor): Buffer {
  const out: Pool = { constants: [], indexes: new Map() };
  const module = (moduleName: string): Buffer => constant(out, Tag.module, text(out, moduleName));
  const required = requires
    .toSorted((a, b) => (a.name < b.name ? -1 : 1))
    .map((it) => Buffer.concat([module(it.name), u2(it.transitive ? TRANSITIVE : 0), NONE]));
  const exported = [...exports.keys()].sort().map((packageName) => {
    const targets = table(exports.get(packageName)?.toSorted().map(module) ?? []);
    return Buffer.concat([constant(out, Tag.package, text(out, packageName.replaceAll(".", "/"))), NONE, targets]);
  });
  const content = Buffer.concat([module(name), NONE, NONE, table(required), table(exported), NONE, NONE, NONE]);
  const self = constant(out, Tag.class, text(out, MODULE_INFO));
  const attributes = table([named(out, "Module", content)]);
  return assemble(out, INDEX_RELEASE, Buffer.concat([u2(ACC_MODULE), self, NONE, NONE, NONE, NONE, attributes]));
}

function assemble({ constants }: Pool, release: number, body: Buffer): Buffer {
  const header = [u4(MAGIC), u2(0), u2(release + VERSION_OF_RELEASE_ZERO), u2(constants.length + 1)];
  return Buffer.concat([...header, ...constants, body]);
}

function member(out: Rewrite, { access, name, descriptor, attributes }: Member): Buffer {
  return Buffer.concat([u2(access), text(out, name), typeText(out, descriptor), table(attributesOf(out, attributes))]);
}

function attributesOf(out: Rewrite, attributes: Attributes): Buffer[] {
  return [...attributes.keys()].flatMap((name) => {
    const content = attributeContent(out, attributes, name);
    return content ? named(out, name, content) : [];
  });
}

function attributeContent(out: Rewrite, attributes: Attributes, name: string): Buffer | undefined {
  const { file } = out;
  const cursor = attribute(file, attributes, name);
  if (cursor && ANNOTATION_ATTRIBUTES.includes(name)) return annotations(out, cursor);
  switch (name) {
    case "Signature":
      return typeText(out, signatureOf(file, attributes) ?? "");
    case "ConstantValue":
      return cursor && valueConstant(out, cursor.u2());
    case "Exceptions":
    case "PermittedSubclasses": {
      const hasName = (listed: string): boolean => !file.nested.has(listed) || !!file.nested.get(listed)?.memberOf;
      const classes = classesListed(file, attributes, name).filter(hasName);
      return table(classes.map((listed) => classConstant(out, listed)));
    }
    case "Record":
      return table(
        recordComponents(file).map((it) => Buffer.concat([text(out, it.name), typeText(out, it.descriptor), u2(0)])),
      );
    default:
      return undefined;
  }
}

function innerClasses(out: Rewrite, kept: ReadonlySet<string>): Buffer[] {
  const { file, mentioned } = out;
  // A set's iteration reaches what is added meanwhile, here the outer classes of outer classes.
  for (const name of mentioned) mentioned.add(file.nested.get(name)?.memberOf?.outer ?? name);
  const rows = [...file.nested].flatMap(([inner, { access, memberOf }]) => {
    if (!memberOf || !(mentioned.has(inner) || (memberOf.outer === file.name && kept.has(inner)))) return [];
    const { outer, name } = memberOf;
    return Buffer.concat([classConstant(out, inner), classConstant(out, outer), text(out, name), u2(access)]);
  });
  return rows.length > 0 ? [named(out, "InnerClasses", table(rows))] : [];
}

/** Leaves out the JDK's internal annotations. */
function annotations(out: Rewrite, cursor: Cursor): Buffer | undefined {
  const discarded: Rewrite = { ...out, constants: [], indexes: new Map(), mentioned: new Set() };
  const kept = cursor
    .table(() => {
      const type = out.file.pool.text(out.file.bytes.readUInt16BE(cursor.position)).slice(1, -1);
      const isExported = out.platform.exported.has(splitName(type).folder);
      const isApi = isExported && (out.platform.classFile(type)?.access ?? 0) & Flag.public;
      const bytes = annotation(isApi ? out : discarded, cursor);
      return isApi ? [bytes] : [];
    })
    .flat();
  return kept.length > 0 ? table(kept) : undefined;
}

function annotation(out: Rewrite, cursor: Cursor): Buffer {
  const next = (): string => out.file.pool.text(cursor.u2());
  const type = typeText(out, next());
  return Buffer.concat([type, table(cursor.table(() => Buffer.concat([text(out, next()), element(out, cursor)])))]);
}

function element(out: Rewrite, cursor: Cursor): Buffer {
  const next = (): string => out.file.pool.text(cursor.u2());
  const tag = cursor.take(1);
  switch (tag.toString()) {
    case "s":
      return Buffer.concat([tag, text(out, next())]);
    case "e":
      return Buffer.concat([tag, typeText(out, next()), text(out, next())]);
    case "c":
      return Buffer.concat([tag, typeText(out, next())]);
    case "@":
      return Buffer.concat([tag, annotation(out, cursor)]);
    case "[":
      return Buffer.concat([tag, table(cursor.table(() => element(out, cursor)))]);
    default:
      return Buffer.concat([tag, valueConstant(out, cursor.u2())]);
  }
}

function named(out: Pool, name: string, content: Buffer): Buffer {
  return Buffer.concat([text(out, name), u4(content.length), content]);
}

function classConstant(out: Rewrite, name: string): Buffer {
  out.mentioned.add(name);
  return constant(out, Tag.class, text(out, name));
}

/** A descriptor or signature. A false match, as in the variable `TLEFT;`, names no class and is dropped later. */
function typeText(out: Rewrite, signature: string): Buffer {
  for (const [name] of signature.matchAll(/(?<=L)[\w/$]+(?=[<;])/g)) out.mentioned.add(name);
  return text(out, signature);
}

/** Modified UTF-8 (JVMS 4.4.7). */
function text(out: Pool, value: string): Buffer {
  const bytes = value.split("").flatMap((character) => {
    const unit = character.charCodeAt(0);
    if (unit > 0 && unit < 0x80) return [unit];
    if (unit < 0x800) return [0xc0 | (unit >> 6), 0x80 | (unit & 0x3f)];
    return [0xe0 | (unit >> 12), 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)];
  });
  return constant(out, Tag.utf8, Buffer.concat([u2(bytes.length), Buffer.from(bytes)]));
}

function valueConstant(out: Rewrite, index: number): Buffer {
  const value = out.file.pool.value(index);
  if (typeof value === "string") return constant(out, Tag.string, text(out, value));
  const tag = out.file.pool.tagAt(index) ?? 0;
  const bytes = Buffer.alloc(tag === Tag.long || tag === Tag.double ? 8 : 4);
  if (typeof value === "bigint") bytes.writeBigInt64BE(value);
  else if (tag === Tag.double) bytes.writeDoubleBE(value);
  else if (tag === Tag.float) bytes.writeFloatBE(value);
  else bytes.writeInt32BE(value);
  return constant(out, tag, bytes);
}

/** Adds the constant if it is new, and gives its index. */
function constant(out: Pool, tag: number, content: Buffer): Buffer {
  const key = `${tag} ${content.toString("latin1")}`;
  let index = out.indexes.get(key);
  if (index === undefined) {
    index = out.constants.push(Buffer.concat([Buffer.of(tag), content]));
    out.indexes.set(key, index);
    // These take two slots (JVMS 4.4.5).
    if (tag === Tag.long || tag === Tag.double) out.constants.push(Buffer.alloc(0));
  }
  return u2(index);
}

function table(items: readonly Buffer[]): Buffer {
  return Buffer.concat([u2(items.length), ...items]);
}

function u2(value: number): Buffer {
  return Buffer.of(value >> 8, value);
}

function u4(value: number): Buffer {
  return Buffer.of(value >> 24, value >> 16, value >> 8, value);
}

function complain(message: string | undefined): void {
  if (message === undefined) return;
  console.error(message);
  process.exitCode = 2;
}

try {
  complain(main(process.argv.slice(2)));
} catch (error) {
  if (!(error instanceof DamagedLibraryError)) throw error;
  complain(`${error.location}: ${error.message}`);
}
