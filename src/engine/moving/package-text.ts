import type { Editor } from "../editor.ts";
import { followInText, type TextRename, wholeNamesInText } from "../follow-text.ts";
import { placeIn } from "../problem.ts";
import { covers, type PackageRename } from "../project/packages.ts";

/** A warning lists no more places than this. */
const MOST_PLACES = 8;

/**
 * Makes the names of a package's types follow in text, and those of the resources at these paths from their root. Any
 * other name that starts with the package stays, with a warning.
 */
export function followPackageInText(
  edit: Editor,
  rename: PackageRename,
  isType: (packageName: string, name: string) => boolean,
  resources: readonly string[],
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
  followInText(edit, [{ from, to, continuesWith: follows, isPrefix: true }]);
  followInText(edit, paths, folder);
  warnOfLeftovers(edit, rename, (rest) => !follows(rest));
}

function warnOfLeftovers(edit: Editor, rename: PackageRename, stays: (rest: string) => boolean): void {
  const { from, to } = rename;
  const isLeft = (rest: string): boolean =>
    stays(rest) &&
    !/^(?:\w+\.)*\p{Lu}\p{Ll}/u.test(rest) &&
    covers({ ...rename, subpackages: true }, `${from}.${rest}`);
  // A single word in a string is hardly ever the package.
  const found = from.includes(".") ? wholeNamesInText(edit, [{ from, to, continuesWith: isLeft }]) : [];
  const { workspace } = edit.project;
  const [first, ...others] = found
    .filter(
      ({ path, start }) =>
        !/<(?:groupId|artifactId)>$/.test(workspace.file(path).text.slice(Math.max(0, start - 12), start)),
    )
    .slice(0, MOST_PLACES)
    .map(({ path, start, end }) => placeIn(path, workspace.file(path).text, start, end));
  if (!first || !edit.hasChanges) return;
  edit.warn({
    code: "package-in-text",
    message: `${from} stands in text with no type's name after it${found.length > MOST_PLACES ? `, in ${found.length} places` : ""}, and stays as it is.`,
    place: first,
    related: others.map((place) => ({ message: "Here too.", place })),
    remedy: `Change it to ${to} by hand where it means the package, as in a component scan or a logger's name.`,
  });
}
