import { condition, nullTest, text } from "./expressions.ts";

// Every statement made here can complete normally (JLS 14.22), so any other may follow it.
// Besides its variables, a scope has `jumps`: the returns, breaks and continues that are legal in it.

export function statements(dice, scope, depth, most = 2) {
  return Array.from({ length: 1 + dice.below(most) }, () => statement(dice, scope, depth)).join("\n");
}

function statement(dice, scope, depth) {
  if (depth <= 0) return simple(dice, scope);
  const kind = dice.pick(simple, simple, guard, guard, branch, branch, loop, choice, attempt, lambda, scoped, planted);
  return kind(dice, scope, depth - 1);
}

const test = (dice, scope) => (dice.oneIn(2) ? nullTest(dice, scope) : condition(dice, scope, 1 + dice.below(2)));
const jump = ({ pick, fresh }, scope) => pick(...scope.jumps, `throw new IllegalStateException("${fresh()}");`);
const block = (...lines) => `{\n${lines.join("\n").replace(/^/gm, "    ")}\n}`;
const withJumps = (scope, ...jumps) => ({ ...scope, jumps: [...scope.jumps, ...jumps] });

function simple(dice, scope) {
  const { any, pick, fresh } = dice;
  const string = () => pick(...scope.strings);
  return any(
    () => `${string()} = ${text(dice, scope)};`,
    () => `${string()} = ${text(dice, scope)};`,
    () => `${string()} = ${pick("null", '"v"')};`,
    () => `log(${pick(fresh(), string())});`,
    () => `log(${test(dice, scope)});`,
    () => `log(«${pick(...scope.strings, ...scope.fixed, "field")}».length());`,
    () => `${pick(...scope.flags)} = ${pick("true", "false", test(dice, scope))};`,
    () => pick(`risky(${scope.count});`, "clear();", `field = ${string()};`, `${string()} += ${string()};`),
  );
}

function guard(dice, scope) {
  const body = dice.oneIn(3) ? simple(dice, scope) : jump(dice, scope);
  return `if (${test(dice, scope)}) ${dice.pick(body, block(body))}`;
}

function branch(dice, scope, depth) {
  const body = () => statements(dice, scope, depth);
  const head = () => `if (${test(dice, scope)})`;
  return dice.any(
    () => `${head()} ${block(body())}`,
    () => `${head()} ${block(body())} else ${block(body())}`,
    () => `${head()} ${block(body(), jump(dice, scope))} else ${block(body())}`,
    () => `${head()} ${block(body())} else ${jump(dice, scope)}`,
    () => `${head()} ${simple(dice, scope)}\nelse ${branch(dice, scope, 0)}`,
    () => `${head()} ${guard(dice, scope)}\nelse ${simple(dice, scope)}`,
    () => {
      const name = dice.fresh("twice");
      const declaring = () => [`String ${name} = ${text(dice, scope)};`, `log(${name});`];
      return block(`${head()} ${block(...declaring())}`, ...declaring());
    },
  );
}

function loop(dice, scope, depth) {
  const label = dice.fresh("label");
  const index = dice.fresh("k");
  const inner = withJumps(scope, "break;", "continue;", `break ${label};`, `continue ${label};`);
  const body = (...last) => block("tick();", statements(dice, inner, depth, 3), ...last);
  // The variable keeps the condition from being a constant expression, which would change what is reachable.
  const going = () =>
    dice.pick(nullTest(dice, scope), `${scope.flags[0]} ${dice.pick("&&", "||")} ${condition(dice, scope, 1, "|")}`);
  return `${label}: ${dice.any(
    () => `for (int ${index} = 0; ${index} < ${dice.pick(2, scope.count)}; ${index}++) ${body()}`,
    () => `for (String ${index} : new String[] {"f", null}) ${body(`${scope.strings[0]} = ${index};`)}`,
    () => `for (; ${going()}; ${dice.pick(...scope.strings)} = ${text(dice, scope)}) ${body()}`,
    () => `while (${going()}) ${body()}`,
    () => `while (true) ${body(`if (${test(dice, scope)}) break;`)}`,
    () => `do ${body()} while (${going()});`,
    () => block(statements(dice, withJumps(scope, `break ${label};`), depth, 3)),
  )}`;
}

function choice(dice, scope, depth) {
  const body = (...last) => block(statements(dice, withJumps(scope, "break;"), depth), ...last);
  const labels = ["case 0", "case 1", ...(dice.oneIn(2) ? ["default"] : [])];
  const head = `switch (${scope.count})`;
  const yielding = { ...scope, jumps: ["yield null;", 'yield "y";'] };
  const string = () => dice.pick(...scope.strings);
  return dice.any(
    () => `${head} ${block(...labels.map((label) => `${label}: ${dice.oneIn(2) ? body() : body("break;")}`))}`,
    () => `${head} ${block(...labels.map((label) => `${label} -> ${body()}`))}`,
    () => `switch («${string()}») ${block(`case "k": ${body()}`, `default: ${body()}`)}`,
    () => {
      const rest = block(statements(dice, yielding, depth), `yield ${string()};`);
      return `${string()} = ${head} ${block(`case 0 -> ${text(dice, scope)};`, `default -> ${rest}`)};`;
    },
  );
}

function attempt(dice, scope, depth) {
  const body = () => block(statements(dice, scope, depth));
  const risk = dice.pick(`risky(${scope.count});`, `${scope.count} = 2 / ${scope.count};`, "«p».length();");
  const tried = block(simple(dice, scope), risk, statements(dice, scope, depth));
  const caught = () => {
    const type = dice.pick("RuntimeException", "NullPointerException", "IllegalStateException | ArithmeticException");
    return `catch (${type} ${dice.fresh("e")}) ${body()}`;
  };
  return dice.any(
    () => `try ${tried} ${caught()}`,
    () => `try ${tried} finally ${body()}`,
    () => `try ${tried} ${caught()} finally ${body()}`,
    () => `try (Resource ${dice.fresh("r")} = open(${scope.count})) ${body()} ${caught()}`,
    // This compiles only while the call that declares the exception stays.
    () => {
      const checked = block(`if (${nullTest(dice, scope)}) checked(${scope.count});`, simple(dice, scope));
      return `try ${checked} catch (java.io.IOException ${dice.fresh("e")}) ${body()}`;
    },
  );
}

function lambda(dice, scope, depth) {
  const [copy, task, flag, count, string] = ["copy", "task", "flag", "count", "own"].map(dice.fresh);
  const inner = { ...scope, flags: [flag], count, strings: [string], fixed: ["p", copy], jumps: ["return;"] };
  const locals = [`boolean ${flag} = toggle();`, `int ${count} = d > 0 ? 1 : 0;`, `String ${string} = ${copy};`];
  return [
    `String ${copy} = ${text(dice, scope)};`,
    `Runnable ${task} = () -> ${block(...locals, statements(dice, inner, depth))};`,
    statement(dice, scope, depth),
    `${task}.run();`,
  ].join("\n");
}

/** Code that compiles, or means what it does, only through the form of a condition (JLS 6.3.1, 16.1). */
export function scoped(dice, scope) {
  const name = dice.fresh("late");
  const part = () => condition(dice, scope, 1, "|");
  const assigns = `(${name} = ${scope.count}) > 0`;
  const use = `log(${name});`;
  const hidden = dice.pick("(%) == true", "(%) != false", "(%) || false", "(%) ? true : false", "true & (%)", "!!(%)");
  const hiding = `(${hidden.replace("%", "o instanceof String field")})`;
  const guarded = dice.pick(`String ${name} = null;`, `String ${name} = "g";`);
  return dice.any(
    () => `int ${name};\nif (${part()} && ${assigns} && ${part()}) ${use}`,
    () => `int ${name};\nif (${part()} || ${assigns} || ${part()}) ${jump(dice, scope)}\n${use}`,
    () => `int ${name};\nif (${part()} ? ${assigns} : false) ${use}`,
    () => `int ${name};\nif (${dice.pick(`${part()} && false`, `false && ${part()}`)}) ${use}`,
    () => `int ${name};\nif (${part()} || true) ${name} = 1;\n${use}`,
    () => `int ${name};\nif (${nullTest(dice, scope)}) ${name} = 1;\nelse ${jump(dice, scope)}\n${use}`,
    () => `if (!(o instanceof String ${name}) || ${part()}) ${jump(dice, scope)}\n${use}`,
    () => `if (${hiding} && ${part()}) log(field);`,
    () => block(`if (!${hiding}) ${jump(dice, scope)}`, "log(field);"),
    () => block(guarded, `if (${name} != null && o instanceof String field) log(field);`, "log(field);"),
  );
}

/** A use of a value that is null on every path to it, with other code in between. */
function planted(dice, scope, depth) {
  const { any, pick, fresh } = dice;
  const [name, other] = [fresh("none"), fresh("other")];
  const between = statement(dice, scope, depth);
  const [type, use] = pick(
    ["String", `log(‹${name}›.length());`],
    ["String", `switch (‹${name}›) { default: log(0); }`],
    ["Object", `synchronized (‹${name}›) { log(0); }`],
    ["Integer", `log(‹${name}› + 1);`],
    ["Boolean", `if (‹${name}›) log(0);`],
    ["int[]", pick(`log(‹${name}›.length);`, `log(‹${name}›[0]);`, `for (int each : ‹${name}›) log(each);`)],
  );
  const fault = any(
    () => [`${type} ${name} = null;`, between, use],
    () => [`${type} ${other} = null;`, `${type} ${name} = ${other};`, between, use],
    () => [`${type} ${name};`, `if (toggle()) ${name} = null;`, `else ${name} = null;`, between, use],
    () => [`String ${name} = absent();`, between, `log(‹${name}›.length());`],
    () => [`String ${name} = maybe(0);`, `if (${name} == null) ${block(between, `log(‹${name}›.length());`)}`],
    () => [`String ${name} = maybe(0);`, between, `log(${name} != null || ‹${name}›.isEmpty());`],
  );
  return `try ${block(...fault)} catch (NullPointerException ${fresh("e")}) ${block('log("null");')}`;
}
