import type { Editor } from "../editor.ts";
import { followInText, type TextRename, wholeNamesInText } from "../follow-text.ts";
import { placeIn } from "../problem.ts";
import { covers, type PackageRename } from "../project/packages.ts";

/** A warning lists no more places than this. */
const MOST_PLACES = 8;

/**
 * Makes the names of a package's types follow in text, and those of the resources at these paths from their root. Any
 * other name that starts with the package stays, with a warning unless it `isExcepted`.
 */
export function followPackageInText(
  edit: Editor,
  rename: PackageRename,
  isType: (packageName: string, name: string) => boolean,
  resources: readonly string[],
  isExcepted: (name: string) => boolean = () => false,
): void {
  const { from, to } = rename;
  const bundles = new Set(
    resources
      .filter((path) => path.endsWith(".properties"))
      .flatMap((path) => [
        path.replace(/\.properties$/, ""),
        path.replace(/(?:_[a-z]{2,3}(?:_\w+)*)?\.properties$/, ""),
      ])
      .map((path) => path.replaceAll("/", ".")),
  );
  const follows = (rest: string): boolean => {
    const parts = rest.split(".");
    const typeAt = (index: number): boolean => {
      const [packageName, part = ""] = [[from, ...parts.slice(0, index)].join("."), parts[index]];
      return [part, ...part.split("$").slice(0, 1)].some((name) => isType(packageName, name));
    };
    return bundles.has(`${from}.${rest}`) || parts.some((_, index) => typeAt(index));
  };
  const folder = from.replaceAll(".", "/");
  const paths = resources.map(
    (path): TextRename => ({
      from: path,
      to: to.replaceAll(".", "/") + path.slice(folder.length),
      continuesWith: () => false,
    }),
  );
  followInText(edit, [{ from, to, continuesWith: follows, isPrefix: true }], /^\w*/.exec(from)?.[0]);
  followInText(edit, paths, folder);
  warnOfLeftovers(edit, rename, (rest) => !follows(rest) && !isExcepted(`${from}.${rest}`));
}

function warnOfLeftovers(edit: Editor, rename: PackageRename, stays: (rest: string) => boolean): void {
  const { from, to } = rename;
  const isLeft = (rest: string): boolean =>
    stays(rest) &&
    !/^(?:\w+\.)*\p{Lu}\p{Ll}/u.test(rest) &&
    covers({ ...rename, subpackages: true }, `${from}.${rest}`);
  // A single word in a string is hardly ever the package.
  if (!from.includes(".") || !edit.hasChanges) return;
  const { workspace } = edit.project;
  const found = wholeNamesInText(edit, [{ from, to, continuesWith: isLeft }]).filter(
    ({ path, start, end }) => !isCoordinate(path, workspace.file(path).text, start, end),
  );
  const [first, ...others] = found
    .slice(0, MOST_PLACES)
    .map(({ path, start, end }) => placeIn(path, workspace.file(path).text, start, end));
  if (!first) return;
  edit.warn({
    code: "package-in-text",
    message: `${from} stands in text with no type's name after it${found.length > MOST_PLACES ? `, in ${found.length} places` : ""}, and stays as it is.`,
    place: first,
    related: others.map((place) => ({ message: "Here too.", place })),
    remedy: `Change it to ${to} by hand where it means the package, as in a property key, a component scan or a logger's name.`,
  });
}

/** A dependency's group or artifact often reads like a package: `javax.inject:javax.inject:1`. */
function isCoordinate(path: string, text: string, start: number, end: number): boolean {
  const before = text.slice(Math.max(0, start - 12), start);
  if (!/\.gradle(?:\.kts)?$/.test(path)) return /<(?:groupId|artifactId)>$/.test(before);
  return /(?:\w:|(?:group|name) ?[:=] ?["'])$/.test(before) || /^[\w.]*:\w/.test(text.slice(end, end + 80));
}
