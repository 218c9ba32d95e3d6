import { describeSymbol, describeWithKind } from "../../java/model/describe.ts";
import { ancestry, isSubclass } from "../../java/model/hierarchy.ts";
import { capitalized } from "../../java/model/names.ts";
import {
  type ClassSymbol,
  type FieldSymbol,
  Flag,
  has,
  type JavaSymbol,
  type MethodSymbol,
} from "../../java/model/symbols.ts";
import { typeNamedBy } from "../../java/resolve/index.ts";
import { JavaSyntaxError, type Node, nodeAt } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { isOtherLanguage, isXml } from "../file-kinds.ts";
import { placeOf, placeOfSymbol } from "../places.ts";
import { placeIn } from "../problem.ts";
import { orSyntaxError } from "../project/parsed-files.ts";
import { isFileLocal } from "../references.ts";
import { subtypesOf } from "../subtypes.ts";
import { findWholeName } from "../text-names.ts";

type Member = FieldSymbol | MethodSymbol;

/** The methods of the platform and of common libraries that look a member up by its name. */
const LOOKS_UP = {
  field: /field|updater|varhandle|offset|^find(?:Static)?[GS]etter$|^(?:get|set)InternalState$/i,
  method: /method|^find(?:Virtual|Static|Special)$|^invoke/i,
};
const NAMES_METHOD = /^(?:MethodSource|FieldSource|Parameters|EnabledIf|DisabledIf|Bean|Test)$/;
const CALLED_BY_PLATFORM =
  /^(?:readObject|writeObject|readObjectNoData|readResolve|writeReplace|serialVersionUID|serialPersistentFields)$/;

/** Warns wherever something that jsnipe does not edit may know a renamed symbol by its name. */
export function warnOfOutsideUses(edit: Editor, symbols: readonly JavaSymbol[]): void {
  for (const name of new Set(symbols.map((symbol) => symbol.name))) {
    const named = symbols.filter((symbol) => symbol.name === name);
    const members = named.filter((symbol) => symbol.kind === "field" || symbol.kind === "method");
    if (named.some((symbol) => !isFileLocal(symbol))) warnOfOtherLanguages(edit, name, members);
    if (members.length === 0) continue;
    warnOfReflection(edit, name, members);
    warnOfXml(edit, name, members);
  }
  for (const symbol of symbols) {
    const reason = reasonToBeKnown(symbol);
    if (!reason) continue;
    const message = `${capitalized(describeWithKind(symbol))} ${reason[0]}`;
    edit.warn({ code: "known-by-name", message, place: placeOfSymbol(symbol), remedy: reason[1] });
  }
}

function reasonToBeKnown(symbol: JavaSymbol): readonly [string, string] | undefined {
  const isNative = (method: MethodSymbol): boolean => has(method, Flag.native);
  const inNativeCode = "Rename it in the native code too.";
  if (symbol.kind === "class")
    return symbol.methods.some(isNative)
      ? ["has native methods, whose functions bear its name.", inNativeCode]
      : undefined;
  if (symbol.kind !== "field" && symbol.kind !== "method") return undefined;
  const { owner, name } = symbol;
  if (symbol.kind === "method" && isNative(symbol)) return ["is native, so its function bears its name.", inNativeCode];
  if (symbol.kind === "method" && name === "main")
    return ["may be where a program starts.", "Keep a main method that calls it."];
  const stored = "Check that no stored or sent data has the old name.";
  if (has(symbol, Flag.enumConstant))
    return ["is an enum constant, so name(), valueOf() and serialized data have its name.", stored];
  if (ancestry(owner).binaryNames.has("java.io.Serializable")) {
    if (CALLED_BY_PLATFORM.test(name))
      return ["is looked up by serialization.", "Under another name it has no effect."];
    if (symbol.kind === "field" && !has(symbol, Flag.static | Flag.transient))
      return ["is serialized under its name.", stored];
  }
  const isOpenToNative = symbol.kind === "field" && owner.methods.some(isNative);
  return isOpenToNative ? ["may be read by its class's native methods.", inNativeCode] : undefined;
}

export function warnOfReflection(edit: Editor, name: string, members: readonly Member[]): void {
  const { project } = edit;
  const quoted = `"${name}"`;
  for (const path of project.pathsMentioning(name)) {
    const { text } = project.workspace.file(path);
    for (let at = text.indexOf(quoted); at >= 0; at = text.indexOf(quoted, at + 1)) {
      const literal = orSyntaxError(() => nodeAt(project.unit(path), at));
      if (literal instanceof JavaSyntaxError || literal.kind !== "Literal" || literal.start !== at) continue;
      const member = members.find((each) => mayLookUp(edit, literal, each));
      if (!member) continue;
      edit.warn({
        code: "reflective-use",
        message: `This string may name ${describeSymbol(member)}. It stays as it is.`,
        place: placeOf(literal),
        remedy: "Change it by hand if it does.",
      });
    }
  }
}

function mayLookUp({ project }: Editor, literal: Node, member: Member): boolean {
  const holder = literal.parent?.kind === "ArrayInitializer" ? literal.parent.parent : literal.parent;
  const context = project.contextOf(literal);
  const isRelated = (type: ClassSymbol): boolean => isSubclass(type, member.owner);
  if (holder?.kind === "AnnotationArgument" && holder.parent.kind === "Annotation") {
    return NAMES_METHOD.test(holder.parent.type.name.text) && context.enclosingClasses(literal).some(isRelated);
  }
  if (holder?.kind !== "MethodCall" || holder.target === literal) return false;
  const isValueOf = holder.name.text === "valueOf" && has(member, Flag.enumConstant);
  if (!isValueOf && !LOOKS_UP[member.kind].test(holder.name.text)) return false;
  const named =
    isValueOf && holder.arguments.length === 1 && holder.target ? typeNamedBy(context, holder.target) : undefined;
  const literals = [holder.target, ...holder.arguments].filter((each) => each && each.start < literal.start);
  const types = [
    named,
    ...literals.map((each) => (each?.kind === "ClassLiteral" ? context.resolveType(each.type) : undefined)),
  ];
  const classes = types.flatMap((type) => (type?.kind === "declared" ? [type.symbol] : []));
  return classes.length === 0 || classes.some(isRelated);
}

export function warnOfOtherLanguages(edit: Editor, name: string, members: readonly Member[] = []): void {
  const { workspace } = edit.project;
  const paths = workspace.paths().filter((path) => isOtherLanguage(path) && edit.reach(path) === "editable");
  workspace.prefetch(paths);
  const words = members.length > 0 ? withProperty(name) : [name];
  const pattern = new RegExp(
    `(?<![\\p{L}\\p{N}_])(?:${words.join("|").replace(/[$.]/g, "\\$&")})(?![\\p{L}\\p{N}_])`,
    "u",
  );
  for (const path of paths) {
    const file = workspace.file(path);
    const match = words.some((word) => file.mayContain(word)) ? pattern.exec(file.text) : null;
    if (!match) continue;
    edit.warn({
      code: "other-language",
      message: `${path} mentions ${match[0]}, and jsnipe changes only Java code.`,
      place: placeIn(path, file.text, match.index, match.index + match[0].length),
      remedy: "Change it by hand if it means what this entry changes.",
    });
  }
}

/** Kotlin, Groovy and XML write `total` for `getTotal()`. */
function withProperty(name: string): string[] {
  const [, initial, rest] = /^(?:get|set|is)(\p{Lu})(.*)$/u.exec(name) ?? [];
  return initial ? [name, initial.toLowerCase() + rest] : [name];
}

/** Beans, tag libraries and mappings name a class, and then its member as a whole value: `<property name="total"/>`. */
function warnOfXml(edit: Editor, name: string, members: readonly Member[]): void {
  const { project } = edit;
  const paths = project.workspace.paths().filter((path) => isXml(path) && edit.reach(path) === "editable");
  project.workspace.prefetch(paths);
  const words = withProperty(name);
  const value = new RegExp(`(?<=["'>])(?:${words.join("|").replaceAll("$", "\\$$")})(?=["'<])`);
  let classes: ClassSymbol[] | undefined;
  for (const file of paths.map((path) => project.workspace.file(path))) {
    const match = words.some((word) => file.mayContain(word)) ? value.exec(file.text) : null;
    if (!match) continue;
    const owners = members.map(({ owner }) => owner);
    classes ??= [...owners, ...subtypesOf(project, owners)];
    const named = classes.find(({ binaryName }) => findWholeName(file.text, binaryName).length > 0);
    if (!named) continue;
    edit.warn({
      code: "reflective-use",
      message: `This file names ${named.qualifiedName}, so this may mean its ${name}. It stays as it is.`,
      place: placeIn(file.path, file.text, match.index, match.index + match[0].length),
      remedy: "Change it by hand if it does.",
    });
  }
}
