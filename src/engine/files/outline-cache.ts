import { crc32 } from "node:zlib";
import manifest from "../../../package.json" with { type: "json" };
import type { SnapshotCache } from "../snapshot.ts";
import type { Outline, TextFile } from "./text-file.ts";

/** A checksum of the rest, and the length of a JSON table. After the table come its rows' word filters. */
const HEADER = 8;
/** Any other format, or another release's skimming, is not read. */
const FORMAT = `1 ${manifest.version}`;
/** With fewer files, reading them all is as quick as a cache. */
const LEAST_FILES = 200;
/** For fewer new facts, the next run would gain less than writing them takes. */
const LEAST_NEWS = 20;
/** A run that asks for no more outlines than this is quicker without reading the cache. */
const FEW_QUESTIONS = 20;

type Row = readonly [
  path: string,
  stamp: string,
  filterSize: number,
  packageName: string | null,
  topLevelTypes: readonly string[] | null,
];

interface Entry {
  readonly stamp: string;
  readonly outline: Outline;
  readonly factCount: number;
}

const factsIn = ({ packageName, topLevelTypes }: Outline): number =>
  1 + Number(packageName !== undefined) + Number(topLevelTypes !== undefined);

/** The outlines of an earlier run. Whatever is wrong with the stored ones, the only cost is time. */
export class OutlineCache {
  readonly #store: SnapshotCache;
  #entries: ReadonlyMap<string, Entry> | undefined;
  #questions = 0;

  constructor(store: SnapshotCache) {
    this.#store = store;
  }

  outlineOf(path: string): Outline | undefined {
    return ++this.#questions > FEW_QUESTIONS ? this.#current(path)?.outline : undefined;
  }

  /** Stores the outlines of these files of the snapshot, in place of all earlier ones. */
  save(files: readonly TextFile[]): void {
    if (files.length < LEAST_FILES) return;
    const kept: { readonly row: Row; readonly words: Uint8Array }[] = [];
    let news = 0;
    for (const file of files) {
      const { path } = file;
      const stamp = this.#store.stampOf(path);
      if (stamp === undefined) continue;
      const outline = file.outlineToKeep();
      if (!outline) continue;
      const { words, packageName = null, topLevelTypes = null } = outline;
      kept.push({ row: [path, stamp, words.bits.length, packageName, topLevelTypes], words: words.bits });
      news += factsIn(outline) - (this.#current(path)?.factCount ?? 0);
    }
    if (kept.length < LEAST_FILES || news < LEAST_NEWS) return;
    const table = Buffer.from(JSON.stringify({ format: FORMAT, rows: kept.map(({ row }) => row) }));
    const bytes = Buffer.concat([Buffer.alloc(HEADER), table, ...kept.map(({ words }) => words)]);
    bytes.writeUInt32BE(table.length, 4);
    bytes.writeUInt32BE(crc32(bytes.subarray(4)), 0);
    this.#store.write(bytes);
  }

  #current(path: string): Entry | undefined {
    this.#entries ??= entriesIn(this.#store.read());
    const entry = this.#entries.get(path);
    return entry && entry.stamp === this.#store.stampOf(path) ? entry : undefined;
  }
}

function entriesIn(bytes: Buffer | undefined): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  if (!bytes || bytes.length <= HEADER || bytes.readUInt32BE(0) !== crc32(bytes.subarray(4))) return entries;
  let at = HEADER + bytes.readUInt32BE(4);
  const { format, rows }: { format: string; rows: readonly Row[] } = JSON.parse(bytes.toString("utf8", HEADER, at));
  for (const [path, stamp, size, packageName, topLevelTypes] of format === FORMAT ? rows : []) {
    const words = { bits: new Uint8Array(bytes.buffer, bytes.byteOffset + at, size), oddRuns: undefined };
    const outline = { words, packageName: packageName ?? undefined, topLevelTypes: topLevelTypes ?? undefined };
    entries.set(path, { stamp, outline, factCount: factsIn(outline) });
    at += size;
  }
  return entries;
}
