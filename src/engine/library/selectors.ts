import { describeType } from "../../java/model/describe.ts";
import { parseSelector as parse, printSelector as print, type Selector } from "../../java/model/selector.ts";
import { erasure } from "../../java/model/substitution.ts";
import { CONSTRUCTOR } from "../../java/model/symbols.ts";
import { classType, type Type as ModelType } from "../../java/model/types.ts";
import { symbolBehind } from "./behind.ts";
import type { Field, Method, Type } from "./symbols.ts";

export type { Selector } from "../../java/model/selector.ts";

/** Reads a selector in any of its spellings, and throws if the text is none. */
export function parseSelector(text: string): Selector {
  const selector = parse(text);
  if (!selector) throw new Error(`${JSON.stringify(text)} is no selector, such as shop.Cart or shop.Cart#add(int).`);
  return selector;
}

/** "plain" is `shop.Cart#add(int)`, "typed" adds `: void`, and "bracketed" is `<shop.Cart: void add(int)>`. */
export function printSelector(selector: Selector, spelling: "plain" | "typed" | "bracketed" = "plain"): string {
  const { owner, member } = selector;
  if (!member || spelling === "plain") return print(selector);
  if (spelling === "typed") return member.type === undefined ? print(selector) : `${print(selector)}: ${member.type}`;
  if (member.type === undefined)
    throw new Error(
      `${print(selector)} has no bracketed spelling: that needs the field's type or the method's result.`,
    );
  return `<${owner}: ${member.type} ${member.name}${member.parameters ? `(${member.parameters.join(",")})` : ""}>`;
}

/** The selector of a declaration, with names like `shop.Cart.Line`, `shop.Cart$Line` or `shop/Cart$Line`. */
export function selectorOf(symbol: Type | Field | Method, names: "dotted" | "binary" | "vm" = "dotted"): Selector {
  const spell = (written: ModelType): string => {
    const type = erasure(written);
    if (type.kind === "array") return `${spell(type.component)}[]`;
    if (type.kind !== "declared" || names === "dotted" || type.symbol.origin === "missing") return describeType(type);
    return names === "vm" ? type.symbol.binaryName.replaceAll(".", "/") : type.symbol.binaryName;
  };
  const declared = symbolBehind(symbol);
  if (declared.kind === "class") return { owner: spell(classType(declared)) };
  if (declared.kind !== "field" && declared.kind !== "method")
    throw new Error(`${declared.name} has no selector: it is no class, field or method.`);
  const owner = spell(classType(declared.owner));
  if (declared.kind === "field") return { owner, member: { name: declared.name, type: spell(declared.type) } };
  const name = declared.name === CONSTRUCTOR ? declared.owner.name : declared.name;
  return { owner, member: { name, parameters: declared.parameterTypes.map(spell), type: spell(declared.returnType) } };
}
