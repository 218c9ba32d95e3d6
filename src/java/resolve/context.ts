import type { ClassPath } from "../model/class-path.ts";
import { type LombokConfig, lombokConfigs, type ReadFile } from "../model/lombok/config.ts";
import { Expansion } from "../model/lombok/expansion.ts";
import type { SourceEnvironment } from "../model/source/environment.ts";
import { SourceClass } from "../model/source/source-class.ts";
import { typeVariable } from "../model/substitution.ts";
import type { AnnotationUse, ClassSymbol, LocalSymbol } from "../model/symbols.ts";
import type { ClassType, Type, TypeVariable } from "../model/types.ts";
import {
  type Annotation,
  type ClassBody,
  type CompilationUnit,
  type Lambda,
  type NamedType,
  type Node,
  nameText,
  type TypeNode,
  type TypeParameter,
  unitOf,
} from "../syntax/index.ts";
import type { Binding } from "./binding.ts";
import { annotationUse } from "./constants.ts";
import { anonymousSupertype } from "./creation.ts";
import type { Instantiation } from "./inference/instantiation.ts";
import type { Invocation } from "./invocations.ts";
import { resolveClass, resolveType } from "./type-names.ts";

/** The meaning of a set of source files. Trees can be shared between programs; symbols cannot. */
export class Program {
  readonly lombokConfigOf: (path: string) => LombokConfig;
  readonly #classPathOf: (unit: CompilationUnit) => ClassPath;
  readonly #contexts = new Map<CompilationUnit, Context>();

  constructor(classPathOf: (unit: CompilationUnit) => ClassPath, readFile: ReadFile = (): undefined => undefined) {
    this.lombokConfigOf = lombokConfigs(readFile);
    this.#classPathOf = classPathOf;
  }

  contextOf(node: Node): Context {
    const unit = unitOf(node);
    return remember(this.#contexts, unit, () => new Context(this, unit, this.#classPathOf(unit)));
  }
}

/** What has been worked out so far about one file. */
export class Context implements SourceEnvironment {
  readonly program: Program;
  readonly unit: CompilationUnit;
  readonly classPath: ClassPath;
  readonly packageName: string;
  readonly lombok: Expansion | undefined;
  readonly bindings = new Map<Node, Binding>();
  readonly fileScope = new Map<string, Binding | undefined>();
  readonly types = new Map<Node, Type>();
  readonly invocations = new Map<Node, Invocation>();
  readonly instantiations = new Map<Node, Instantiation>();
  readonly lambdaParameters = new Map<Lambda, readonly Type[]>();
  /** The questions being answered, since code that does not compile can make one depend on itself. */
  readonly underway = new Set<Node>();
  readonly #classes = new Map<ClassBody, ClassSymbol>();
  readonly #typeVariables = new Map<TypeParameter, TypeVariable>();
  readonly #locals = new Map<Node, LocalSymbol>();

  constructor(program: Program, unit: CompilationUnit, classPath: ClassPath) {
    this.program = program;
    this.unit = unit;
    this.classPath = classPath;
    this.packageName = unit.package ? nameText(unit.package.name) : "";
    this.lombok = mentionsLombok(unit)
      ? new Expansion(this, program.lombokConfigOf(unit.path), (symbol) =>
          symbol instanceof SourceClass ? symbol.writtenMembers() : undefined,
        )
      : undefined;
  }

  classOf(body: ClassBody): ClassSymbol {
    return remember(this.#classes, body, () => new SourceClass(this, body, this.enclosingClass(body)));
  }

  /** The innermost class whose braces hold the node. */
  enclosingClass(node: Node): ClassSymbol | undefined {
    for (let outer = node.parent; outer; outer = outer.parent) {
      if (outer.kind === "ClassBody") return this.classOf(outer);
    }
    return undefined;
  }

  /** Innermost first. */
  enclosingClasses(node: Node): ClassSymbol[] {
    const classes: ClassSymbol[] = [];
    for (let each = this.enclosingClass(node); each; each = each.enclosing) classes.push(each);
    return classes;
  }

  typeVariableOf(declaration: TypeParameter): TypeVariable {
    return remember(this.#typeVariables, declaration, () =>
      typeVariable({ name: declaration.name.text, declaration }, () =>
        declaration.bounds.length > 0
          ? declaration.bounds.map((bound) => this.resolveType(bound))
          : [this.classPath.object],
      ),
    );
  }

  localOf(declaration: LocalSymbol["declaration"]): LocalSymbol {
    return remember(this.#locals, declaration, () => ({ kind: "local", name: declaration.name.text, declaration }));
  }

  resolveClass(node: NamedType): ClassSymbol {
    return resolveClass(this, node);
  }

  resolveType(node: TypeNode): Type {
    return resolveType(this, node);
  }

  resolveAnnotation(node: Annotation): AnnotationUse {
    return annotationUse(this, node);
  }

  anonymousSupertype(body: ClassBody): { readonly symbol: ClassSymbol; type(): ClassType } {
    return anonymousSupertype(this, body);
  }

  /** Answers a question about a node, or gives the fallback where answering it asks the same question again. */
  guarded<Answer>(node: Node, fallback: Answer, answer: () => Answer): Answer {
    if (this.underway.has(node)) return fallback;
    this.underway.add(node);
    try {
      return answer();
    } finally {
      this.underway.delete(node);
    }
  }
}

const lombokUsers = new WeakMap<CompilationUnit, boolean>();

/** A tree may be in hundreds of programs, one after another. */
function mentionsLombok(unit: CompilationUnit): boolean {
  const isUser = lombokUsers.get(unit) ?? unit.text.includes("lombok");
  lombokUsers.set(unit, isUser);
  return isUser;
}

/** Working an answer out may ask for it again, by way of an enclosing lambda. The first one to be stored stays. */
export function remember<Key, Value>(table: Map<Key, Value>, key: Key, compute: () => Value): Value {
  const known = table.get(key);
  if (known !== undefined) return known;
  const computed = compute();
  const first = table.get(key) ?? computed;
  table.set(key, first);
  return first;
}
