import { type Cst, each, type Fragment, find, firstToken, get, NONE, nth, optional } from "../parser/cst.ts";
import { read } from "../parser/parser.ts";
import type { Identifier, MethodDeclaration, ReceiverParameter } from "../tree.ts";
import { adopt, identifier, LazyNode, make } from "./build.ts";
import { initializer } from "./expressions.ts";
import { block } from "./statements.ts";
import { annotationsOf, dimensionsOf, namedType, type, typeLevel, typeParametersOf } from "./types.ts";
import { modifiersOf, parameter } from "./variables.ts";

/** All that a method has besides its name. */
type Parts = Pick<
  MethodDeclaration,
  | "modifiers"
  | "annotations"
  | "typeParameters"
  | "result"
  | "receiver"
  | "parameters"
  | "dimensions"
  | "throws"
  | "defaultValue"
  | "body"
>;

/** A method, a constructor or an annotation's element. */
export function method(cst: Cst): MethodDeclaration {
  return new Method(cst);
}

class Method extends LazyNode implements MethodDeclaration {
  readonly kind = "MethodDeclaration";
  readonly form: MethodDeclaration["form"];
  readonly name: Identifier;
  #pending: Fragment | undefined;
  #known: Parts | undefined;

  constructor(cst: Cst) {
    super(cst);
    const isCompact = cst.name === "compactConstructorDeclaration";
    this.form = isCompact ? "compact-constructor" : cst.name === "constructorDeclaration" ? "constructor" : "method";
    this.name = adopt(this, identifier(cst.deferred ? nth(cst, 0) : nameIn(declaratorOf(cst))));
    this.#pending = cst.deferred;
    if (!cst.deferred) this.#known = partsOf(cst, this);
  }

  get #parts(): Parts {
    this.#known ??= read(this.#pending as Fragment, (cst) => partsOf(cst, this));
    this.#pending = undefined;
    return this.#known;
  }

  get modifiers(): Parts["modifiers"] {
    return this.#parts.modifiers;
  }

  get annotations(): Parts["annotations"] {
    return this.#parts.annotations;
  }

  get typeParameters(): Parts["typeParameters"] {
    return this.#parts.typeParameters;
  }

  get result(): Parts["result"] {
    return this.#parts.result;
  }

  get receiver(): Parts["receiver"] {
    return this.#parts.receiver;
  }

  get parameters(): Parts["parameters"] {
    return this.#parts.parameters;
  }

  get dimensions(): Parts["dimensions"] {
    return this.#parts.dimensions;
  }

  get throws(): Parts["throws"] {
    return this.#parts.throws;
  }

  get defaultValue(): Parts["defaultValue"] {
    return this.#parts.defaultValue;
  }

  get body(): Parts["body"] {
    return this.#parts.body;
  }
}

function declaratorOf(cst: Cst): Cst {
  return find(find(cst, "methodHeader"), "methodDeclarator") ?? find(cst, "constructorDeclarator") ?? cst;
}

const nameIn = (declarator: Cst): Cst =>
  find(declarator, "Identifier") ?? firstToken(get(declarator, "simpleTypeName"));

function partsOf(cst: Cst, owner: MethodDeclaration): Parts {
  const { modifiers, annotations } = modifiersOf(cst);
  const header = find(cst, "methodHeader") ?? cst;
  const declarator = declaratorOf(cst);
  const result = find(header, "result") ?? find(header, "unannType");
  const body = find(cst, "constructorBody") ?? find(find(cst, "methodBody"), "block");
  return {
    modifiers: adopt(owner, modifiers),
    annotations: adopt(owner, annotations),
    typeParameters: adopt(owner, typeParametersOf(owner.form === "method" ? header : declarator)),
    result: adopt(owner, result && type(result, annotationsOf(header))),
    receiver: adopt(owner, optional(declarator, "receiverParameter", receiver)),
    parameters: adopt(owner, each(find(declarator, "formalParameterList"), "formalParameter", parameter)),
    dimensions: adopt(owner, dimensionsOf(declarator)),
    throws: adopt(owner, each(find(find(header, "throws"), "exceptionTypeList"), "exceptionType", namedType)),
    defaultValue: adopt(owner, optional(find(cst, "defaultValue"), "elementValue", initializer)),
    body: adopt(owner, body && block(body)),
  };
}

function receiver(cst: Cst): ReceiverParameter {
  return make({
    kind: "ReceiverParameter",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    type: type(get(cst, "unannType"), annotationsOf(cst)),
    qualifier: optional(cst, "Identifier", (name) => typeLevel(undefined, NONE, identifier(name), undefined)),
  });
}
