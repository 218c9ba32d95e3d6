import type { Failure, Problem } from "../engine/problem.ts";
import type { Backend } from "../git/index.ts";
import type { Host } from "./host.ts";
import type { JsonObject } from "./report/json.ts";
import type { Colors } from "./report/style.ts";
import type { Selection } from "./selection.ts";

export interface Flag {
  /** As commander takes it: `--ref <ref>`. */
  readonly syntax: string;
  readonly description: string;
  readonly choices?: readonly string[];
  readonly isRequired?: boolean;
  readonly isRepeated?: boolean;
}

/** A command as one record, from which its help also comes. */
export interface Command {
  readonly name: string;
  readonly summary: string;
  /** Whether it takes the names of configured codemods, or `--use`. */
  readonly runsCodemods: boolean;
  /** The one argument that it requires, as commander takes it: `<selector>`. */
  readonly operand?: Pick<Flag, "syntax" | "description">;
  readonly flags: readonly Flag[];
  readonly examples: readonly (readonly [commandLine: string, effect: string])[];
  run(invocation: Invocation): Promise<Result>;
}

export interface Invocation {
  readonly host: Host;
  /** Absolute and real, after `-C`. */
  readonly folder: string;
  /** From `--config`, absolute. */
  readonly configFile: string | undefined;
  readonly backend: Backend | undefined;
  /** False under `--no-cache`. */
  readonly hasCache: boolean;
  /** From `--jobs`. */
  readonly jobs: number | undefined;
  readonly selection: Selection;
  readonly operand: string | undefined;
  /** The value of one of the command's flags, by its name in camel case. */
  text(flag: string): string | undefined;
  /** Likewise for one that may be repeated. */
  texts(flag: string): readonly string[] | undefined;
  isSet(flag: string): boolean;
}

/** What a command did, ready for either form of output. */
export interface Result {
  /** Whether `check` found something. */
  readonly hasFindings?: boolean;
  /** What went wrong in a part of the work, while the rest was done. It decides the exit status. */
  readonly failure?: Failure | undefined;
  readonly warnings?: readonly Problem[];
  /** A closing line for stderr. */
  readonly remark?: string | undefined;
  text(colors: Colors): string | Uint8Array;
  json(): JsonObject;
}
