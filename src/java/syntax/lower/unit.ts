import { isList, slotsOf } from "../children.ts";
import { JavaSyntaxError, LIMITS } from "../errors.ts";
import { type Cst, each, get, has, incomplete, Misplaced, NONE, nth, optional } from "../parser/cst.ts";
import { read } from "../parser/parser.ts";
import { type Source, translate } from "../text/source.ts";
import type {
  CompilationUnit,
  ImportDeclaration,
  Member,
  ModuleDeclaration,
  ModuleDirective,
  Node,
  PackageDeclaration,
} from "../tree.ts";
import { make, qualifiedName } from "./build.ts";
import { collectMembers } from "./declarations.ts";
import { annotationsOf } from "./types.ts";
import { modifiersOf } from "./variables.ts";

const sources = new WeakMap<CompilationUnit, Source>();

/**
 * Parses the file's outline. Methods, blocks and the initializers of fields are parsed when they are first read. `isPlain` says
 * that the text is known to be printable ASCII and white space.
 */
export function parseUnit(path: string, text: string, isPlain = false): CompilationUnit {
  return readUnit(path, text, isPlain, true);
}

/** Parses all of the file, only to throw what is wrong with it. */
export function checkSyntax(path: string, text: string, isPlain = false): void {
  readAll(readUnit(path, text, isPlain, false));
}

/** Unlike `walk`, this does not put the children in order, which would add to every run of the hook. */
function readAll(node: Node): void {
  const slots = slotsOf(node);
  for (let at = 0; at < slots.length; at++) {
    const slot = slots[at];
    if (isList(slot)) slot.forEach(readAll);
    else if (slot !== undefined) readAll(slot);
  }
}

function readUnit(path: string, text: string, isPlain: boolean, defersMethods: boolean): CompilationUnit {
  if (text.length > LIMITS.fileSize) {
    const message = `The file is longer than ${LIMITS.fileSize.toLocaleString("en")} characters.`;
    throw new JavaSyntaxError({ path, text }, 0, message, "limit");
  }
  const source = translate(text, path, isPlain);
  const whole = {
    source,
    rule: "compilationUnit",
    from: 0,
    to: source.code.length,
    inSwitchExpression: false,
    lastBlock: undefined,
    defersMethods,
  };
  const parsed = read(whole, (cst) => unit(nth(cst, 0), path, text));
  sources.set(parsed, source);
  return parsed;
}

export function sourceOf(unit: CompilationUnit): Source {
  return sources.get(unit) ?? translate(unit.text, unit.path);
}

function unit(cst: Cst, path: string, text: string): CompilationUnit {
  const members: Member[] = [];
  for (const child of cst.children) if (child.name === "typeDeclaration") collectMembers(child, members);
  const types = members.filter((member) => member.kind === "TypeDeclaration");
  const stray = members.find((member) => member.kind !== "TypeDeclaration");
  const declared = optional(cst, "packageDeclaration", packageDeclaration);
  // JLS 7.3
  if (stray && declared) throw new Misplaced(stray, "In a file with a package, a field or method must be in a class.");
  const [first] = members;
  const final = members.at(-1);
  return make({
    kind: "CompilationUnit",
    parent: undefined,
    start: 0,
    end: text.length,
    path,
    text,
    package: declared,
    imports: cst.children.filter((child) => has(child, "Import")).map(importDeclaration),
    types: stray ? NONE : types,
    implicitClass:
      stray &&
      first &&
      final &&
      make({ kind: "ClassBody", parent: undefined, start: first.start, end: final.end, members }),
    module: optional(cst, "moduleDeclaration", moduleDeclaration),
  });
}

function packageDeclaration(cst: Cst): PackageDeclaration {
  return make({
    kind: "PackageDeclaration",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    annotations: modifiersOf(cst).annotations,
    name: qualifiedName(cst),
  });
}

function importDeclaration(cst: Cst): ImportDeclaration {
  return make({
    kind: "ImportDeclaration",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    form: has(cst, "Static") ? "static" : has(cst, "Module") ? "module" : "type",
    name: qualifiedName(get(cst, "packageOrTypeName")),
    onDemand: has(cst, "Star"),
  });
}

function moduleDeclaration(cst: Cst): ModuleDeclaration {
  return make({
    kind: "ModuleDeclaration",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    annotations: annotationsOf(cst),
    open: has(cst, "Open"),
    name: qualifiedName(cst),
    directives: each(cst, "moduleDirective", (choice) => directive(nth(choice, 0))),
  });
}

function directive(cst: Cst): ModuleDirective {
  const [name, ...targets] = cst.children.filter((child) => child.name.endsWith("Name")).map(qualifiedName);
  return make({
    kind: "ModuleDirective",
    parent: undefined,
    start: cst.start,
    end: cst.end,
    form: nth(cst, 0).image as ModuleDirective["form"],
    modifiers: modifiersOf(cst).modifiers,
    name: name ?? incomplete(cst),
    targets,
  });
}
