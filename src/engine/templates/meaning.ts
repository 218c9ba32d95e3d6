import { describeWithKind } from "../../java/model/describe.ts";
import { ancestry, isSubclass } from "../../java/model/hierarchy.ts";
import { UNKNOWN_PACKAGE } from "../../java/model/missing-class.ts";
import { type ClassSymbol, declaredName, Flag, has, outermostClass, qualify } from "../../java/model/symbols.ts";
import { type Accessed, type Binding, classOfBinding } from "../../java/resolve/index.ts";
import { type Identifier, isInDocComment, nameText, unitOf } from "../../java/syntax/index.ts";
import { importedName, isSimpleName, type NewImport } from "../editing/imports.ts";
import type { Editor } from "../editor.ts";
import { applyEdits } from "../files/edits.ts";
import { placeOf } from "../places.ts";
import type { Problem } from "../problem.ts";
import { ownerOf } from "../references.ts";
import { typesNamed } from "../select/find.ts";
import { isDeclaration } from "../verify/uses.ts";
import { nodesOf, overlaps } from "./parameters.ts";
import type { Original, Replacement } from "./template.ts";

/** Where a copy is to stand. A new top-level type has no class around it. */
export interface Destination {
  readonly packageName: string;
  readonly type: ClassSymbol | undefined;
}

/** What it takes for a template's names to mean the same in another place. */
export interface Luggage {
  readonly qualifiers: Replacement[];
  readonly imports: NewImport[];
  /** The names of instance members and type variables, which the new place has to have of its own. */
  readonly needs: Identifier[];
  /** They count only if the copy is made. */
  readonly obstacles: Problem[];
}

export const noLuggage = (): Luggage => ({ qualifiers: [], imports: [], needs: [], obstacles: [] });

/** Types are written in full, and verification shortens them again. */
export function luggageOf(editor: Editor, original: Original, made: readonly Replacement[], to: Destination): Luggage {
  const { project } = editor;
  const { unit, span } = original;
  const luggage = noLuggage();
  for (const name of nodesOf(original)) {
    if (name.kind !== "Identifier" || isDeclaration(name)) continue;
    const binding = project.bind(name);
    const [symbol] = binding.symbols;
    const declared = symbol && declaredName(symbol);
    if (declared && unitOf(declared) === unit && overlaps(declared, span)) continue;
    const changes = made.filter((each) => overlaps(each, name));
    const prefix = (text: string): void => {
      if (text !== "") luggage.qualifiers.push({ start: name.start, end: name.start, text: `${text}.` });
    };
    const type = classOfBinding(binding);
    if (changes.length > 0) {
      // `SaleId` has become `RefundId`, which is looked for beside it.
      const edits = changes.map((each) => ({
        ...each,
        path: "",
        start: each.start - name.start,
        end: each.end - name.start,
      }));
      const isBeside = type && typesNamed(project, qualify(homeOf(type), applyEdits(name.text, edits))).length > 0;
      if (isBeside && isSimpleName(name)) prefix(homeOf(type));
      continue;
    }
    const member = symbol?.kind === "field" || symbol?.kind === "method" ? symbol : undefined;
    const isOwn = member && !has(member, Flag.static) && (isSimpleName(name) || isAfterThis(name));
    if (isOwn || symbol?.kind === "variable") {
      if (!isInDocComment(name)) luggage.needs.push(name);
      continue;
    }
    const accessed = type ?? member;
    if (accessed && binding.status === "resolved" && !isInDocComment(name) && !isWithinReach(accessed, to))
      luggage.obstacles.push(nameProblem(name, `${describeWithKind(accessed)}, which the copy has no access to`));
    if (!isSimpleName(name) || (member && has(member, Flag.enumConstant) && name.parent.kind === "SwitchCase"))
      continue;
    if (type && type.packageName !== UNKNOWN_PACKAGE) prefix(homeOf(type));
    else if (member && binding.scopeClass) {
      if (!to.type || !isSubclass(to.type, binding.scopeClass)) prefix(binding.scopeClass.qualifiedName);
    } else if (to.type && isStaticImportRisky(editor, to.type, name, binding)) prefix(importerOf(binding));
    else
      for (const each of binding.via ?? [])
        luggage.imports.push({ isStatic: each.form === "static", name: importedName(each) });
  }
  return luggage;
}

export function nameProblem(name: Identifier, meaning: string): Problem {
  return {
    code: "template-name",
    message: `In the template, ${name.text} means ${meaning}.`,
    place: placeOf(name),
    remedy: `Provide it in an earlier entry, or say in \`with\` what takes the place of ${name.text}.`,
  };
}

const homeOf = (type: ClassSymbol): string => type.enclosing?.qualifiedName ?? type.packageName;

const isAfterThis = ({ parent }: Identifier): boolean => "target" in parent && parent.target?.kind === "This";

function isWithinReach(symbol: Accessed, to: Destination): boolean {
  const owner = ownerOf(symbol);
  if (has(symbol, Flag.public)) return true;
  if (has(symbol, Flag.private)) return !!owner && !!to.type && outermostClass(owner) === outermostClass(to.type);
  // A protected member may be reached through the copy's own supertypes, which are not known yet.
  if (has(symbol, Flag.protected) && (!to.type || (owner && isSubclass(to.type, owner)))) return true;
  return (symbol.kind === "class" ? symbol : symbol.owner).packageName === to.packageName;
}

/** Whether the target may have another meaning for a statically imported name, or inherit one. */
function isStaticImportRisky({ project }: Editor, target: ClassSymbol, name: Identifier, binding: Binding): boolean {
  const [via, ...others] = binding.via ?? [];
  if (!target.declaration || via?.form !== "static" || others.length > 0) return false;
  if (via.onDemand) return binding.status === "resolved";
  const unit = unitOf(target.declaration);
  const isImported = unit.imports.some((each) => importedName(each) === importedName(via));
  const classes = project.contextOf(unit).enclosingClasses(target.declaration);
  const declares = (type: ClassSymbol): boolean =>
    ancestry(type).classes.some((each) => each.field(name.text) || each.methodsNamed(name.text).length > 0);
  return [target, ...classes].some(declares) || (!isImported && project.mentions(unit.path, name.text));
}

function importerOf({ via: [via] = [] }: Binding): string {
  const owner = via?.onDemand ? via.name : via?.name.qualifier;
  return owner ? nameText(owner) : "";
}
