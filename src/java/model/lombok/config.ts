import { posix } from "node:path";

/** The text of a file of the project, if there is one. */
export type ReadFile = (path: string) => string | undefined;

interface Instruction {
  readonly key: string;
  readonly operator: string;
  readonly value: string;
}

interface Reading {
  /** Weakest first. */
  readonly instructions: readonly Instruction[];
  readonly unread: readonly string[];
}

/** What the `lombok.config` files of a folder and of those above it say. Keys are given without their `lombok.`. */
export class LombokConfig {
  /** The imports that lead out of the project or to no file. */
  readonly unread: readonly string[];
  readonly #instructions: readonly Instruction[];

  constructor({ instructions, unread }: Reading) {
    this.#instructions = instructions;
    this.unread = unread;
  }

  text(key: string): string | undefined {
    const last = this.#of(key).at(-1);
    return last?.operator === "=" ? last.value : undefined;
  }

  flag(key: string): boolean | undefined {
    const value = this.text(key);
    return value === undefined ? undefined : value.toLowerCase() === "true";
  }

  list(key: string): string[] {
    let values: string[] = [];
    for (const { operator, value } of this.#of(key)) {
      values = operator === "clear" ? [] : values.filter((each) => each !== value);
      if (operator === "+=") values.push(value);
    }
    return values;
  }

  #of(key: string): Instruction[] {
    const wanted = `lombok.${key.toLowerCase()}`;
    return this.#instructions.filter((each) => each.key === wanted);
  }
}

/** Gives the configuration of each Java file, reading each folder's once. */
export function lombokConfigs(read: ReadFile): (path: string) => LombokConfig {
  const readings = new Map<string, Reading>();
  const readingOf = (folder: string): Reading => {
    let reading = readings.get(folder);
    if (!reading) {
      const own = readConfig(read, posix.join(folder, "lombok.config"), new Set()) ?? joined([]);
      const stops = own.instructions.findLast((each) => each.key === "config.stopbubbling")?.value.toLowerCase();
      const parent = posix.dirname(folder);
      reading = stops === "true" || parent === folder ? own : joined([readingOf(parent), own]);
      readings.set(folder, reading);
    }
    return reading;
  };
  return (path) => new LombokConfig(readingOf(posix.dirname(path)));
}

function readConfig(read: ReadFile, path: string, visited: Set<string>): Reading | undefined {
  if (visited.has(path)) return joined([]);
  visited.add(path);
  const lines = read(path)?.split(/[\r\n]+/);
  const readLine = (line: string): Reading => {
    const imported = /^import\s+(.+)$/.exec(line)?.[1];
    if (imported === undefined) return { instructions: instructionsIn(line), unread: [] };
    const target = posix.join(posix.dirname(path), imported.replaceAll("\\", "/"));
    const isOutside = posix.isAbsolute(imported) || target.startsWith("../");
    return (isOutside ? undefined : readConfig(read, target, visited)) ?? { instructions: [], unread: [imported] };
  };
  return lines && joined(lines.map((line) => readLine(line.trim())));
}

function instructionsIn(line: string): Instruction[] {
  const cleared = /^clear\s+([\w.]+)$/.exec(line)?.[1];
  if (cleared) return [{ key: cleared.toLowerCase(), operator: "clear", value: "" }];
  const [, key, operator, value = ""] = /^([\w.]+)\s*([-+]?=)\s*(.*)$/.exec(line) ?? [];
  return key && operator ? [{ key: key.toLowerCase(), operator, value }] : [];
}

function joined(readings: readonly Reading[]): Reading {
  return {
    instructions: readings.flatMap((each) => each.instructions),
    unread: readings.flatMap((each) => each.unread),
  };
}
