import { type ClassSymbol, qualify } from "../../java/model/symbols.ts";
import { descendants, identifiersNamed, nameText, parseUnit } from "../../java/syntax/index.ts";
import { type Indentation, indentationStepOf } from "../editing/indentation.ts";
import { changeModifiers } from "../editing/modifiers.ts";
import type { Backstage } from "../library/context.ts";
import { headerOf } from "../moving/new-file.ts";
import { rootFor, rootOf } from "../moving/roots.ts";
import { isTestFolder, joinPath } from "../project/layout.ts";
import type { Project } from "../project/project.ts";
import { pathOf } from "../references.ts";
import { typesNamed } from "../select/find.ts";
import { luggageOf } from "./meaning.ts";
import { copyOf, originalOf, originalOfCode } from "./originals.ts";
import { substitutions } from "./parameters.ts";
import { parsed, type TemplateParameters, templateFailure } from "./template.ts";

export interface NewType {
  readonly packageName: string;
  readonly name: string;
  readonly root: string | undefined;
  readonly template: string | ClassSymbol;
  readonly parameters: TemplateParameters;
}

/** Gives a top-level type a new file, unless it exists, or is where later entries take it. */
export function createType(backstage: Backstage, wanted: NewType): void {
  const { editor, entry, selection } = backstage;
  const { project } = editor;
  const { packageName, name, template } = wanted;
  const readings = selection.laterReadings({ owner: qualify(packageName, name) });
  if (readings.some(({ owner }) => typesNamed(project, owner).length > 0)) return;
  if (packageName !== "" && typesNamed(project, packageName).length > 0)
    throw templateFailure(entry, "type", `${packageName} is a type, not a package.`, "Add a nested type as a member.");
  const like = typeof template === "string" ? neighbourOf(project, wanted) : pathOf(template);
  const model = like === undefined ? undefined : project.workspace.file(like);
  const layout = { margin: "", step: indentationStepOf(model?.text ?? "") ?? "", eol: model?.lineEndAt(0) ?? "\n" };
  const code =
    typeof template === "string"
      ? fromCode(backstage, wanted, template, layout)
      : fromType(backstage, wanted, template, layout);
  const unit = parsed(entry, { option: "with", code, what: "With its parameters, the template" }, parseFile);
  if (
    !unit.types.some((each) => each.name.text === name) ||
    (unit.package ? nameText(unit.package.name) : "") !== packageName
  ) {
    const message = `The code does not declare ${qualify(packageName, name)}.`;
    throw templateFailure(entry, "code", message, `Call the type ${name}, and leave the package line out.`);
  }
  const found =
    like === undefined
      ? "src/main/java"
      : typeof template === "string"
        ? rootOf(project, like)
        : rootFor(project, like, packageName);
  const path = joinPath(wanted.root ?? found, ...packageName.split("."), `${name}.java`);
  if (editor.reach(path) !== "editable") {
    const message = `${path} has to be created, but \`include\` or \`exclude\` leaves it out.`;
    editor.doubt({ code: "excluded-file", message, place: entry.placeOf?.("type"), remedy: "Include the file." });
    return;
  }
  // The new type hides one that a wildcard import or `java.lang` supplies.
  for (const type of unit.types) for (const use of editor.occurrences(type.name.text)) editor.keep(use);
  editor.createFile(path, code + layout.eol, like);
}

function parseFile(code: string): ReturnType<typeof parseUnit> {
  const unit = parseUnit("code", code);
  descendants(unit);
  return unit;
}

/** A file of the package, else of the one with the nearest name; main code before tests. */
function neighbourOf(project: Project, { packageName, root }: NewType): string | undefined {
  const parts = packageName.split(".");
  const score = (path: string): number => {
    const own = project.packageOf(path).split(".");
    const shared = parts.findIndex((part, index) => part !== own[index]);
    const isSame = shared < 0 && own.length === parts.length;
    const isMain = !project.sourceSetOf(path).isTest && !isTestFolder(rootOf(project, path));
    const isInRoot = root !== undefined && path.startsWith(`${root}/`);
    return (
      Number(isInRoot) * 4000 + Number(isSame) * 2000 + Number(isMain) * 1000 + (shared < 0 ? parts.length : shared)
    );
  };
  const scored = project.javaPaths
    .filter((path) => !project.workspace.isGenerated(path) && !path.endsWith("module-info.java"))
    .map((path) => ({ path, score: score(path) }));
  return scored.sort((a, b) => b.score - a.score)[0]?.path;
}

const packageLine = (name: string, eol: string): string => (name === "" ? "" : `package ${name};${eol}${eol}`);

function fromCode({ entry }: Backstage, wanted: NewType, code: string, layout: Indentation): string {
  const unit = parsed(entry, { option: "code", code, what: "The code" }, parseFile);
  const original = originalOfCode(unit, 0, code, [...unit.imports, ...unit.types]);
  const [made = []] = substitutions(entry, [original], wanted.parameters);
  const text = copyOf(original, made, { ...layout, step: layout.step || original.indentation.step });
  return (unit.package ? "" : packageLine(wanted.packageName, layout.eol)) + text;
}

function fromType({ editor, entry }: Backstage, wanted: NewType, type: ClassSymbol, { eol }: Indentation): string {
  const { project } = editor;
  const original = originalOf(project, entry, type);
  const { unit, span, roots } = original;
  const ownNames = identifiersNamed(unit, type.name)
    .filter((each) => each.start >= span.start && each.end <= span.end)
    .filter((each) =>
      project.bind(each).symbols.some((symbol) => symbol === type || type.constructors.some((own) => own === symbol)),
    )
    .map(({ start, end, parent }) =>
      parent.kind === "NamedType" && parent.qualifier
        ? { start: parent.start, end, text: qualify(wanted.packageName, wanted.name) }
        : { start, end, text: wanted.name },
    );
  const [made = []] = substitutions(entry, [original], wanted.parameters);
  const luggage = luggageOf(editor, original, made, { packageName: wanted.packageName, type: undefined });
  for (const problem of luggage.obstacles) editor.refuse(problem);
  const modifiers = roots.flatMap((root) =>
    root.kind === "TypeDeclaration" ? changeModifiers(root, { remove: ["private", "protected", "static"] }) : [],
  );
  const replacements = [...ownNames, ...made, ...modifiers, ...luggage.qualifiers];
  const header = headerOf(unit);
  const gap = header && unit.package ? unit.text.slice(header.end, unit.package.start) : eol + eol;
  const imports = [
    ...new Set(luggage.imports.map((each) => `import ${each.isStatic ? "static " : ""}${each.name};${eol}`)),
  ];
  return [
    header ? unit.text.slice(header.start, header.end) + gap : "",
    packageLine(wanted.packageName, eol),
    imports.length > 0 ? imports.sort().join("") + eol : "",
    copyOf(original, replacements, { ...original.indentation, margin: "" }),
  ].join("");
}
