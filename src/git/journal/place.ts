import { createHash } from "node:crypto";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

export interface JournalPlace {
  /** Of the files that the journal is about: real and absolute. */
  readonly root: string;
  readonly folder: string;
  /** An entry is written as `draft`, is `pending` while its files are written, and then replaces `last`. */
  readonly draft: string;
  readonly pending: string;
  readonly last: string;
}

export function journalPlace(root: string, gitDirectory: string | undefined): JournalPlace {
  const folder = journalFolder(root, gitDirectory);
  return { root, folder, draft: join(folder, "draft"), pending: join(folder, "pending"), last: join(folder, "last") };
}

function journalFolder(root: string, gitDirectory: string | undefined): string {
  if (gitDirectory !== undefined) return join(gitDirectory, "jsnipe", "journal");
  return join(stateFolder(), "jsnipe", "journals", createHash("sha256").update(root).digest("hex").slice(0, 32));
}

function stateFolder(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_STATE_HOME && isAbsolute(XDG_STATE_HOME)) return XDG_STATE_HOME;
  if (process.platform === "win32") return LOCALAPPDATA || join(homedir(), "AppData", "Local");
  return join(homedir(), process.platform === "darwin" ? "Library/Application Support" : ".local/state");
}
