import { directSupertypes } from "../../java/model/hierarchy.ts";
import { type ClassSymbol, Flag, has, isInnerMember, type JavaSymbol, qualify } from "../../java/model/symbols.ts";
import { type CompilationUnit, commentsOf, type Span, type TypeDeclaration, unitOf } from "../../java/syntax/index.ts";
import { identifiersIn } from "../editing/imports.ts";
import { removalsOf } from "../editing/lines.ts";
import { extentOf } from "../editing/members.ts";
import { changeModifiers } from "../editing/modifiers.ts";
import type { Editor } from "../editor.ts";
import { followInText, textRenamesOf } from "../follow-text.ts";
import { joinPath } from "../project/layout.ts";
import { warnOfOutsideUses } from "../renaming/outside-uses.ts";
import { claimPackageName, claimTopLevelName } from "../type-files.ts";
import { closePackageOf } from "./emptied-packages.ts";
import { followImports, type Home, homeIn, isFromPackage, portableImports, shareImports } from "./imports.ts";
import { adaptModifiers, bodyFor, deliver, refuseMove } from "./into-type.ts";
import { headerOf, writeOwnFile } from "./new-file.ts";
import { declarePackage } from "./package-names.ts";
import { rootFor, warnOfRelativeResources } from "./roots.ts";
import { watchCode, watchMembers, watchName } from "./watch.ts";

export interface MoveOptions {
  readonly widen: boolean;
  /** Whether the type's name follows in strings and resources. */
  readonly text: boolean;
}

/** Makes a type a top-level type of a package, in a file of its name. */
export function moveTypeToPackage(
  edit: Editor,
  type: ClassSymbol,
  { packageName, root }: { readonly packageName: string; readonly root?: string | undefined },
  options: MoveOptions,
): void {
  const { project } = edit;
  const declaration = movable(edit, type);
  if (!declaration) return;
  const unit = unitOf(declaration);
  const isAlone = isAloneIn(unit, declaration);
  const path = joinPath(
    root ?? rootFor(project, unit.path, packageName),
    ...packageName.split("."),
    `${type.name}.java`,
  );
  const staysPut = !type.enclosing && type.packageName === packageName;
  const isFiled = root === undefined ? isAlone || unit.path.endsWith(`/${type.name}.java`) : path === unit.path;
  if ((staysPut && (isFiled || path === unit.path)) || !claimTopLevelName(edit, type, packageName, type.name)) return;
  claimPackageName(edit, packageName, new Set(isAlone ? [unit.path] : []));
  if (isAlone) {
    edit.moveFile(unit.path, path);
    declarePackage(edit, unit, packageName);
    for (const each of unit.imports)
      if (!staysPut && isFromPackage(project, each, packageName)) edit.removeImport(each);
    watchCode(edit, unit);
  } else {
    const isPublic = has(type, Flag.public | Flag.protected);
    edit.add(
      changeModifiers(declaration, { remove: ["private", "protected", "static"], add: isPublic ? ["public"] : [] }),
    );
    const imports = importsOf(edit, type, declaration).filter((each) => !isFromPackage(project, each, packageName));
    writeOwnFile(edit, declaration, { path, packageName }, imports);
    edit.cut(unit.path, removalsOf(unit.text, [extentOf(declaration)]));
    watchCode(edit, declaration, extentOf(declaration));
  }
  settle(
    edit,
    type,
    { packageName, owner: undefined },
    { ...options, binaryName: qualify(packageName, type.name), files: isAlone ? [] : [unit.path] },
  );
}

/** Makes a type a static member of another. */
export function moveTypeInto(edit: Editor, type: ClassSymbol, target: ClassSymbol, options: MoveOptions): void {
  if (type.enclosing === target) return;
  const declaration = movable(edit, type);
  const body = declaration && !refuseCycle(edit, type, target) ? bodyFor(edit, type, target) : undefined;
  if (!declaration || !body) return;
  const [unit, host] = [unitOf(declaration), unitOf(body)];
  const extent = extentOf(declaration);
  const isAlone = isAloneIn(unit, declaration);
  const { before, after } = isAlone ? strayComments(unit, extent, host) : { before: [], after: [] };
  adaptModifiers(edit, declaration, type.enclosing, target);
  const parts = [...before.flatMap((each) => [each, "\n\n"]), extent, ...after.flatMap((each) => ["\n", each])];
  deliver(edit, [{ declaration, parts }], body, { after: body.members.at(-1), isShortField: false });
  if (isAlone) edit.deleteFile(unit.path);
  else edit.cut(unit.path, removalsOf(unit.text, [extent]));
  if (host !== unit) shareImports(edit, importsOf(edit, type, declaration), host);
  watchCode(edit, declaration, extent);
  settle(edit, type, homeIn(target), {
    ...options,
    binaryName: `${target.binaryName}$${type.name}`,
    files: [unit.path, host.path],
  });
}

function movable(edit: Editor, type: ClassSymbol): TypeDeclaration | undefined {
  const declaration = type.declaration?.parent;
  if (declaration?.kind !== "TypeDeclaration") {
    refuseMove(edit, type, "it has no declaration of its own", "Move the type that it is generated from.");
  } else if (isInnerMember(type)) {
    refuseMove(
      edit,
      type,
      "it is an inner class, and belongs to an instance of the class around it",
      "Make it static first.",
    );
  } else if (edit.mayEdit(declaration)) return declaration;
  return undefined;
}

const isAloneIn = (unit: CompilationUnit, declaration: TypeDeclaration): boolean =>
  unit.types.length === 1 && unit.types[0] === declaration;

function importsOf(edit: Editor, type: ClassSymbol, declaration: TypeDeclaration): ReturnType<typeof portableImports> {
  const names = identifiersIn(declaration, unitOf(declaration), extentOf(declaration));
  return portableImports(edit.project, names, (symbol) => symbol === type);
}

/** What is left to do wherever a type goes: the names of it and in it, in code and in text. */
function settle(
  edit: Editor,
  type: ClassSymbol,
  home: Home,
  { widen, text, binaryName, files }: MoveOptions & { readonly binaryName: string; readonly files: readonly string[] },
): void {
  const isMoved = (symbol: JavaSymbol): boolean => symbol === type;
  const changesPackage = type.packageName !== home.packageName;
  followImports(edit, watchName(edit, [type]), isMoved, home);
  watchMembers(edit, [type], { files, packages: changesPackage ? [type.packageName, home.packageName] : [] });
  closePackageOf(edit, type, home.packageName);
  edit.verifyAsMove(widen);
  if (binaryName === type.binaryName) return;
  if (text) followInText(edit, textRenamesOf(type, qualify(home.owner ?? home.packageName, type.name), binaryName));
  if (changesPackage) warnOfRelativeResources(edit, type);
  warnOfOutsideUses(edit, [type]);
}

/** JLS 8.1.4: a class depends on its supertypes and on the classes around them, and may not depend on itself. */
function refuseCycle(edit: Editor, type: ClassSymbol, target: ClassSymbol): boolean {
  const around = new Set<ClassSymbol>();
  for (let each: ClassSymbol | undefined = target; each; each = each.enclosing) around.add(each);
  const reached = new Set(around);
  for (const each of reached) {
    for (const next of [each.enclosing, ...directSupertypes(each).map((parent) => parent.symbol)])
      if (next) reached.add(next);
  }
  if (!reached.has(type)) return false;
  const reason = around.has(type) ? "a type cannot be inside itself" : "a type cannot inherit from what is inside it";
  refuseMove(edit, type, reason, "Choose another target.", target);
  return true;
}

/** The comments of a file that goes, other than a header which the new file has too, its years and layout aside. */
function strayComments(unit: CompilationUnit, extent: Span, host: CompilationUnit): { before: Span[]; after: Span[] } {
  const wording = ({ text }: CompilationUnit, span: Span | undefined): string =>
    span ? text.slice(span.start, span.end).replace(/[\s\d,*/-]+/g, "") : "";
  const header = headerOf(unit);
  const isRepeated = wording(unit, header) === wording(host, headerOf(host));
  const comments = commentsOf(unit).filter((each) => !header || each.start >= header.end);
  const before = [...(header && !isRepeated ? [header] : []), ...comments.filter((each) => each.end <= extent.start)];
  return { before, after: comments.filter((each) => each.start >= extent.end) };
}
