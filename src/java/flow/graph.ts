import { childrenOf, type Expression, isLoop, type Node, type Statement, type SwitchCase } from "../syntax/index.ts";

/** One thing that happens. An expression is "evaluated" once all its parts are. */
export type Event =
  | { readonly kind: "join" }
  | { readonly kind: "evaluated"; readonly node: Node }
  /** A condition that is no `!`, `&&` or `||` has turned out so. */
  | { readonly kind: "branch"; readonly node: Expression; readonly outcome: boolean }
  /** A choice or a condition takes its value from a part, or has this one. */
  | { readonly kind: "result"; readonly node: Expression; readonly from: Expression | boolean };

export interface Step {
  /** Steps come in the order of the code, which suits a forward analysis. */
  readonly index: number;
  readonly event: Event;
  readonly next: Step[];
}

/** The steps from which control comes. None where code cannot be reached. */
type Flow = readonly Step[];

/** A statement that a jump can leave: a target, or a `finally` that the jump has to pass through. */
interface Frame {
  readonly node: Node;
  readonly breaks: Step[];
  readonly continues: Step[];
  /** For a `finally`: where its copy for jumps and exceptions starts, and the jumps that go on from its end. */
  readonly detour?: { readonly entry: Step; readonly jumps: Jump[] };
}

type Jump = (frame: Frame) => Step[] | undefined;

export class GraphTooLarge extends Error {}

/**
 * The control flow of a body, with a lambda's body as a dead end at the place that makes it. Inside `try`, any step may
 * throw. Only literal conditions rule a path out.
 */
export function graphOf(body: Node, limit: number): readonly Step[] {
  const builder = new Builder(limit);
  builder.run(body, builder.step({ kind: "join" }, []));
  return builder.steps;
}

class Builder {
  readonly steps: Step[] = [];
  readonly #limit: number;
  #frames: Frame[] = [];
  #handler: Step | undefined;

  constructor(limit: number) {
    this.#limit = limit;
  }

  step(event: Event, from: Flow): [Step] {
    if (this.steps.length >= this.#limit) throw new GraphTooLarge();
    const step = { index: this.steps.length, event, next: this.#handler ? [this.#handler] : [] };
    this.steps.push(step);
    link(from, step);
    return [step];
  }

  #all(nodes: readonly (Node | undefined)[], from: Flow): Flow {
    return nodes.reduce((flow, node) => (node ? this.run(node, flow) : flow), from);
  }

  #join(from: Flow): [Step] {
    return this.step({ kind: "join" }, from);
  }

  run(node: Node, from: Flow): Flow {
    const done = (flow: Flow): Flow => this.step({ kind: "evaluated", node }, flow);
    switch (node.kind) {
      case "Block":
        return this.#all(node.statements, from);
      case "If": {
        const [yes, no] = this.#condition(node.condition, from);
        return this.#join([...this.run(node.consequence, yes), ...this.#all([node.alternative], no)]);
      }
      case "While":
      case "Do":
      case "For":
      case "ForEach":
        return this.#loop(node, from);
      case "Labeled":
        return this.#framed(node, () => this.run(node.body, from));
      case "Break":
      case "Continue":
      case "Yield":
      case "Return":
        return this.#leave(node, from);
      case "Throw":
        done(this.run(node.expression, from));
        return [];
      case "Assert": {
        const [yes, no] = this.#condition(node.condition, from);
        this.#all([node.detail], no);
        // Assertions may be off.
        return this.#join([...from, ...yes]);
      }
      case "Synchronized":
        return this.run(node.body, done(this.run(node.lock, from)));
      case "Try":
        return this.#try(node, from);
      case "SwitchStatement":
      case "SwitchExpression":
        return this.#switch(node, from);
      case "Conditional": {
        const [yes, no] = this.#condition(node.condition, from);
        return done([...this.#result(node, node.consequence, yes), ...this.#result(node, node.alternative, no)]);
      }
      case "Lambda":
        this.#apart(() => this.run(node.body, this.#join(from)));
        return done(from);
      case "Assignment":
        // A plain variable on the left is not read.
        return done(
          this.#all(
            node.operator === "=" && node.target.kind === "Identifier" ? [node.value] : [node.target, node.value],
            from,
          ),
        );
      default: {
        if (!isLogical(node)) return isOpaque(node) ? from : done(this.#all(partsOf(node), from));
        const [yes, no] = this.#condition(node, from);
        return done([
          ...this.step({ kind: "result", node, from: true }, yes),
          ...this.step({ kind: "result", node, from: false }, no),
        ]);
      }
    }
  }

  #result(node: Expression, part: Expression, from: Flow): Flow {
    return this.step({ kind: "result", node, from: part }, this.run(part, from));
  }

  #condition(node: Expression, from: Flow): [yes: Flow, no: Flow] {
    if (node.kind === "Parenthesized") return this.#condition(node.expression, from);
    if (node.kind === "Literal") return node.text === "true" ? [from, []] : [[], from];
    if (node.kind === "Unary" && node.operator === "!") {
      const [yes, no] = this.#condition(node.operand, from);
      return [no, yes];
    }
    if (node.kind === "Binary" && isLogical(node)) {
      const [yes, no] = this.#condition(node.left, from);
      const [rightYes, rightNo] = this.#condition(node.right, node.operator === "&&" ? yes : no);
      return node.operator === "&&"
        ? [rightYes, this.#join([...no, ...rightNo])]
        : [this.#join([...yes, ...rightYes]), rightNo];
    }
    const evaluated = this.run(node, from);
    return [
      this.step({ kind: "branch", node, outcome: true }, evaluated),
      this.step({ kind: "branch", node, outcome: false }, evaluated),
    ];
  }

  #framed(node: Node, build: (frame: Frame) => Flow): Flow {
    const frame = { node, breaks: [], continues: [] };
    this.#frames.push(frame);
    const end = build(frame);
    this.#frames.pop();
    return this.#join([...end, ...frame.breaks]);
  }

  #apart(build: () => void): void {
    const [frames, handler] = [this.#frames, this.#handler];
    [this.#frames, this.#handler] = [[], undefined];
    build();
    [this.#frames, this.#handler] = [frames, handler];
  }

  #loop(node: Extract<Statement, { readonly kind: "While" | "Do" | "For" | "ForEach" }>, from: Flow): Flow {
    const before =
      node.kind === "For"
        ? this.#all(node.initializers, from)
        : node.kind === "ForEach"
          ? this.step({ kind: "evaluated", node }, this.run(node.iterable, from))
          : from;
    const [head] = this.#join(before);
    return this.#framed(node, (frame) => {
      const body = (flow: Flow): Flow => this.#join([...this.run(node.body, flow), ...frame.continues]);
      if (node.kind === "Do") {
        const [yes, no] = this.#condition(node.condition, body([head]));
        link(yes, head);
        return no;
      }
      const [yes, no] =
        node.kind === "ForEach"
          ? [this.run(node.variable, [head]), [head]]
          : node.condition
            ? this.#condition(node.condition, [head])
            : [[head], []];
      link(this.#all(node.kind === "For" ? node.updates : [], body(yes)), head);
      return no;
    });
  }

  #leave(node: Extract<Statement, { readonly kind: "Break" | "Continue" | "Yield" | "Return" }>, from: Flow): Flow {
    if (node.kind === "Return") {
      this.#jump(this.step({ kind: "evaluated", node }, this.#all([node.expression], from)), () => undefined);
    } else if (node.kind === "Yield") {
      const owner = node.getParent("SwitchExpression");
      if (owner)
        this.#jump(this.#result(owner, node.expression, from), (frame) =>
          frame.node === owner ? frame.breaks : undefined,
        );
    } else {
      const { kind, label } = node;
      const isTarget = (each: Node): boolean =>
        label
          ? hasLabel(each, label.text, kind)
          : isLoop(each) || (kind === "Break" && each.kind === "SwitchStatement");
      this.#jump(from, (frame) =>
        !isTarget(frame.node) ? undefined : kind === "Break" ? frame.breaks : frame.continues,
      );
    }
    return [];
  }

  #jump(from: Flow, jump: Jump): void {
    for (const frame of this.#frames.toReversed()) {
      if (frame.detour) {
        link(from, frame.detour.entry);
        frame.detour.jumps.push(jump);
        return;
      }
      const target = jump(frame);
      target?.push(...from);
      if (target) return;
    }
  }

  /** A `finally` is built twice, so that what holds after a normal end is not mixed with what holds after a failure. */
  #try(node: Extract<Statement, { readonly kind: "Try" }>, from: Flow): Flow {
    const outer = this.#handler;
    const detour = node.finalizer && { entry: this.#join([])[0], jumps: [] };
    if (detour) this.#frames.push({ node, breaks: [], continues: [], detour });
    this.#handler = detour?.entry ?? outer;
    const [around, [dispatch]] = [this.#handler, this.#join([])];
    this.#handler = dispatch;
    const ends = [...this.#all([...node.resources, node.body], this.#join(from))];
    this.#handler = around;
    for (const clause of node.catches)
      ends.push(...this.run(clause.body, this.step({ kind: "evaluated", node: clause }, [dispatch])));
    this.#handler = outer;
    if (!detour || !node.finalizer) return this.#join(ends);
    this.#frames.pop();
    const abrupt = this.#join(this.run(node.finalizer, [detour.entry]));
    for (const jump of detour.jumps) this.#jump(abrupt, jump);
    return this.run(node.finalizer, this.#join(ends));
  }

  #switch(node: Extract<Node, { readonly cases: readonly SwitchCase[] }>, from: Flow): Flow {
    const end = this.#framed(node, (frame) => {
      let chooser: Flow = this.#join(this.run(node.selector, from));
      let fallen: Flow = [];
      for (const { guard, rule, statements } of node.cases) {
        const [chosen, failed] = guard ? this.#condition(guard, chooser) : [chooser, []];
        if (guard) chooser = this.#join([...chooser, ...failed]);
        const entry = this.#join([...chosen, ...fallen]);
        const isValue = node.kind === "SwitchExpression" && rule && rule.kind !== "Block" && rule.kind !== "Throw";
        if (rule) frame.breaks.push(...(isValue ? this.#result(node, rule, entry) : this.run(rule, entry)));
        fallen = rule ? [] : this.#all(statements, entry);
      }
      return node.kind === "SwitchExpression" || node.cases.some((each) => each.isDefault)
        ? fallen
        : [...fallen, ...chooser];
    });
    return node.kind === "SwitchExpression" ? this.step({ kind: "evaluated", node }, end) : end;
  }
}

function link(from: Flow, to: Step): void {
  for (const step of from) step.next.push(to);
}

/** `break a` leaves the labelled statement, and `continue a` goes on with the loop that it labels. */
function hasLabel(node: Node, label: string, jump: "Break" | "Continue"): boolean {
  if (jump === "Break") return node.kind === "Labeled" && node.label.text === label;
  for (let outer = node.parent; isLoop(node) && outer?.kind === "Labeled"; outer = outer.parent)
    if (outer.label.text === label) return true;
  return false;
}

function isLogical(node: Node): node is Extract<Expression, { readonly kind: "Binary" | "Unary" }> {
  return node.kind === "Binary"
    ? node.operator === "&&" || node.operator === "||"
    : node.kind === "Unary" && node.operator === "!";
}

const isOpaque = ({ kind }: Node): boolean => /Type$|^(?:ClassBody|TypeDeclaration|Annotation|Modifier)$/.test(kind);

function partsOf(node: Node): Node[] {
  return childrenOf(node).filter((child) => !("name" in node && node.name === child));
}
