import { declaredName, type JavaSymbol } from "../../java/model/symbols.ts";
import { type Identifier, identifiersNamed, nodeAt, unitOf } from "../../java/syntax/index.ts";
import { type Change, type Edit, NO_CHANGE } from "../change.ts";
import type { Arrival } from "../editing/passages.ts";
import { isJava } from "../file-kinds.ts";
import { placeOf, placeOfSymbol } from "../places.ts";
import type { Place } from "../problem.ts";
import type { Project } from "../project/project.ts";
import { type Anchor, anchorOf, identifierOf, keyOfAnchor, type Shift, shiftOf } from "./anchors.ts";
import { referentOf, symbolIn } from "./referents.ts";
import { type Use, useOf } from "./uses.ts";

/** A change as verification mends it: the project so far, and where each watched name stands in it. */
export class Draft {
  readonly before: Project;
  project: Project;
  shift: Shift = (anchor) => anchor;
  readonly #uses = new Map<Identifier, Use>();
  readonly #forgotten = new Set<Identifier>();
  /** For a file of the draft, the other files that its code comes from. */
  readonly #sources: readonly { readonly from: string; readonly to: string }[];
  #identifiers = new Map<Identifier, Identifier | undefined>();

  /** `touched` are the names that the change writes anew. Any other name that it overwrites is gone. */
  constructor(
    before: Project,
    { change, arrivals }: { readonly change: Change; readonly arrivals: readonly Arrival[] },
    uses: readonly Use[],
    touched: ReadonlySet<Identifier>,
  ) {
    this.before = before;
    this.project = before;
    this.#sources = [...change.moves, ...arrivals.map(({ passage, path }) => ({ from: passage.path, to: path }))];
    for (const use of uses) this.#uses.set(use.identifier, use);
    const isLost = lossesOf(change);
    const arrives = ({ path, offset }: Anchor): boolean =>
      arrivals.some(({ passage }) => passage.path === path && passage.start <= offset && offset < passage.end);
    this.#isLost = (anchor) => isLost(anchor) && !arrives(anchor);
    this.forget((use) => !touched.has(use.identifier) && this.#isLost(use.anchor));
    this.#apply(change, arrivals);
  }

  #isLost: (anchor: Anchor) => boolean;

  get uses(): Use[] {
    return [...this.#uses.values()];
  }

  /** Watches one more name of the original code, from now on. */
  watch(identifier: Identifier): void {
    const use = useOf(this.before, identifier);
    const isKnown = this.#uses.has(use.identifier) || this.#forgotten.has(use.identifier);
    if (!isKnown && !this.#isLost(use.anchor)) this.#uses.set(use.identifier, use);
  }

  forget(test: (use: Use) => boolean): void {
    for (const use of this.uses.filter(test)) {
      this.#uses.delete(use.identifier);
      this.#forgotten.add(use.identifier);
    }
  }

  /** Edits the draft. Text that is replaced takes the names in it along. */
  edit(edits: readonly Edit[]): void {
    if (edits.length === 0) return;
    const change = { ...NO_CHANGE, edits };
    const [wasLost, isLost, shift] = [this.#isLost, lossesOf(change), this.shift];
    this.forget((use) => isLost(shift(use.anchor)));
    this.#isLost = (anchor) => wasLost(anchor) || isLost(shift(anchor));
    this.#apply(change, []);
  }

  #apply(written: Change, arrivals: readonly Arrival[]): void {
    const { workspace } = this.project;
    const edits = written.edits.map((edit) => ({ ...edit, text: workspace.encodable(edit.path, edit.text) }));
    const change = { ...written, edits };
    const [earlier, inPlace, next] = [this.shift, shiftOf(change), shiftOf(change, arrivals)];
    this.shift = (anchor) => next(earlier(anchor));
    this.project = this.project.after(change);
    this.#identifiers = new Map();
    // Every edited region must parse.
    const edited = edits.map(({ path, start }) => inPlace({ path, offset: start }));
    for (const { path, offset } of [...edited, ...change.created.map(({ path }) => ({ path, offset: 0 }))]) {
      if (isJava(path) && this.project.workspace.has(path)) nodeAt(this.project.unit(path), offset);
    }
  }

  /** A name of the original code as it stands in the draft. */
  now(original: Identifier): Identifier | undefined {
    if (!this.#identifiers.has(original))
      this.#identifiers.set(original, identifierOf(this.project, this.shift(anchorOf(original))));
    return this.#identifiers.get(original);
  }

  symbolNow(original: JavaSymbol): JavaSymbol | undefined {
    return symbolIn(this.project, referentOf(original), this.shift);
  }

  /** The name in the user's files that a name of the draft comes from. */
  originOf(name: Identifier): Identifier | undefined {
    const { path } = unitOf(name);
    const key = keyOfAnchor(anchorOf(name));
    const leadsThere = (each: Identifier): boolean => keyOfAnchor(this.shift(anchorOf(each))) === key;
    const paths = [path, ...this.#sources.flatMap(({ from, to }) => (to === path ? [from] : []))];
    const namesakes = paths
      .filter((each) => this.before.workspace.has(each))
      .flatMap((each) => identifiersNamed(this.before.unit(each), name.text));
    return namesakes.find(leadsThere) ?? [...this.#uses.keys()].find(leadsThere);
  }

  readonly placeOf = (name: Identifier): Place | undefined => {
    const origin = this.originOf(name);
    return origin && placeOf(origin);
  };

  /** A symbol of the draft as the user's files have it. */
  original(symbol: JavaSymbol): JavaSymbol {
    const name = "declaration" in symbol && symbol.declaration ? declaredName(symbol) : undefined;
    const origin = name && this.originOf(name);
    return (origin && this.before.declaredBy(origin.parent)) || symbol;
  }

  placeOfSymbol(symbol: JavaSymbol): Place | undefined {
    const name = declaredName(symbol) ?? ("owner" in symbol ? declaredName(symbol.owner) : undefined);
    return (name && this.placeOf(name)) ?? placeOfSymbol(symbol);
  }
}

function lossesOf({ edits, deleted }: Change): (anchor: Anchor) => boolean {
  const replaced = new Map<string, Edit[]>();
  for (const edit of edits.filter(({ start, end }) => end > start)) {
    if (!replaced.has(edit.path)) replaced.set(edit.path, []);
    replaced.get(edit.path)?.push(edit);
  }
  return ({ path, offset }) =>
    deleted.includes(path) || !!replaced.get(path)?.some(({ start, end }) => start <= offset && offset < end);
}
