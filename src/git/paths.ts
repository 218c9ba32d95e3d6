import { Failure } from "../engine/problem.ts";

/** `a/b/C.java` gives `a/b`, and `C.java` gives the empty string. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function childOf(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

/** `a/b/C.java` gives `a` and `a/b`. */
export function foldersAbove(path: string): string[] {
  return Array.from(path.matchAll(/\//g), (slash) => path.slice(0, slash.index));
}

/** Every folder that holds one of the paths, at any depth. */
export function foldersOf(paths: Iterable<string>): Set<string> {
  const folders = new Set<string>();
  for (const path of paths) {
    for (let folder = folderOf(path); folder !== "" && !folders.has(folder); folder = folderOf(folder)) {
      folders.add(folder);
    }
  }
  return folders;
}

/** Equal for paths that macOS or Windows may take for the same file. */
export function folded(path: string): string {
  return path.normalize("NFC").toLowerCase();
}

/** Git matches patterns against bytes, so `?` is half an `é`. Each high byte becomes a private-use character. */
export function byteWise(text: string): string {
  return text.replace(/[\x80-\uffff]+/g, (run) =>
    Array.from(Buffer.from(run), (byte) => String.fromCharCode(0xe000 + byte)).join(""),
  );
}

/** Whether bytes of the name were lost when it was decoded as UTF-8. */
export function isLossy(path: string): boolean {
  return path.includes("\ufffd");
}

export function lossyName(path: string): Failure {
  return new Failure("refused", {
    code: "file-name-not-utf8",
    message: `The name of ${path} is not valid UTF-8.`,
    remedy: "Give the file and its folders names in UTF-8.",
  });
}

export function checkPathToWrite(path: string): void {
  if (isLossy(path)) throw lossyName(path);
  const names = path.split(process.platform === "win32" ? /[/\\:]/ : "/");
  if (names.some((name) => /^(|\.|\.\.|\.git)$/i.test(name))) {
    throw new Failure("refused", {
      code: "path-outside-project",
      message: `${path} is not a path among the project's files.`,
      remedy: "Choose a name that stays inside the project and outside .git.",
    });
  }
}
