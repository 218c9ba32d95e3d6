import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "../../engine/problem.ts";
import { onDisk, statsIfPresent, textIfPresent } from "../disk/access.ts";
import { BLOCK, blockOf, CALL, callOf, KEPT_NAME, type Launch, SCRIPT_VERSION, SHEBANG } from "./script.ts";

export interface Installation {
  readonly file: string;
  readonly hasChanged: boolean;
  /** Whether another hook runs after jsnipe, or is left after it has gone. */
  readonly hasOtherHook: boolean;
}

const NAME = "pre-commit";

export function installHook(folder: string, launch: Launch): Installation {
  const [file, kept] = [join(folder, NAME), join(folder, KEPT_NAME)];
  const text = readScript(file);
  if (text !== undefined && BLOCK.test(text)) {
    const renewed = text.replace(BLOCK, () => blockOf(launch));
    writeScript(realpathSync(file), renewed);
    return { file, hasChanged: renewed !== text, hasOtherHook: exists(folder, KEPT_NAME) };
  }
  if (exists(folder, NAME)) {
    // The same text is a hook that its own installer has written over ours.
    if (exists(folder, KEPT_NAME) && textIfPresent(kept) !== text) throw twoHooks(file, kept);
    const script = SHEBANG + blockOf(launch) + callOf(text ?? "");
    writeScript(file, script, () => renameSync(file, kept));
    return { file, hasChanged: true, hasOtherHook: true };
  }
  const keptText = textIfPresent(kept);
  onDisk("write", folder, () => mkdirSync(folder, { recursive: true }));
  writeScript(file, SHEBANG + blockOf(launch) + (keptText === undefined ? "" : callOf(keptText)));
  return { file, hasChanged: true, hasOtherHook: keptText !== undefined };
}

export function uninstallHook(folder: string): Installation {
  const file = join(folder, NAME);
  const text = readScript(file);
  if (text === undefined || !BLOCK.test(text)) return { file, hasChanged: false, hasOtherHook: text !== undefined };
  const rest = text.replace(BLOCK, "");
  const hasUsersLines = rest.replace(CALL, "").trim() !== SHEBANG.trim();
  const hasKept = exists(folder, KEPT_NAME);
  if (hasUsersLines) writeScript(realpathSync(file), rest);
  else onDisk("write", file, () => (hasKept ? renameSync(join(folder, KEPT_NAME), file) : rmSync(file)));
  return { file, hasChanged: true, hasOtherHook: hasUsersLines || hasKept };
}

function exists(folder: string, name: string): boolean {
  return statsIfPresent(folder, name) !== undefined;
}

function readScript(file: string): string | undefined {
  const text = textIfPresent(file);
  const version = Number(BLOCK.exec(text ?? "")?.[1] ?? SCRIPT_VERSION);
  if (version <= SCRIPT_VERSION) return text;
  throw new Failure("usage", {
    code: "hook-too-new",
    message: `${file} is version ${version} of the hook, and this jsnipe knows only version ${SCRIPT_VERSION}.`,
    remedy: "Use the newer jsnipe that installed it, or delete its block from the file.",
  });
}

/** The whole script is on disk before the old one gives way. */
function writeScript(file: string, text: string, makeRoom?: () => void): void {
  const draft = `${file}.${process.pid}.new`;
  onDisk("write", file, () => {
    try {
      writeFileSync(draft, text, { mode: 0o777 });
      makeRoom?.();
      renameSync(draft, file);
    } finally {
      if (existsSync(draft)) rmSync(draft);
    }
  });
}

function twoHooks(file: string, kept: string): Failure {
  return new Failure("refused", {
    code: "hook-in-the-way",
    message: `${file} is another program's hook, and ${kept} already holds one that was set aside earlier.`,
    remedy: "Merge the two or delete one, then install again.",
  });
}
