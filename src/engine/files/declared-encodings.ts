import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import { posix, resolve } from "node:path";
import type * as EditorConfig from "editorconfig";
import { isJava, isProperties, isUtf8Format } from "../file-kinds.ts";
import { placeIn } from "../problem.ts";
import { isFileMode, type Snapshot } from "../snapshot.ts";
import {
  type Charset,
  charsetNamed,
  charsetOfMark,
  US_ASCII,
  UTF_8,
  UTF_16BE,
  UTF_16LE,
  undeclaredCharset,
} from "./charsets.ts";
import { isPlain } from "./word-search.ts";

interface Source {
  readonly path: string;
  /** With comments blanked, so that offsets hold. */
  readonly text: string;
}

interface Setting {
  readonly value: string;
  readonly source: Source;
  readonly offset: number;
}

const XML_DECLARATION = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([^"']+)["']/d;
const XML_COMMENT = /<!--[\s\S]*?-->/g;
const GRADLE_COMMENT = /(?<=^|\s)(?:\/\/.*|\/\*[\s\S]*?\*\/)/g;
const GRADLE_ENCODING = /(?<![jJ]avadoc[\s.){]{1,40})\boptions\*?\.encoding\s*=\s*["']([\w.:-]+)["']/d;
const PLUGIN = /<plugin>[\s\S]*?<\/plugin>/g;
const MAX_PROPERTY_DEPTH = 16;

/** Finds the encoding of a file from its own bytes, the config and what the snapshot's other files declare. */
export class DeclaredEncodings {
  readonly #snapshot: Snapshot;
  readonly #configured: Charset | undefined;
  readonly #ofBuild = new Map<string, Charset | undefined>();
  readonly #editorConfigs = new Map<string, EditorConfig.ProcessedFileConfig>();

  constructor(snapshot: Snapshot, configured: string | undefined) {
    this.#snapshot = snapshot;
    this.#configured = configured === undefined ? undefined : charsetNamed(configured, "The config");
  }

  of(path: string, bytes: Buffer): Charset {
    const marked = charsetOfMark(bytes);
    if (marked !== undefined) return marked;
    const declared =
      charsetOfXml(path, bytes) ??
      charsetOfFormat(path, bytes) ??
      this.#configured ??
      this.#build(posix.dirname(path)) ??
      this.#editorConfig(path);
    // UTF-16 puts a zero beside each ASCII character, so a file with none is not what was declared.
    const isContradicted = declared?.isUtf16 && bytes.length > 0 && !bytes.includes(0);
    return declared === undefined || isContradicted ? undeclaredCharset(bytes) : declared;
  }

  #build(folder: string): Charset | undefined {
    if (!this.#ofBuild.has(folder)) {
      const setting = this.#maven(folder) ?? this.#gradle(folder);
      const inherited = (): Charset | undefined => (folder === "." ? undefined : this.#build(posix.dirname(folder)));
      this.#ofBuild.set(folder, setting === undefined ? inherited() : charsetOf(setting));
    }
    return this.#ofBuild.get(folder);
  }

  #maven(folder: string): Setting | undefined {
    if (this.#bytes(posix.join(folder, "pom.xml")) === undefined) return undefined;
    const poms = upFrom(folder).flatMap((each) => this.#source(posix.join(each, "pom.xml"), XML_COMMENT) ?? []);
    const property = (name: string): Setting | undefined =>
      poms.map((pom) => element(pom, name, 0, pom.text)).find((setting) => setting !== undefined);
    return [
      ...poms.map(compilerEncoding),
      property("project.build.sourceEncoding"),
      property("maven.compiler.encoding"),
    ]
      .map((setting) => interpolated(setting, property))
      .find((setting) => setting !== undefined);
  }

  #gradle(folder: string): Setting | undefined {
    const source =
      this.#source(posix.join(folder, "build.gradle"), GRADLE_COMMENT) ??
      this.#source(posix.join(folder, "build.gradle.kts"), GRADLE_COMMENT);
    return source && captured(source, GRADLE_ENCODING);
  }

  #editorConfig(path: string): Charset | undefined {
    const files = upFrom(posix.dirname(path)).flatMap((folder) => {
      const name = posix.join(folder, ".editorconfig");
      const contents = this.#bytes(name);
      return contents === undefined ? [] : [{ name: resolve("/", name), contents: sectionsAndKeys(contents) }];
    });
    if (!files.some((file) => /charset/i.test(file.contents.toString()))) return undefined;
    const editorConfig: typeof EditorConfig = createRequire(import.meta.url)("editorconfig");
    const { charset } = editorConfig.parseFromFilesSync(resolve("/", path), files, { cache: this.#editorConfigs });
    if (typeof charset !== "string" || charset === "unset") return undefined;
    return charsetNamed(charset, `The .editorconfig of ${path}`);
  }

  #source(path: string, comment: RegExp): Source | undefined {
    const bytes = this.#bytes(path);
    if (bytes === undefined) return undefined;
    const text = (charsetOfMark(bytes) ?? undeclaredCharset(bytes)).decode(bytes);
    return { path, text: text.replace(comment, (found) => found.replace(/[^\r\n]/g, " ")) };
  }

  #bytes(path: string): Buffer | undefined {
    const mode = this.#snapshot.mode(path);
    return isFileMode(mode) ? this.#snapshot.read(path) : undefined;
  }
}

/** XML 1.0, appendix F. */
function charsetOfXml(path: string, bytes: Buffer): Charset | undefined {
  if (isJava(path)) return undefined;
  const text = bytes.toString("latin1", 0, 256);
  if (text.startsWith("<\0?\0")) return UTF_16LE;
  if (text.startsWith("\0<\0?")) return UTF_16BE;
  const setting = captured({ path, text }, XML_DECLARATION);
  return setting && charsetOf(setting);
}

function charsetOfFormat(path: string, bytes: Buffer): Charset | undefined {
  // `Properties.load` reads Latin-1 and `ResourceBundle` UTF-8, so only an escape is right for both.
  if (isProperties(path)) return isPlain(bytes) ? US_ASCII : undefined;
  return isUtf8Format(path) && isUtf8(bytes) && !bytes.includes(0) ? UTF_8 : undefined;
}

function charsetOf({ value, source, offset }: Setting): Charset {
  return charsetNamed(value, source.path, placeIn(source.path, source.text, offset, offset + value.length));
}

function upFrom(folder: string): string[] {
  return folder === "." ? [folder] : [folder, ...upFrom(posix.dirname(folder))];
}

function captured(source: Source, pattern: RegExp): Setting | undefined {
  const range = pattern.exec(source.text)?.indices?.[1];
  return range && { value: source.text.slice(...range), source, offset: range[0] };
}

/** The first element of the name in `part`, which stands at `offset` of the POM. */
function element(source: Source, name: string, offset: number, part: string): Setting | undefined {
  const tag = part.indexOf(`<${name}>`);
  if (tag < 0) return undefined;
  const start = tag + name.length + 2;
  const content = part.slice(start, part.indexOf("<", start));
  const value = content.trim();
  return value === "" ? undefined : { value, source, offset: offset + start + content.indexOf(value) };
}

function compilerEncoding(pom: Source): Setting | undefined {
  return [...pom.text.matchAll(PLUGIN)]
    .filter(([plugin]) => plugin.includes("maven-compiler-plugin"))
    .map((plugin) => element(pom, "encoding", plugin.index, plugin[0]))
    .findLast((setting) => setting !== undefined);
}

/** Follows `${name}`. A property that comes from outside the repository declares nothing. */
function interpolated(
  first: Setting | undefined,
  property: (name: string) => Setting | undefined,
): Setting | undefined {
  let setting = first;
  for (let depth = 0; setting?.value.includes("${"); depth++) {
    const name = /^\$\{([^}]+)\}$/.exec(setting.value)?.[1];
    setting = name === undefined || depth === MAX_PROPERTY_DEPTH ? undefined : property(name);
  }
  return setting;
}

/** Editors skip a line they cannot read, where the library would reject the file. */
function sectionsAndKeys(contents: Buffer): Buffer {
  const lines = contents.toString().split(/[\r\n]+/);
  const kept = lines.flatMap((line) => /^(?:\[.+\]|(?:root|charset)\s*=\s*[\w-]+)/i.exec(line.trim())?.[0] ?? []);
  return Buffer.from(`${kept.join("\n")}\n`);
}
