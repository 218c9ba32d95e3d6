import {
  defineCodemod,
  type Edit,
  type Javadoc,
  type JavadocTag,
  type JavaProject,
  javadocOf,
  type MethodDeclaration,
  type Type,
} from "../../engine/api.ts";
import { unitsToClean } from "./units.ts";

export const removeUnthrownThrowsDoc = defineCodemod({
  id: "remove-unthrown-throws-doc",
  summary: "Remove the Javadoc of checked exceptions that cannot be thrown.",
  details: `A \`@throws\` or \`@exception\` tag goes if it names a checked exception that is neither a subtype nor a supertype of
one in the \`throws\` clause. It stays for \`Exception\` and \`Throwable\`, which cover unchecked ones too; where a
missing library leaves the question open; on a \`native\` method; and under Lombok's \`@SneakyThrows\`. A comment with nothing else in it goes too.`,
  example: {
    options: {},
    before: {
      "Till.java":
        "class Till {\n    /**\n     * Opens the drawer.\n     *\n     * @throws java.io.IOException if it sticks\n     */\n    void open() {}\n}\n",
    },
    after: { "Till.java": "class Till {\n    /**\n     * Opens the drawer.\n     */\n    void open() {}\n}\n" },
  },
  scope: "file",
  run({ project, edit }) {
    for (const unit of new Set([...unitsToClean(project, "throws"), ...unitsToClean(project, "exception")])) {
      for (const method of unit.getDescendants("MethodDeclaration")) {
        if (!escapesChecking(method)) removeTags(project, edit, method);
      }
    }
  },
});

const escapesChecking = ({ modifiers, annotations }: MethodDeclaration): boolean =>
  modifiers.some(({ keyword }) => keyword === "native") ||
  annotations.some(({ type }) => type.name.text === "SneakyThrows");

function removeTags(project: JavaProject, edit: Edit, method: MethodDeclaration): void {
  const javadoc = javadocOf(method);
  if (!javadoc || !mayBeStale(project, method, javadoc)) return;
  const { unit, tags } = javadoc;
  const stale = tags.filter((tag) => isUnthrown(project, method, tag));
  const messageFor = (some: readonly JavadocTag[]): string =>
    `${method.name.text} cannot throw ${some.map((tag) => tag.reference?.getText()).join(" or ")}.`;
  const [first] = stale;
  if (first && stale.length === tags.length && endOfTextBefore(first) <= javadoc.start + 3) {
    edit.fix(first, messageFor(stale), () => edit.remove(javadoc));
    return;
  }
  for (const tag of stale) {
    const later = tags.slice(tags.indexOf(tag) + 1);
    // The last tags take the gap above them, so that no empty line is left at the end.
    const range = later.every((each) => stale.includes(each))
      ? { unit, start: endOfTextBefore(tag), end: tag.end }
      : { unit, start: tag.start, end: later[0]?.start ?? tag.end };
    edit.fix(tag, messageFor([tag]), () => edit.replace(range, ""));
  }
}

/** By the bare text, which spares reading the tags of nearly every comment. */
function mayBeStale(project: JavaProject, method: MethodDeclaration, { unit, start, end }: Javadoc): boolean {
  const declared = method.throws.map((each) => each.getText());
  const tags = unit.text.slice(start, end).matchAll(/@(?:throws|exception)\s*(\S*)/g);
  return [...tags].some(([, name = ""]) => !declared.includes(name) && !isPlainlyUnchecked(project, name));
}

/** A class of the project's own with such a name is taken for the platform's, which at worst keeps a tag. */
function isPlainlyUnchecked(project: JavaProject, name: string): boolean {
  const known = verdicts.get(project) ?? new Map<string, boolean>();
  const type = known.has(name) || !/^\w+$/.test(name) ? undefined : project.type(`java.lang.${name}`);
  const verdict = known.get(name) ?? (!!type && isUnchecked(type));
  verdicts.set(project, known.set(name, verdict));
  return verdict;
}

const verdicts = new WeakMap<JavaProject, Map<string, boolean>>();

const isUnchecked = (type: Type): boolean =>
  type.isAssignableTo("java.lang.RuntimeException") || type.isAssignableTo("java.lang.Error");

/** Steps back over line ends and the stars or slashes that start a line. */
function endOfTextBefore({ unit: { text }, start }: JavadocTag): number {
  let end = start;
  for (let at = start - 1; /[\s*/]/.test(text.charAt(at)); at--) {
    if (!/^[\r\n][ \t]*(?:\*+|\/\/\/)?[ \t]*$/.test(text.slice(at, end))) continue;
    end = at;
  }
  while (/[ \t]/.test(text.charAt(end - 1))) end--;
  return end;
}

function isUnthrown(project: JavaProject, method: MethodDeclaration, { name, reference }: JavadocTag): boolean {
  if ((name !== "throws" && name !== "exception") || reference?.kind !== "DocReference" || reference.member)
    return false;
  const documented = project.symbolOf(reference);
  if (documented?.kind !== "class" || !isKnownThrowable(documented)) return false;
  if (isUnchecked(documented)) return false;
  // Any method may throw an `Exception` or a `Throwable`: an unchecked one.
  if (["java.lang.Exception", "java.lang.Throwable"].includes(documented.qualifiedName)) return false;
  return method.throws
    .map((each) => project.typeOf(each).erasure)
    .every((each) => isKnownThrowable(each) && !each.isAssignableTo(documented) && !documented.isAssignableTo(each));
}

const isKnownThrowable = (type: Type): boolean =>
  [type, ...type.supertypes].some(({ qualifiedName }) => qualifiedName === "java.lang.Throwable");
