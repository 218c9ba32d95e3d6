import assert from "node:assert/strict";
import {
  commentsOf,
  descendants,
  docCommentsOf,
  identifiersNamed,
  JavaSyntaxError,
  mentions,
  nameText,
  parseUnit,
  skimLiterals,
  skimPackage,
  skimTopLevelTypes,
} from "../../../src/java/syntax/index.ts";
import { skimSupertypeNames } from "../../../src/java/syntax/text/skim.ts";
import { mutateText } from "../mutate.ts";
import { disguise, JAVA_WORDS, OUTLINES, SOURCES } from "./java-samples.ts";

/** The whole tree, or nothing where the text is rejected with a message and a place. */
export function parsedInFull(text) {
  try {
    const unit = parseUnit("A.java", text);
    return { unit, nodes: [...descendants(unit)] };
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    assert(error.offset >= 0 && error.offset <= text.length, "the error lies outside the text");
    assert.match(error.message, /^[A-Z`].*\.$/s);
    return undefined;
  }
}

export const supertypeNames = (nodes) =>
  nodes
    .filter(({ kind }) => kind === "TypeDeclaration")
    .flatMap(({ superclass, interfaces }) => (superclass ? [superclass, ...interfaces] : interfaces))
    .map(({ name }) => name.text);

const skim = (text) => ({
  packageName: skimPackage(text),
  types: skimTopLevelTypes(text),
  literals: skimLiterals(text),
  supertypes: skimSupertypeNames(text),
});

export const java = {
  name: "the parser and the skimmer",
  quick: 1200,
  words: JAVA_WORDS,
  sample: (random) => random.pick(random.pick([SOURCES, OUTLINES])),
  mutate(random, text) {
    const damaged = () => mutateText(random, text, JAVA_WORDS);
    return random.pick([damaged, damaged, () => disguise(random, text), () => disguise(random, damaged())])();
  },
  read(text) {
    skim(text);
    const parsed = parsedInFull(text);
    if (parsed) docCommentsOf(parsed.unit);
  },
  accepts(text, random) {
    const { supertypes, ...skimmed } = skim(text);
    const parsed = parsedInFull(text);
    if (!parsed) return false;
    const { unit, nodes } = parsed;
    for (const { kind, parent, start, end } of nodes) {
      assert(parent.start <= start && start <= end && end <= parent.end, `${kind} lies outside its ${parent.kind}`);
    }
    const isString = ({ kind, start }) => kind === "Literal" && /^(?:"|\\u+0022)/.test(text.slice(start, start + 12));
    assert.deepEqual(skimmed, {
      packageName: unit.package ? nameText(unit.package.name) : "",
      types: unit.types.map(({ name }) => name.text),
      literals: nodes.filter(isString).map(({ start, end }) => ({ start, end })),
    });
    for (const name of supertypeNames(nodes)) assert(supertypes.has(name), `the supertype ${name} is missed`);

    docCommentsOf(unit);
    const comments = commentsOf(unit);
    const identifiers = nodes.filter(({ kind }) => kind === "Identifier");
    const isInCode = ({ start }) => !comments.some((comment) => comment.start <= start && start < comment.end);
    assert(identifiers.every(isInCode), "an identifier lies in a comment");
    const disguised = identifiers.filter(({ text: name, start, end }) => name.length !== end - start);
    for (const identifier of identifiers.length > 0 ? [random.pick(identifiers), ...disguised] : []) {
      assert(mentions(text, identifier.text), `${identifier.text} is not mentioned`);
      assert(identifiersNamed(unit, identifier.text).includes(identifier), `${identifier.text} is not found by name`);
    }
    return true;
  },
};
