import { type Cst, each, type Fragment, find, firstToken, get, has, last, NONE, optional } from "../parser/cst.ts";
import { read } from "../parser/parser.ts";
import type {
  Annotation,
  ClassBody,
  EnumConstant,
  Expression,
  Identifier,
  Member,
  TypeDeclaration,
  TypeForm,
} from "../tree.ts";
import { adopt, identifier, LazyNode, make } from "./build.ts";
import { argumentList } from "./expressions.ts";
import { method } from "./methods.ts";
import { block } from "./statements.ts";
import { namedType, type, typeParametersOf } from "./types.ts";
import { declaratorsOf, modifiersOf, parameter } from "./variables.ts";

const FORMS: Readonly<Record<string, TypeForm>> = {
  normalClassDeclaration: "class",
  enumDeclaration: "enum",
  recordDeclaration: "record",
  normalInterfaceDeclaration: "interface",
  annotationInterfaceDeclaration: "annotation",
};

export function typeDeclaration(cst: Cst): TypeDeclaration {
  const { modifiers, annotations } = modifiersOf(cst);
  const rest = last(cst);
  const supertypes = find(rest, "classImplements") ?? find(rest, "interfaceExtends");
  return make({
    kind: "TypeDeclaration",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    modifiers,
    annotations,
    form: FORMS[rest.name] as TypeForm,
    name: identifier(firstToken(get(rest, "typeIdentifier"))),
    typeParameters: typeParametersOf(rest),
    components: each(find(find(rest, "recordHeader"), "recordComponentList"), "recordComponent", parameter),
    superclass: optional(rest, "classExtends", namedType),
    interfaces: each(find(supertypes, "interfaceTypeList"), "interfaceType", namedType),
    permits: each(find(rest, "classPermits") ?? find(rest, "interfacePermits"), "typeName", namedType),
    body: classBody(last(rest)),
  });
}

export function classBody(cst: Cst): ClassBody {
  return make({
    kind: "ClassBody",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    members: collectMembers(cst, []),
  });
}

/** Adds the declarations at or under the node, looking through the rules that only choose or list them. */
export function collectMembers(cst: Cst, members: Member[]): Member[] {
  const found = member(cst);
  if (found) members.push(found);
  else for (const child of cst.children) collectMembers(child, members);
  return members;
}

function member(cst: Cst): Member | undefined {
  switch (cst.name) {
    case "classDeclaration":
    case "interfaceDeclaration":
      return typeDeclaration(cst);
    case "fieldDeclaration":
    case "constantDeclaration": {
      const { modifiers, annotations } = modifiersOf(cst);
      return make({
        kind: "FieldDeclaration",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        modifiers,
        annotations,
        type: type(get(cst, "unannType")),
        declarators: declaratorsOf(cst),
      });
    }
    case "methodDeclaration":
    case "interfaceMethodDeclaration":
    case "annotationInterfaceElementDeclaration":
    case "constructorDeclaration":
    case "compactConstructorDeclaration":
      return method(cst);
    case "instanceInitializer":
    case "staticInitializer":
      return make({
        kind: "InitializerBlock",
        parent: undefined,
        start: cst.start,
        end: cst.end,
        isStatic: has(cst, "Static"),
        body: block(last(cst)),
      });
    case "enumConstant":
      return new Constant(cst);
    default:
      return undefined;
  }
}

class Constant extends LazyNode implements EnumConstant {
  readonly kind = "EnumConstant";
  readonly annotations: readonly Annotation[];
  readonly name: Identifier;
  readonly #pendingArguments: Fragment | undefined;
  readonly #pendingBody: Fragment | undefined;
  #arguments: readonly Expression[] | undefined;
  #body: ClassBody | undefined;

  constructor(cst: Cst) {
    super(cst);
    this.annotations = adopt(this, modifiersOf(cst).annotations);
    this.name = adopt(this, identifier(get(cst, "Identifier")));
    this.#pendingArguments = find(cst, "argumentList")?.deferred;
    this.#pendingBody = find(cst, "classBody")?.deferred;
  }

  get arguments(): readonly Expression[] {
    this.#arguments ??= this.#pendingArguments ? adopt(this, read(this.#pendingArguments, argumentList)) : NONE;
    return this.#arguments;
  }

  get body(): ClassBody | undefined {
    this.#body ??= this.#pendingBody && adopt(this, read(this.#pendingBody, classBody));
    return this.#body;
  }
}
