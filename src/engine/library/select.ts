import { selectorOf } from "../options.ts";
import { selectVariables } from "../renaming/variables.ts";
import { isExecutable, isField, isMethod, type MemberSymbol } from "../select/find.ts";
import type { Backstage } from "./context.ts";
import type { Field, Method, Type, Variable } from "./symbols.ts";
import { viewOf } from "./views.ts";

/**
 * Finds what a selector from the options names in the sources. One that names nothing stops the run with a "did you
 * mean", unless a rename or move in the config explains that: then the list is empty.
 */
export interface Select {
  /** One type, or one for each module that declares the same qualified name. */
  types(selector: string): Type[];
  fields(selector: string): Field[];
  methods(selector: string): Method[];
  /** Fields, methods and constructors. A constructor goes by its class's name. */
  members(selector: string): (Field | Method)[];
  /** The parameters and local variables of one name in a method or constructor. */
  variables(method: string, name: string): Variable[];
}

/** The key of the option that holds a text, so that a message can point at it in the config. */
export function optionHolding({ entry }: Backstage, text: string): string {
  return Object.keys(entry.options).find((key) => entry.options[key] === text) ?? "use";
}

export function selectFor(backstage: Backstage): Select {
  const { selection, editor } = backstage;
  const { project } = editor;
  const members = <Member extends MemberSymbol>(
    text: string,
    what: string,
    isWanted: (each: MemberSymbol) => each is Member,
  ): Member[] => selection.members(selectorOf(text), optionHolding(backstage, text), what, isWanted);
  const isAny = (member: MemberSymbol): member is MemberSymbol => isField(member) || isExecutable(member);
  return {
    types: (text) =>
      selection.types(selectorOf(text), optionHolding(backstage, text)).map((each) => viewOf(project, each)),
    fields: (text) => members(text, "field", isField).map((each) => viewOf(project, each)),
    methods: (text) => members(text, "method", isMethod).map((each) => viewOf(project, each)),
    members: (text) => members(text, "field or method", isAny).map((each) => viewOf(project, each)),
    variables: (method, name) =>
      selectVariables(editor, selection, members(method, "method", isExecutable), {
        name,
        option: optionHolding(backstage, name),
      }).map((each) => viewOf(project, each)),
  };
}
