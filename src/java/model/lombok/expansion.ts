import type { SourceEnvironment } from "../source/environment.ts";
import { type ClassSymbol, Flag, has } from "../symbols.ts";
import { PRIMITIVES, type Type } from "../types.ts";
import { addAccessors } from "./accessors.ts";
import { annotationOn } from "./annotations.ts";
import { addBuilders } from "./builder.ts";
import type { LombokConfig } from "./config.ts";
import { addConstructors } from "./constructors.ts";
import { Draft, type Site } from "./draft.ts";
import { addFieldNames } from "./field-names.ts";
import type { Members } from "./generated.ts";
import { addLogger } from "./loggers.ts";
import { addSuperBuilder } from "./super-builder.ts";

/** The classes of one file as Lombok leaves them. */
export class Expansion implements Site {
  readonly environment: SourceEnvironment;
  readonly config: LombokConfig;
  readonly #writtenIn: (symbol: ClassSymbol) => Members | undefined;
  readonly #drafts = new Map<ClassSymbol, Draft>();

  constructor(
    environment: SourceEnvironment,
    config: LombokConfig,
    writtenIn: (symbol: ClassSymbol) => Members | undefined,
  ) {
    this.environment = environment;
    this.config = config;
    this.#writtenIn = writtenIn;
  }

  draftOf(symbol: ClassSymbol): Draft | undefined {
    // A partly written builder gets the rest from the annotations of the class around it.
    if (symbol.nesting === "member" && symbol.enclosing) this.draftOf(symbol.enclosing);
    const known = this.#drafts.get(symbol);
    if (known) return known;
    const written = this.#writtenIn(symbol);
    if (!written) return undefined;
    const draft = new Draft(this, symbol, written);
    this.#drafts.set(symbol, draft);
    for (const step of STEPS) step(draft);
    return draft;
  }
}

/** In Lombok's order, since what one step adds can keep a later one from adding it. */
const STEPS = [addBuilders, addSuperBuilder, addConstructors, addAccessors, addObjectMethods, addLogger, addFieldNames];

function addObjectMethods(draft: Draft): void {
  const { owner, header } = draft;
  const { classPath } = draft.site.environment;
  if (annotationOn(header, "ToString", "Data", "Value")) {
    draft.offer("toString", { flags: Flag.public, result: () => classPath.type("java.lang.String") });
  }
  const isWritten = draft.rivals("equals", 1).length > 0 || draft.rivals("hashCode", 0).length > 0;
  if (isWritten || !annotationOn(header, "EqualsAndHashCode", "Data", "Value")) return;
  const test = { parameters: [(): Type => classPath.object], result: (): Type => PRIMITIVES.boolean };
  draft.offer("equals", { ...test, flags: Flag.public });
  draft.offer("hashCode", { flags: Flag.public, result: () => PRIMITIVES.int });
  if (!has(owner, Flag.final) || header?.superclass) draft.offer("canEqual", { ...test, flags: Flag.protected });
}
