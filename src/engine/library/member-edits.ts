import { describeSymbol } from "../../java/model/describe.ts";
import { dotted } from "../../java/model/selector.ts";
import type { ClassSymbol, JavaSymbol as ModelSymbol } from "../../java/model/symbols.ts";
import type { Accessed } from "../../java/resolve/index.ts";
import { isIdentifier, isTypeIdentifier, type Member } from "../../java/syntax/index.ts";
import { selectorOf } from "../options.ts";
import { Failure } from "../problem.ts";
import { isFileLocal, ownerOf } from "../references.ts";
import { findTypes, type MemberSymbol } from "../select/find.ts";
import { type Addition, addMembers } from "../templates/add-members.ts";
import { addAnnotation, removeAnnotation } from "../templates/annotations.ts";
import { createType } from "../templates/create-type.ts";
import { luggageOf, noLuggage } from "../templates/meaning.ts";
import { declarationOf, originalOf, originalOfMembers } from "../templates/originals.ts";
import { substitutions } from "../templates/parameters.ts";
import { removeMembers } from "../templates/remove-members.ts";
import { type TemplateParameters, templateFailure } from "../templates/template.ts";
import { symbolBehind } from "./behind.ts";
import type { Backstage } from "./context.ts";
import { optionHolding } from "./select.ts";
import { checkIsSource } from "./sources.ts";
import type { Field, Method, Type, Variable } from "./symbols.ts";

/** A field, method, constructor or type, or its selector. */
export type Declared = Type | Field | Method | string;

/** Code, or an existing declaration, with the words in it that are to be replaced. */
export type Template = ({ readonly code: string } | { readonly like: Declared }) & {
  readonly with?: TemplateParameters | undefined;
};

/** Where a new member goes. By default a field follows the fields, a constructor its like, and the rest go last. */
export interface Position {
  readonly before?: Declared | undefined;
  readonly after?: Declared | undefined;
}

/** Types in new code are best written in full: they are shortened and imported where that is safe. */
export interface MemberEdits {
  /** Adds one member or several, in the file's style. One that the type has already is left as it is. */
  addMember(type: Type, template: string | Template, position?: Position): void;
  /** Creates a file for a top-level type, unless the type exists. `root` is its source root. */
  createType(name: string, template: string | Template, options?: { readonly root?: string | undefined }): void;
  /** With its comments. It is refused while code that stays relies on it. A member that a selector misses is a warning. */
  removeMember(member: Declared): void;
  /** Takes code such as `@audit.Logged("money")`. An annotation that is there already stays. */
  addAnnotation(to: Declared | Variable, annotation: string): void;
  /** Takes the annotation's type, such as `audit.Logged`. */
  removeAnnotation(from: Declared | Variable, type: string): void;
}

export function memberEdits(backstage: Backstage): MemberEdits {
  const { editor, entry } = backstage;
  const waiting = new Map<ClassSymbol, Addition[]>();
  const created = new Set<string>();
  const leaving = new Set<Accessed>();
  return {
    removeMember(member): void {
      const symbols = typeof member === "string" ? toRemove(backstage, member) : symbolsOf(backstage, member);
      for (const symbol of symbols.filter(
        (each) => each.kind === "class" || each.kind === "field" || each.kind === "method",
      )) {
        if (!isFileLocal(symbol)) editor.checkIsWhole("removeMember");
        // Members that go together may use each other.
        if (leaving.size === 0)
          editor.defer(() => {
            removeMembers(editor, [...leaving]);
            leaving.clear();
          });
        leaving.add(symbol);
      }
    },
    addAnnotation(to, annotation): void {
      for (const symbol of symbolsOf(backstage, to)) addAnnotation(backstage, symbol, annotation);
    },
    removeAnnotation(from, type): void {
      for (const symbol of symbolsOf(backstage, from)) removeAnnotation(backstage, symbol, type);
    },
    addMember(view, template, position = {}): void {
      const type = checkIsSource(symbolBehind(view));
      if (type.kind !== "class") throw new Error(`${view.name} is no class or interface.`);
      const additions = additionsOf(backstage, type, typeof template === "string" ? { code: template } : template);
      if (additions.length === 0) return;
      // Members that share a place are written together.
      if (!waiting.has(type))
        editor.defer(() => {
          addMembers(backstage, type, waiting.get(type) ?? []);
          waiting.delete(type);
        });
      const placed = additions.map((each) => ({ ...each, position: () => placeIn(backstage, type, position) }));
      waiting.set(type, [...(waiting.get(type) ?? []), ...placed]);
    },
    createType(qualified, given, { root } = {}): void {
      const parts = qualified.split(".");
      const name = parts.pop() ?? "";
      if (!isTypeIdentifier(name) || !parts.every(isIdentifier))
        throw templateFailure(
          entry,
          "type",
          `Java allows no type ${JSON.stringify(qualified)}.`,
          "Give a name such as shop.Cart.",
        );
      const source = typeof given === "string" ? { code: given } : given;
      const [template] = "code" in source ? [source.code] : symbolsOf(backstage, source.like);
      if (template === undefined || created.has(qualified)) return;
      if (typeof template !== "string" && template.kind !== "class")
        throw templateFailure(
          entry,
          "like",
          `${describeSymbol(template)} is no type.`,
          "Choose a type as the template.",
        );
      created.add(qualified);
      createType(backstage, { packageName: parts.join("."), name, root, template, parameters: source.with ?? {} });
    },
  };
}

/** None where later entries have renamed or moved what a selector names. */
function symbolsOf(backstage: Backstage, declared: Declared | Variable): ModelSymbol[] {
  if (typeof declared !== "string") return [checkIsSource(symbolBehind(declared))];
  const [selector, option] = [selectorOf(declared), optionHolding(backstage, declared)];
  const isAny = (member: MemberSymbol): member is MemberSymbol => !!member;
  return selector.member
    ? backstage.selection.members(selector, option, "field or method", isAny)
    : backstage.selection.types(selector, option);
}

/** Where the type is there and its member is not, an earlier run has probably removed it. */
function toRemove(backstage: Backstage, text: string): ModelSymbol[] {
  const { editor, entry, selection } = backstage;
  const selector = selectorOf(text);
  const outer = selector.member ? selector.owner : dotted(selector.owner).replace(/\.?[^.]*$/, "");
  try {
    const symbols = symbolsOf(backstage, text);
    if (symbols.length > 0 && selection.isNameTakenLater(selector)) editor.warn(selection.swapOf(text));
    return symbols;
  } catch (error) {
    const [problem] = error instanceof Failure ? error.problems : [];
    const readings = outer === "" ? [] : selection.laterReadings({ owner: outer });
    const hasOwner = readings.some(({ owner }) => findTypes(editor.project, owner).length > 0);
    if (problem?.code !== "selector-not-found" || !hasOwner) throw error;
    const place = entry.placeOf?.(optionHolding(backstage, text));
    editor.warn({ code: "member-not-found", message: `There is no ${text} to remove.`, place, remedy: problem.remedy });
    return [];
  }
}

function additionsOf(backstage: Backstage, type: ClassSymbol, template: Template): Omit<Addition, "position">[] {
  const { editor, entry } = backstage;
  const parameters = template.with ?? {};
  if ("code" in template) {
    const original = originalOfMembers(entry, template.code);
    return [{ original, replacements: substitutions(entry, [original], parameters).flat(), luggage: noLuggage() }];
  }
  const symbols = symbolsOf(backstage, template.like);
  const originals = symbols.map((symbol) => originalOf(editor.project, entry, symbol));
  const all = originals.length > 0 ? substitutions(entry, originals, parameters) : [];
  return originals.map((original, index) => {
    const made = [...original.cuts, ...(all[index] ?? [])];
    const isAtHome = symbols.every((symbol) => ownerOf(symbol) === type);
    const luggage = isAtHome ? noLuggage() : luggageOf(editor, original, made, { packageName: type.packageName, type });
    const constructors = original.roots.flatMap((root) =>
      root.kind === "MethodDeclaration" && root.form !== "method"
        ? [{ start: root.name.start, end: root.name.end, text: type.name }]
        : [],
    );
    return { original, luggage, replacements: [...constructors, ...made, ...luggage.qualifiers] };
  });
}

function placeIn(
  backstage: Backstage,
  type: ClassSymbol,
  { before, after }: Position,
): ReturnType<Addition["position"]> {
  const neighbour = before ?? after;
  const nodes = neighbour === undefined ? [] : symbolsOf(backstage, neighbour).map(declarationOf);
  if (nodes.length === 0) return undefined;
  const members: readonly Member[] = type.declaration?.members ?? [];
  const found = members.flatMap((member, index) => (nodes.includes(member) ? [index] : []));
  if (found.length > 0) return { after: members[before ? Math.min(...found) - 1 : Math.max(...found)] };
  const option = before ? "before" : "after";
  const message = `\`${option}\` names nothing that is written in the body of ${describeSymbol(type)}.`;
  throw templateFailure(backstage.entry, option, message, "Name a member of the type that gets the new one.");
}
