/** How the hook starts jsnipe. */
export interface Launch {
  /** The absolute paths of Node.js and of jsnipe's main file. */
  readonly node: string;
  readonly main: string;
  readonly args: readonly string[];
}

export const SCRIPT_VERSION = 1;
export const KEPT_NAME = "pre-commit.before-jsnipe";
export const SHEBANG = "#!/bin/sh\n";

/** Our part of the script, with its version. Lines that a user adds around it are theirs. */
export const BLOCK = /^# >>> jsnipe hook, version (\d+)\b[\s\S]*?^# <<< jsnipe hook\r?\n?/m;
/** The line that `callOf` writes. */
export const CALL = /^.*pre-commit\.before-jsnipe.*\n?/m;

export function blockOf({ node, main, args }: Launch): string {
  const command = args.map(quoted).join(" ");
  return `# >>> jsnipe hook, version ${SCRIPT_VERSION}. \`jsnipe hook install\` rewrites this block, and \`jsnipe hook uninstall\` removes it.
jsnipe_node=${quoted(forShell(node))}
jsnipe_main=${quoted(forShell(main))}
[ -x "$jsnipe_node" ] || jsnipe_node=$(command -v node)
if [ -n "$jsnipe_node" ] && [ -f "$jsnipe_main" ]; then
  "$jsnipe_node" "$jsnipe_main" ${command} || exit
elif command -v jsnipe >/dev/null; then
  jsnipe ${command} || exit
else
  printf '%s\\n' "The pre-commit hook cannot start jsnipe from $jsnipe_main, or from the PATH." \\
    "Install Node.js and jsnipe, or skip the hook with: git commit --no-verify" >&2
  exit 4
fi
# <<< jsnipe hook
`;
}

/** Runs the hook that was there first, if git would have. */
export function callOf(keptText: string): string {
  const kept = `"$(dirname "$0")/${KEPT_NAME}"`;
  const shell = /^#!\s*((?:\S*\/env\s+)?(?:\S*\/)?(?:ba|da|k)?sh(?:[ \t]+-\w+)*)[ \t]*$/m.exec(keptText)?.[1];
  // A script that serves several hooks tells them apart by its own name, as husky's does. Sourced, it keeps ours.
  const readsName = /basename.*\$\{?0|\$\{0##\*\/\}|\/(?:h|husky\.sh)"$/m.test(keptText);
  const start =
    shell !== undefined && readsName ? `${shell.split(/\s+/).map(quoted).join(" ")} -c '. ${kept}' "$0"` : kept;
  return `[ ! -x ${kept} ] || ${start} "$@" || exit\n`;
}

function quoted(word: string): string {
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Git for Windows runs hooks in its own `sh`. */
function forShell(path: string): string {
  return process.platform === "win32" ? path.replaceAll("\\", "/") : path;
}
