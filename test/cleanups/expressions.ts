// A scope names what an expression may use: `flags`, `count` and `strings` can be assigned, and `fixed` cannot.
// The parameters `d`, `w`, `p` and `o` are never assigned, so lambdas see them too.
// «x» marks a value that may be dereferenced or unboxed there, and ‹x› a planted one, which is null for certain.

const LEVELS = ["=", "?", "||", "&&", "|", "^", "&", "==", "<", "!", "primary"];

/** A boolean expression that can stand as an operand of `context`. */
export function condition(dice, scope, depth, context = "=") {
  const [level, text] = depth <= 0 || dice.oneIn(6) ? operand(dice, scope) : compound(dice, scope, depth - 1);
  return LEVELS.indexOf(level) < LEVELS.indexOf(context) || dice.oneIn(12) ? `(${text})` : text;
}

/** An expression of type String, which may be null. */
export function text(dice, scope) {
  const { any, pick, fresh } = dice;
  const variable = () => pick(...scope.strings, ...scope.fixed);
  return any(
    () => "null",
    () => pick('"k"', 'new String("n")', `"c" + ${variable()}`),
    variable,
    variable,
    () => pick("field", "never()", "nothing()", `maybe(${fresh()})`, `same(${variable()})`),
    () => `${pick(...scope.helpers, "same")}(${variable()})`,
    () => `${nullTest(dice, scope)} ? ${variable()} : ${pick('"e"', "null", variable())}`,
    () => pick(`(String) ${variable()}`, `(${pick(...scope.strings)} = ${variable()})`),
  );
}

export function nullTest({ pick }, scope) {
  const name = pick(...scope.strings, ...scope.strings, ...scope.fixed, "field");
  return pick(`${name} == null`, `${name} != null`, `${name} != null`, `null == ${name}`);
}

function operand(dice, scope) {
  const { any, pick, fresh } = dice;
  const flag = () => pick(...scope.flags);
  const string = () => pick(...scope.strings, ...scope.fixed);
  const comparison = (left, right) => {
    const operator = pick("<", "<=", ">", ">=", "==", "!=");
    return [operator === "==" || operator === "!=" ? "==" : "<", `${left} ${operator} ${right}`];
  };
  const nulls = () =>
    any(
      () => ["==", nullTest(dice, scope)],
      () => ["==", nullTest(dice, scope)],
      () => ["==", nullTest(dice, scope)],
      () => ["==", `(${text(dice, scope)}) ${pick("==", "!=")} null`],
      () => ["primary", `«${string()}».isEmpty()`],
      () => pick(["<", `${string()} instanceof String`], ["==", `${string()} == ${string()}`]),
    );
  if (scope.isAboutNulls && !dice.oneIn(3)) return nulls();
  return any(
    () => ["primary", pick("true", "false")],
    () => ["primary", pick("true", "false", "true", "false", "ON", "state")],
    () => ["primary", flag()],
    () => ["primary", flag()],
    () => ["primary", pick(`logged(${fresh()}, ${flag()})`, "toggle()", `risky(${scope.count})`)],
    () => ["primary", pick("«w»", "«w»", `«boxed(${scope.count})»`)],
    () => comparison(pick(scope.count, scope.count, `${scope.count}++`, `2 / ${scope.count}`), pick("0", "1")),
    () => comparison(pick("d", "d", "(float) d", `d * ${scope.count}`), pick("0.0", "1", scope.count)),
    nulls,
  );
}

function compound(dice, scope, depth) {
  const { any, pick, fresh } = dice;
  const part = (context) => condition(dice, scope, depth, context);
  const binary = (operator) => {
    const level = operator === "!=" ? "==" : operator;
    return [level, `${part(level)} ${operator} ${part(LEVELS[LEVELS.indexOf(level) + 1])}`];
  };
  const absorption = () => {
    const [outer, inner] = pick(["||", "&&"], ["&&", "||"], ["&&", "&&"], ["||", "||"]);
    const twice = condition(dice, scope, 0, "!");
    const again = pick(twice, twice, `!${twice}`);
    const group = pick(`(${again} ${inner} ${part("|")})`, `(${part("|")} ${inner} ${again})`, again);
    return [outer, pick(`${twice} ${outer} ${group}`, `${group} ${outer} ${twice}`)];
  };
  const binding = () => {
    const name = fresh("bound");
    const test = `o instanceof String ${name}`;
    return any(
      () => ["&&", `${pick(test, `!!(${test})`, `true && ${test}`)} && ${part("|")} && «${name}».isEmpty()`],
      () => ["||", `!(${test}) || ${part("&&")} || «${name}».isEmpty()`],
      () => ["?", `${test} && ${part("|")} ? «${name}».isEmpty() : ${part("?")}`],
    );
  };
  return any(
    () => binary("&&"),
    () => binary("||"),
    () => binary(pick("&&", "||")),
    () => binary(pick("&", "|", "^", "==", "!=")),
    () => ["==", `${part("==")} ${pick("==", "!=")} ${pick("true", "false")}`],
    () => ["!", `!${part("!")}`],
    () => ["!", `${pick("!", "!!")}${part("!")}`],
    () => ["?", `${part("||")} ? ${pick("true", "false", part("?"))} : ${pick("true", "false", part("?"))}`],
    absorption,
    () => any(binding, () => ["=", `${pick(...scope.flags)} ${pick("=", "=", "&=", "^=")} ${part("=")}`]),
  );
}
