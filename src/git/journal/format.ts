import { createHash } from "node:crypto";
import { closeSync, fsyncSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { z } from "zod";
import { Failure } from "../../engine/problem.ts";
import { onDisk, succeeds } from "../disk/access.ts";
import type { DiskVersion } from "../disk/write-checks.ts";
import type { Write } from "../disk/write-request.ts";
import { checkPathToWrite } from "../paths.ts";

/** One write, as the journal keeps it. docs/undo.md gives the format, and every later release must read it. */
export interface Entry extends Write {
  readonly command: "apply" | "undo";
}

const VERSION = 1;

const path = z.string().refine((text) => succeeds(() => checkPathToWrite(text)));
const permissions = z.int().min(0).max(0o7777).optional();
const folders = z.array(z.object({ path, permissions }));
const side = z.object({ path, mode: z.enum(["regular", "executable"]), permissions, size: z.int().min(0) }).optional();
const contents = z.object({
  command: z.enum(["apply", "undo"]),
  id: z.string().regex(/^[0-9a-f]+$/),
  files: z.array(z.object({ before: side, after: side })),
  madeFolders: folders,
  leftFolders: folders,
});

/** Returns once the bytes are on the disk itself. */
export function writeEntry(file: string, { command, id, files, madeFolders, leftFolders }: Entry): void {
  const described = (version: DiskVersion | undefined): object | undefined =>
    version && { path: version.path, mode: version.mode, permissions: version.permissions, size: version.bytes.length };
  const sides = files.map(({ before, after }) => ({ before: described(before), after: described(after) }));
  const body = Buffer.concat([
    Buffer.from(`${JSON.stringify({ command, id, files: sides, madeFolders, leftFolders })}\n`),
    ...files.flatMap(({ before, after }) => [before, after].flatMap((version) => (version ? [version.bytes] : []))),
  ]);
  // It holds copies of files that may be private.
  const descriptor = openSync(file, "w", 0o600);
  try {
    writeFileSync(descriptor, `jsnipe journal ${VERSION} ${checksum(body)}\n`);
    writeFileSync(descriptor, body);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function readEntry(file: string): Entry {
  const [heading, body] = afterLine(onDisk("read", file, () => readFileSync(file)));
  const [, version, sum] = /^jsnipe journal (\d+)(?: (.*))?$/.exec(heading) ?? [];
  if (Number(version) > VERSION) throw tooNew(file, Number(version));
  if (Number(version) !== VERSION || sum !== checksum(body)) throw damaged(file);
  const [json, bytes] = afterLine(body);
  const { data } = contents.safeParse(parsed(json));
  if (data === undefined) throw damaged(file);
  let offset = 0;
  function withBytes(described: z.infer<typeof side>): DiskVersion | undefined {
    if (described === undefined) return undefined;
    const { size, ...rest } = described;
    offset += size;
    return { ...rest, bytes: bytes.subarray(offset - size, offset) };
  }
  const files = data.files.map(({ before, after }) => ({ before: withBytes(before), after: withBytes(after) }));
  if (offset !== bytes.length) throw damaged(file);
  return { ...data, files };
}

function afterLine(bytes: Buffer): [line: string, rest: Buffer] {
  const end = bytes.indexOf("\n");
  return [bytes.toString("utf8", 0, Math.max(0, end)), bytes.subarray(end + 1)];
}

function checksum(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("hex");
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function damaged(file: string): Failure {
  return new Failure("environment", {
    code: "journal-damaged",
    message: `The journal ${file} is damaged.`,
    remedy:
      "Check the project's files yourself, as with `git status`, and then move the journal away. " +
      "It has been kept, and holds the old and the new files as plain bytes.",
  });
}

function tooNew(file: string, version: number): Failure {
  return new Failure("environment", {
    code: "journal-too-new",
    message: `The journal ${file} has version ${version}, and this jsnipe reads up to ${VERSION}.`,
    remedy: "Run the command with the newer jsnipe that wrote it. The journal has been kept.",
  });
}
