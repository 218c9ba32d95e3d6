import type { Node } from "../../java/syntax/index.ts";
import type { CodemodContext } from "../library/context.ts";
import { noteStackOverflow } from "./stack.ts";

/** A call that a codemod made. The stack of `site` leads to its line. */
export interface Call {
  readonly node: Node | undefined;
  readonly site: Error;
}

/** Follows a user's codemod through one run, so that a fault can be traced to its line and to the Java at hand. */
export class Trail {
  /** What it is looping over, or what it last asked about in this turn of the loop. */
  node: Node | undefined;
  readonly edits: Call[] = [];
  /** The call from which each error came. An error's own stack may end before it reaches the codemod. */
  readonly failedCalls = new Map<unknown, Error>();

  watch<Options>(context: CodemodContext<Options>): CodemodContext<Options> {
    const { project, select, edit } = context;
    return {
      ...context,
      project: this.#calls(project, false),
      select: this.#calls(select, false),
      edit: this.#calls(edit, true),
    };
  }

  #calls<Api extends object>(api: Api, isEdit: boolean): Api {
    return new Proxy(api, {
      get: (_api, key): unknown => {
        const member: unknown = Reflect.get(api, key);
        if (typeof member !== "function") return member;
        return (...args: unknown[]): unknown => {
          const subject: unknown = Array.isArray(args[0]) ? args[0][0] : args[0];
          const node = nodeOf(subject);
          // A symbol may be declared far from the use that the codemod is looking at.
          this.node = isNode(subject) ? subject : (this.node ?? node);
          if (isEdit && key !== "report" && key !== "fix") this.edits.push({ node, site: new Error() });
          try {
            return this.#loops(Reflect.apply(member, api, args));
          } catch (error) {
            noteStackOverflow(error);
            if (!this.failedCalls.has(error)) this.failedCalls.set(error, new Error());
            throw error;
          }
        };
      },
    });
  }

  /** A list notes each item that is read from it, and so do the lists that `flatMap` or `filter` make of it. */
  #loops(list: unknown): unknown {
    if (!Array.isArray(list)) return list;
    return new Proxy(list, {
      get: (_list, key, watched): unknown => {
        if (key === Symbol.iterator) return () => this.#items(list);
        const member: unknown = Reflect.get(list, key);
        this.node = nodeOf(member) ?? this.node;
        if (typeof member !== "function" || key === "constructor") return member;
        return (...args: unknown[]): unknown => {
          const outer = this.node;
          const result: unknown = Reflect.apply(member, watched, args);
          this.node = outer;
          return this.#loops(result);
        };
      },
    });
  }

  *#items(list: readonly unknown[]): Generator<unknown> {
    const outer = this.node;
    for (const item of list) {
      this.node = nodeOf(item) ?? outer;
      yield item;
    }
    this.node = outer;
  }
}

/** A node, or a symbol's declaration. */
function nodeOf(value: unknown): Node | undefined {
  if (isNode(value)) return value;
  const declaration = typeof value === "object" && value !== null && "declaration" in value && value.declaration;
  return isNode(declaration) ? declaration : undefined;
}

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "getDescendants" in value;
}
