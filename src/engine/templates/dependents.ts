import { describeSymbol } from "../../java/model/describe.ts";
import { isSubclass } from "../../java/model/hierarchy.ts";
import {
  type ClassSymbol,
  CONSTRUCTOR,
  declaredName,
  Flag,
  has,
  isInterface,
  type MethodSymbol,
} from "../../java/model/symbols.ts";
import { type Accessed, functionMethodOf, functionTypeOf, targetTypeOf } from "../../java/resolve/index.ts";
import { descendants, isInDocComment, JavaSyntaxError, type Node, unitOf } from "../../java/syntax/index.ts";
import { isImportUsed } from "../editing/imports.ts";
import type { Editor } from "../editor.ts";
import { familyOf } from "../families.ts";
import { withGenerated } from "../moving/watch.ts";
import { placeOf, placeOfSymbol } from "../places.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import { mightMean, pathsThatMayUse } from "../references.ts";
import { mayBe, reportUndecided } from "../renaming/symbols.ts";
import { overriddenBy } from "../verify/overrides.ts";
import { holderOf, isDeclaration, isMemberImport } from "../verify/uses.ts";
import { constructorSites, constructorUsesAt, type Trial, unimplemented } from "./trial.ts";

interface Removal {
  readonly editor: Editor;
  /** The project without the members. */
  readonly trial: Trial;
  readonly symbols: readonly Accessed[];
  isGone(node: Node): boolean;
}

/** Refuses wherever code that stays relies on a member that goes, by name or not. */
export function checkDependents(
  editor: Editor,
  trial: Trial,
  written: readonly Accessed[],
  isGone: Removal["isGone"],
): void {
  const symbols = written
    .flatMap((each) => (each.kind === "class" ? [each] : withGenerated(each)))
    .filter((each) => each.kind === "class" || each.kind === "field" || each.kind === "method");
  const removal = { editor, trial, symbols, isGone };
  for (const symbol of symbols) {
    if (symbol.kind === "method" && symbol.name === CONSTRUCTOR) checkConstructor(removal, symbol);
    else checkNames(removal, symbol);
    if (symbol.kind === "method" && symbol.name !== CONSTRUCTOR) checkFamily(removal, symbol);
  }
}

function refuse({ editor }: Removal, symbol: Accessed, at: Node | undefined, reason: string): void {
  editor.refuse({
    code: "member-in-use",
    message: `${describeSymbol(symbol)} cannot be removed: ${reason}.`,
    place: at ? placeOf(at) : placeOfSymbol(symbol),
    related: at ? [{ message: "Its declaration.", place: placeOfSymbol(symbol) }] : [],
    remedy: "Remove or rewrite what relies on it in an earlier entry.",
  });
}

function checkNames(removal: Removal, symbol: Accessed): void {
  const { editor, symbols, isGone } = removal;
  const { project } = editor;
  for (const name of editor.occurrences(symbol.name, pathsThatMayUse(project, symbol))) {
    if (isGone(name) || isDeclaration(name) || !mayBe(name, symbol)) continue;
    const [binding, holder] = [project.bind(name), holderOf(name)];
    const isMeant = binding.status === "resolved" && binding.symbols.includes(symbol);
    if (!isMeant) {
      if (mightMean(binding, symbol) && !isInDocComment(name)) reportUndecided(editor, name, binding, symbol);
    } else if (isInDocComment(name)) {
      const message = `This Javadoc refers to ${describeSymbol(symbol)}, which is removed.`;
      editor.warn({ code: "javadoc-reference", message, place: placeOf(name), remedy: "Reword it." });
    } else if (holder.kind !== "ImportDeclaration") refuse(removal, symbol, name, "this uses it");
    else if (isMemberImport(name) || (holder.name.name === name && !holder.onDemand)) {
      if (binding.symbols.every((each) => symbols.some((gone) => gone === each))) editor.removeImport(holder);
    } else if (isImportUsed(project, unitOf(name), holder)) refuse(removal, symbol, name, "this imports from it");
    else editor.removeImport(holder);
  }
}

function checkConstructor(removal: Removal, symbol: MethodSymbol): void {
  const { editor, trial, isGone } = removal;
  const { owner } = symbol;
  if (!owner.declaration) return;
  for (const site of constructorSites(editor, owner, owner.declaration)) {
    for (const { at, symbol: called } of constructorUsesAt(editor.project, site)) {
      const isUnknown = !called && site.kind === "Identifier" && editor.project.bind(site).symbols.includes(owner);
      if (isGone(at)) continue;
      if (called === symbol) refuse(removal, symbol, at.kind === "ClassBody" ? site : at, "this calls it");
      else if (isUnknown) refuse(removal, symbol, site, "this may call it");
    }
  }
  const now = trial.classNow(owner);
  if (!now || now.form === "record" || now.constructors.some((each) => each.declaration || each.role)) return;
  // The compiler now supplies a constructor, which assigns nothing and calls `super()` (JLS 8.8.9).
  const hasInitializer = now.declaration?.members.some((each) => each.kind === "InitializerBlock" && !each.isStatic);
  const blank = now.fields.find(
    ({ flags, declaration }) =>
      has({ flags }, Flag.final) &&
      !has({ flags }, Flag.static) &&
      declaration?.kind === "VariableDeclarator" &&
      !declaration.initializer,
  );
  if (blank && !hasInitializer)
    refuse(removal, symbol, undefined, `nothing else assigns the final field ${blank.name}`);
  const inherited = now.form === "class" ? (now.superclass?.symbol.constructors ?? []) : [];
  if (inherited.length > 0 && inherited.every((each) => each.parameterTypes.length > Number(has(each, Flag.varargs))))
    refuse(removal, symbol, undefined, "the superclass has no constructor without parameters");
}

function checkFamily(removal: Removal, symbol: MethodSymbol): void {
  const { editor, trial, isGone } = removal;
  if (has(symbol, Flag.static | Flag.private)) return;
  const { classes, methods } = familyOf(editor.project, [symbol]);
  const anonymous = editor
    .occurrences(symbol.owner.name)
    .flatMap(({ parent: { parent } }) =>
      parent?.kind === "NewObject" && parent.body ? [editor.project.contextOf(parent).classOf(parent.body)] : [],
    );
  const stays = (type: ClassSymbol): boolean => !!type.declaration && !isGone(type.declaration);
  for (const type of new Set(
    [...classes, ...anonymous].filter((each) => stays(each) && isSubclass(each, symbol.owner)),
  )) {
    const now = trial.classNow(type);
    const before = unimplemented(editor.project, type, symbol.name);
    const open = now && unimplemented(trial.project, now, symbol.name).find((each) => !before.includes(each));
    if (open) refuse(removal, symbol, declaredName(type) ?? type.declaration, `this class would not implement ${open}`);
  }
  for (const { declaration } of methods) {
    const mark = declaration?.annotations.find((each) => each.type.name.text === "Override");
    const now = declaration && mark && !isGone(declaration) ? trial.now(declaration) : undefined;
    if (now && overriddenBy(trial.project, now.name).length === 0) refuse(removal, symbol, mark, "this overrides it");
  }
  for (const type of classes.filter((each) => isInterface(each) && stays(each))) checkFunctional(removal, symbol, type);
}

/** A lambda implements a method without naming it or its interface, so every file may hold one. */
function checkFunctional(removal: Removal, symbol: MethodSymbol, type: ClassSymbol): void {
  const { project, javaPaths } = removal.editor;
  const now = removal.trial.classNow(type);
  if (!functionMethodOf(type) || !now || functionMethodOf(now)) return;
  if (type.annotations.some((each) => each.type.name === "FunctionalInterface"))
    refuse(removal, symbol, declaredName(type), `${type.name} would no longer be a functional interface`);
  for (const path of javaPaths.filter((each) => /->|::/.test(project.workspace.file(each).text))) {
    const nodes = orSyntaxError(() => descendants(project.unit(path)));
    for (const node of nodes instanceof JavaSyntaxError ? [] : nodes) {
      if ((node.kind !== "Lambda" && node.kind !== "MethodReference") || removal.isGone(node)) continue;
      const context = project.contextOf(node);
      const target = targetTypeOf(context, node);
      const ground = target && functionTypeOf(context, target, node)?.ground;
      if (ground?.kind === "declared" && ground.symbol === type)
        refuse(removal, symbol, node, "this needs its interface to be functional");
    }
  }
}
