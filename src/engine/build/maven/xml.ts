import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import { noteStackOverflow } from "../../../java/syntax/index.ts";

export type Element = XmlElement;

export interface Malformed {
  readonly cause: string;
  readonly offset: number;
}

/** The root element, which must have that name. No entity that a document declares is expanded or fetched. */
export function readXml(text: string, rootName: string): Element | Malformed {
  try {
    // Maven knows HTML's entities, and old POMs have them in people's names.
    const { root } = parseXml(text, { ignoreUndefinedEntities: true });
    return root?.name === rootName ? root : { cause: `its root element is not <${rootName}>`, offset: 0 };
  } catch (error) {
    if (error instanceof XmlError) return { cause: "it is not well-formed XML", offset: error.pos };
    if (noteStackOverflow(error)) return { cause: "its elements are nested too deeply", offset: 0 };
    throw error;
  }
}

export function isMalformed(result: Element | Malformed): result is Malformed {
  return !(result instanceof XmlElement);
}

export function childrenOf(element: Element | undefined): Element[] {
  return element?.children.filter((child) => child instanceof XmlElement) ?? [];
}

export function childAt(element: Element | undefined, ...path: readonly string[]): Element | undefined {
  let current = element;
  for (const name of path) {
    current = current?.children.find((child): child is Element => child instanceof XmlElement && child.name === name);
  }
  return current;
}

/** The items of a list such as `<dependencies>`. */
export function listAt(element: Element | undefined, ...path: readonly string[]): Element[] {
  return childrenOf(childAt(element, ...path));
}

/** Absent for an element that is absent or empty. */
export function textAt(element: Element | undefined, ...path: readonly string[]): string | undefined {
  return childAt(element, ...path)?.text.trim() || undefined;
}
