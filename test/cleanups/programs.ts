import { diceFor } from "./dice.ts";
import { condition, text } from "./expressions.ts";
import { scoped, statements } from "./statements.ts";

const PARAMETERS = "boolean a, boolean b, int i, double d, Boolean w, String p, Object o";

/** The method `program<seed>` and any private method that it calls, with the marks of expressions.ts. */
export function programFor(seed) {
  const dice = diceFor(seed);
  const scope = { flags: ["a", "b"], count: "i", strings: ["s", "t"], fixed: ["p"], helpers: [] };
  const type = dice.pick("boolean", "boolean", "Boolean", "Object");
  const { helper = "", body } = dice.pick(expression, returns, flow, flow)(dice, scope, `helper${seed}`);
  const first = dice.pick("p", "p", "null", '"s"');
  const locals = `String s = ${first}, t = ${dice.pick("maybe(0)", "null", '"t"', "s")};`;
  return `// program ${seed}\n${helper}${method(`static ${type} program${seed}(${PARAMETERS})`, locals, ...body)}`;
}

function method(head, ...lines) {
  return `${head} {\n${lines.join("\n").replace(/^/gm, "    ")}\n}\n`;
}

function expression(dice, scope) {
  const value = () => condition(dice, scope, 1 + dice.below(3));
  const use = dice.any(
    () => `log(${value()});`,
    () => `log("is " + (${value()}));`,
    () => `var kept = ${value()};\nlog(kept);`,
    () => scoped(dice, { ...scope, jumps: ["return false;"] }),
  );
  return { body: [use, 'log(a + " " + b + i + s + t);', `return ${value()};`] };
}

function returns(dice, scope) {
  const value = () => dice.pick("true", "false", condition(dice, scope, 0), condition(dice, scope, 1));
  const head = () => `if (${condition(dice, scope, dice.below(3))})`;
  const last = dice.any(
    () => `${head()} return ${value()};\nreturn ${value()};`,
    () => `${head()} return ${value()};\nelse return ${value()};`,
    () => `${head()} {\n    return ${value()};\n} else {\n    return ${value()};\n}`,
    () => `${head()} return ${value()};\nelse ${head()} return ${value()};\nreturn ${value()};`,
    () => `${head()} return ${value()};\n${head()} return ${value()};\nreturn ${value()};`,
    () => `if (!(o instanceof String bound)) return ${value()};\nreturn «bound».isEmpty();`,
    () => `if (o instanceof String field) return ${value()};\nreturn field == null;`,
    () => `int late;\nif (a && (late = i) > 0) return late > 1;\nreturn ${value()};`,
  );
  return { body: [last] };
}

function flow(dice, outer, name) {
  const scope = { ...outer, isAboutNulls: true };
  const own = { ...scope, jumps: ["return s;", 'return "h";', dice.pick("return null;", "return p;", 'return "i";')] };
  const helper = method(
    `private static String ${name}(String p)`,
    "boolean a = toggle(), b = state;\nint i = a ? 1 : 0;\ndouble d = i;\nBoolean w = boxed(i);\nObject o = p;",
    `String s = ${dice.pick("p", '"s"')}, t = null;`,
    statements(dice, own, 1),
    `if (${dice.pick("s == null", "toggle()")}) ${dice.pick('return "r";', `{ tick(); return ${name}(t); }`)}`,
    `return ${dice.pick("s", '"z"', text(dice, own))};`,
  );
  const hasHelper = dice.oneIn(3);
  const main = { ...scope, helpers: hasHelper ? [name, name, name] : [], jumps: ["return true;", "return s == null;"] };
  const body = [statements(dice, main, 2, 4), "log(s + t);", `return ${condition(dice, main, 1)};`];
  return { helper: hasHelper ? helper : "", body };
}
