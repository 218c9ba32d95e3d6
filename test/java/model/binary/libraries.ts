import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { afterAll } from "vitest";
import { openJdk, openLibrary } from "../../../../src/java/model/binary/index.ts";
import { openRuntimeImage } from "../../../../src/java/model/binary/jimage.ts";
import { ClassPath } from "../../../../src/java/model/class-path.ts";
import { jdks } from "../../../requirements.ts";

const root = mkdtempSync(join(tmpdir(), "jsnipe-binary-"));
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** One JDK of each installed release that can run Listing.java. */
export const releases = [...new Map(jdks.map((it) => [it.version, it])).values()].filter((it) => it.version >= 17);

export const shipped = openJdk({ env: { JSNIPE_JDK: "shipped" } });

export const classPathOf = (path, release = 25) => new ClassPath([], [openLibrary(path, release), shipped]);

export const imageOf = (jdk) => openRuntimeImage(join(jdk.home, "lib/modules"));

export function folderOf(files = {}) {
  const folder = mkdtempSync(join(root, "files-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fileOf = (bytes, name = "library.jar") => join(folderOf({ [name]: bytes }), name);

export function zipOf(files, level = 6) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: new Date(2000, 0, 1) }));
}

/** Returns the folder of class files. */
export function compile(jdk, sources, ...options) {
  const [folder, output] = [folderOf(sources), folderOf()];
  execFileSync(jdk.tool("javac"), ["-encoding", "UTF-8", "-d", output, ...options, ...Object.keys(sources)], {
    cwd: folder,
  });
  return output;
}

const u2 = (number) => Buffer.of(number >> 8, number);
const utf8 = (text) => Buffer.concat([Buffer.of(1), u2(Buffer.byteLength(text)), Buffer.from(text)]);

/** A public class with one field, which may be what no compiler writes. */
export function classBytes(name, { field = "value", descriptor = "I", signature, release = 8 } = {}) {
  const pool = [utf8(name), Buffer.of(7, 0, 1), utf8("java/lang/Object"), Buffer.of(7, 0, 3)];
  pool.push(...[field, descriptor, "Signature", signature ?? ""].map(utf8));
  const header = [0xcafe, 0xbabe, 0, release + 44, pool.length + 1];
  const body = [0x21, 2, 4, 0, ...[1, 1, 5, 6, 0], 0, ...(signature === undefined ? [0] : [1, 7, 0, 2, 8])];
  return Buffer.concat([...header.map(u2), ...pool, ...body.map(u2)]);
}
