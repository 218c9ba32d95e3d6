import { DamagedLibraryError } from "../provider.ts";
import { ConstantPool } from "./constant-pool.ts";
import { Cursor, type Fail } from "./cursor.ts";

/** JVMS 4.1, 4.5 and 4.6: the access flags that `Flag` does not share. */
export const Access = {
  bridge: 0x40,
  varargs: 0x80,
  transient: 0x80,
  interface: 0x200,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
} as const;

export const MAGIC = 0xcafebabe;

/** Java 8 writes version 52, and each release adds one. */
export const VERSION_OF_RELEASE_ZERO = 44;

/** Where the content of each attribute starts, by the attribute's name. */
export type Attributes = ReadonlyMap<string, number>;

export interface Member {
  readonly access: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: Attributes;
}

/** A row of the InnerClasses attribute (JVMS 4.7.6). */
export interface NestedClass {
  readonly access: number;
  /** Absent for a local or anonymous class. */
  readonly memberOf: { readonly outer: string; readonly name: string } | undefined;
}

/** The structure of a class file (JVMS 4.1). Classes go by their internal names: `shop/Cart$Line`. */
export interface ClassFile {
  readonly bytes: Buffer;
  readonly fail: Fail;
  readonly release: number;
  readonly pool: ConstantPool;
  readonly access: number;
  readonly name: string;
  readonly superclass: string | undefined;
  readonly interfaces: readonly string[];
  readonly attributes: Attributes;
  /** Every nested class that the file declares, is or mentions. */
  readonly nested: ReadonlyMap<string, NestedClass>;
  fields(): Member[];
  methods(): Member[];
}

/** Reads the file that `location` holds for the class `name`. */
export function readClassFile(bytes: Buffer, name: string, location: string): ClassFile {
  const fail: Fail = (reason) => {
    throw new DamagedLibraryError(location, `${name}.class ${reason}`);
  };
  const cursor = new Cursor(bytes, fail);
  if (cursor.u4() !== MAGIC) fail("is not a class file");
  cursor.skip(2);
  const release = cursor.u2() - VERSION_OF_RELEASE_ZERO;
  const pool = new ConstantPool(bytes, cursor, fail);
  const access = cursor.u2();
  if (pool.name(cursor.u2()) !== name) fail("holds a class of another name");
  const superIndex = cursor.u2();
  const interfaces = cursor.table(() => pool.name(cursor.u2()));
  const fieldsStart = skipMembers(cursor);
  const methodsStart = skipMembers(cursor);
  const attributes = readAttributes(cursor, pool);
  const innerClasses = attributes.get("InnerClasses");
  return {
    bytes,
    fail,
    release,
    pool,
    access,
    name,
    superclass: superIndex === 0 ? undefined : pool.name(superIndex),
    interfaces,
    attributes,
    nested: new Map(innerClasses === undefined ? [] : readNested(new Cursor(bytes, fail, innerClasses), pool)),
    fields: () => readMembers(new Cursor(bytes, fail, fieldsStart), pool),
    methods: () => readMembers(new Cursor(bytes, fail, methodsStart), pool),
  };
}

/** A cursor on the content of the attribute, if there is one of that name. */
export function attribute(file: ClassFile, attributes: Attributes, name: string): Cursor | undefined {
  const start = attributes.get(name);
  return start === undefined ? undefined : new Cursor(file.bytes, file.fail, start);
}

export function signatureOf(file: ClassFile, attributes: Attributes): string | undefined {
  const cursor = attribute(file, attributes, "Signature");
  return cursor && file.pool.text(cursor.u2());
}

/** The classes that an Exceptions or PermittedSubclasses attribute lists. */
export function classesListed(file: ClassFile, attributes: Attributes, name: string): string[] {
  const cursor = attribute(file, attributes, name);
  return cursor?.table(() => file.pool.name(cursor.u2())) ?? [];
}

export function recordComponents(file: ClassFile): Pick<Member, "name" | "descriptor">[] {
  const cursor = attribute(file, file.attributes, "Record");
  if (!cursor) return [];
  return cursor.table(() => {
    const component = { name: file.pool.text(cursor.u2()), descriptor: file.pool.text(cursor.u2()) };
    skipAttributes(cursor);
    return component;
  });
}

/** Compilers before Java 5 said so with an attribute. */
export function isSynthetic({ access, attributes }: Pick<Member, "access" | "attributes">): boolean {
  return (access & Access.synthetic) !== 0 || attributes.has("Synthetic");
}

function readMembers(cursor: Cursor, pool: ConstantPool): Member[] {
  return cursor.table(() => ({
    access: cursor.u2(),
    name: pool.text(cursor.u2()),
    descriptor: pool.text(cursor.u2()),
    attributes: readAttributes(cursor, pool),
  }));
}

export function readAttributes(cursor: Cursor, pool: ConstantPool): Attributes {
  return new Map(cursor.table((): [string, number] => [pool.text(cursor.u2()), cursor.skip(cursor.u4())]));
}

function readNested(cursor: Cursor, pool: ConstantPool): [string, NestedClass][] {
  return cursor.table(() => {
    const inner = pool.name(cursor.u2());
    const outerIndex = cursor.u2();
    const nameIndex = cursor.u2();
    const access = cursor.u2();
    if (outerIndex === 0 || nameIndex === 0) return [inner, { access, memberOf: undefined }];
    const memberOf = { outer: pool.name(outerIndex), name: pool.text(nameIndex) };
    // Holding rows to JLS 13.1 also rules out a class that encloses itself.
    return [inner, { access, memberOf: inner === `${memberOf.outer}$${memberOf.name}` ? memberOf : undefined }];
  });
}

/** Returns where the table started. */
function skipMembers(cursor: Cursor): number {
  const start = cursor.position;
  for (let count = cursor.u2(); count > 0; count--) {
    cursor.skip(6);
    skipAttributes(cursor);
  }
  return start;
}

function skipAttributes(cursor: Cursor): void {
  for (let count = cursor.u2(); count > 0; count--) {
    cursor.skip(2);
    cursor.skip(cursor.u4());
  }
}
