import { describeSymbol } from "../../java/model/describe.ts";
import { type ClassSymbol, type FieldSymbol, Flag, has, type JavaSymbol } from "../../java/model/symbols.ts";
import { constantOf, invocationOf } from "../../java/resolve/index.ts";
import { type ClassBody, descendants, type Member, type Node } from "../../java/syntax/index.ts";
import type { Editor } from "../editor.ts";
import { placeOf } from "../places.ts";
import type { Project } from "../project/project.ts";
import { refuseMove } from "./into-type.ts";

/** How many methods deep the code that runs at initialization is followed. */
const DEPTH = 4;

/**
 * The member that a static field follows in its new class. A class runs its initializers in order when it is first
 * used (JLS 12.4), so the field must come after what it reads and before what reads it. Refuses where no place will do.
 */
export function placeForField(
  edit: Editor,
  field: FieldSymbol,
  target: ClassSymbol,
  body: ClassBody,
): Member | undefined {
  const { project } = edit;
  const fields = body.members.filter((each) => each.kind === "FieldDeclaration");
  const lastStatic = fields.findLast((each) => isStatic(project, each));
  if (isConstant(project, field)) return lastStatic;
  const refuse = (reason: string): void =>
    refuseMove(
      edit,
      field,
      reason,
      "Give it a constant value, or compute it in a method when it is first needed.",
      target,
    );
  const reads = reachedFrom(project, field.declaration ? [field.declaration] : []);
  const readsFrom = (type: ClassSymbol): FieldSymbol[] =>
    type.fields.filter(
      (each) => each !== field && reads.has(each) && has(each, Flag.static) && !isConstant(project, each),
    );
  const own = initializersOf(project, field.owner).filter((each) => each !== field.declaration?.parent);
  const usedAtHome = reachedFrom(project, own);
  const [partner] = readsFrom(field.owner);
  if (usedAtHome.has(field) && partner)
    refuse(`it and ${describeSymbol(partner)} would be set by two classes that each wait for the other`);
  else if (own.some((each) => each.kind === "InitializerBlock" && reachedFrom(project, [each]).has(field)))
    refuse(`a static block of ${field.owner.name} uses it, and would no longer run before it is read`);

  const initializers = initializersOf(project, target);
  const reader = initializers.find((each) => reachedFrom(project, [each]).has(field));
  const wanted = readsFrom(target);
  const needed = initializers.findLast((each) => {
    const reached = reachedFrom(project, [each]);
    return wanted.some((other) => reached.has(other));
  });
  const isReadEarly = reader && (reader.kind === "EnumConstant" || (needed && needed.start >= reader.start));
  if (isReadEarly) refuse(`${target.name} would read it before it is set`);
  const runsOwnCode = [...reads].some((each) => each.kind === "method" && each.owner.origin === "source");
  if (runsOwnCode && field.declaration) {
    edit.warn({
      code: "initialization-order",
      message: `This initializer will run when ${target.name} is first used, and no longer with ${field.owner.name}.`,
      place: placeOf(field.declaration),
      remedy: "Check that nothing depends on when it runs.",
    });
  }
  if (reader) return body.members[body.members.indexOf(reader) - 1];
  return needed && needed.start > (lastStatic?.start ?? 0) ? needed : lastStatic;
}

function isStatic(project: Project, member: Member): boolean {
  if (member.kind === "InitializerBlock") return member.isStatic;
  const [declarator] = member.kind === "FieldDeclaration" ? member.declarators : [];
  const field = declarator && project.declaredBy(declarator);
  return member.kind === "EnumConstant" || (field?.kind === "field" && has(field, Flag.static));
}

const initializersOf = (project: Project, { declaration }: ClassSymbol): Member[] =>
  declaration?.members.filter((each) => isStatic(project, each)) ?? [];

/** JLS 4.12.4. */
function isConstant(project: Project, field: FieldSymbol): boolean {
  const { declaration, type } = field;
  const value = declaration?.kind === "VariableDeclarator" ? declaration.initializer : undefined;
  const isPlain =
    type.kind === "primitive" || (type.kind === "declared" && type.symbol.binaryName === "java.lang.String");
  return !!value && isPlain && has(field, Flag.final) && constantOf(project.contextOf(value), value) !== undefined;
}

/** The fields and methods that some code uses when it runs, through the methods and constructors that it calls. */
function reachedFrom(project: Project, roots: readonly Node[]): Set<JavaSymbol> {
  const reached = new Set<JavaSymbol>();
  let level = roots;
  for (let depth = 0; depth <= DEPTH && level.length > 0; depth++) {
    level = level
      .flatMap((root) => [root, ...descendants(root)].filter((node) => !isDeferred(node, root)))
      .flatMap((node) => {
        if (node.kind === "Identifier") return project.bind(node).symbols;
        const isCreation = node.kind === "NewObject" || node.kind === "EnumConstant" || node.kind === "ConstructorCall";
        return isCreation ? invocationOf(project.contextOf(node), node).binding.symbols : [];
      })
      .flatMap((symbol) => {
        const isNew = !reached.has(symbol);
        reached.add(symbol);
        return (isNew && symbol.kind === "method" && symbol.declaration?.body) || [];
      });
  }
  return reached;
}

/** A lambda's body, or a method of an anonymous class, does not run where it is written. */
function isDeferred(node: Node, root: Node): boolean {
  if (node === root || !node.parent) return false;
  const { kind } = node.parent;
  return (node.parent !== root && (kind === "Lambda" || kind === "MethodDeclaration")) || isDeferred(node.parent, root);
}
