import type { TokenType } from "chevrotain";
import type { Notation } from "./grammar.ts";
import type { Tokens } from "./library.ts";

/** Replaces the rules in which java-parser 3.0.1 rejects valid Java, backtracks, or recurses along a chain. */
export function amendGrammar($: Notation, t: Tokens): void {
  const rule = $.subrule;
  const token = (name: string): void => $.consume(t[name] as TokenType);
  const either = (occurrence: number, ...alternatives: (() => void)[]): void =>
    $.or(
      occurrence,
      alternatives.map((ALT) => ({ ALT })),
    );

  // java-parser takes `non-sealed` for a name too, like the other contextual keywords.
  const name = t.Identifier as TokenType;
  name.categoryMatches = (name.categoryMatches ?? []).filter((each) => each !== t.NonSealed?.tokenTypeIdx);

  // java-parser defines this one in its parser's constructor.
  $.RULE("typeIdentifier", () => token("Identifier"));

  // List<T>::size
  $.RULE("fqnOrRefTypePartCommon", () => {
    either(
      0,
      () => token("Identifier"),
      () => token("Super"),
    );
    $.option(0, () => rule("typeArguments"));
  });

  // import module java.base;
  $.RULE("importDeclaration", () =>
    either(
      0,
      () => {
        token("Import");
        $.option(1, () =>
          either(
            1,
            () => token("Static"),
            () => token("Module"),
          ),
        );
        rule("packageOrTypeName");
        $.option(2, () => {
          token("Dot");
          token("Star");
        });
        token("Semicolon");
      },
      () => rule("emptyStatement"),
    ),
  );

  // x instanceof int
  $.RULE("referenceType", () => {
    either(
      0,
      () => rule("primitiveType"),
      () => rule("classType"),
    );
    $.option(0, () => rule("dims"));
  });

  // @A int[]::clone
  $.RULE("unannPrimitiveType", () => rule("primitiveType"));

  // new Outer<T>.Inner()
  $.RULE("classOrInterfaceTypeToInstantiate", () => {
    const level = (occurrence: number): void => {
      $.many(occurrence, () => rule("annotation"));
      token("Identifier");
      $.option(occurrence, () => rule("typeArgumentsOrDiamond"));
    };
    level(1);
    $.many(0, () => {
      token("Dot");
      level(2);
    });
  });

  // outer().super(); and no string templates, which never left preview.
  const selections = [
    { ALT: (): void => token("Identifier") },
    { ALT: (): void => token("This") },
    { ALT: (): void => token("Super") },
    { ALT: (): void => rule("unqualifiedClassInstanceCreationExpression") },
  ];
  const suffixes = [
    {
      ALT(): void {
        token("Dot");
        $.option(0, () => rule("typeArguments"));
        $.or(1, selections);
      },
    },
    ...["methodInvocationSuffix", "classLiteralSuffix", "arrayAccessSuffix", "methodReferenceSuffix"].map((name) => ({
      ALT: (): void => rule(name),
    })),
  ];
  $.RULE("primarySuffix", () => $.or(0, suffixes));

  // check(); <T>super();
  const statements = [
    "localVariableDeclarationStatement",
    "classDeclaration",
    "interfaceDeclaration",
    "statement",
    "unqualifiedExplicitConstructorInvocation",
  ].map((name) => ({ ALT: (): void => rule(name) }));
  $.RULE("blockStatement", () => $.or(0, statements));

  // A thousand `else if`s take no more stack than one.
  $.RULE("ifStatement", () => {
    const branch = (): void => {
      token("If");
      token("LBrace");
      rule("expression");
      token("RBrace");
      rule("statement");
    };
    branch();
    $.many(0, () => {
      token("Else");
      branch();
    });
    $.option(0, () => {
      token("Else");
      rule("statement");
    });
  });

  // One rule for both forms of case, as only the end of a label tells them apart.
  $.RULE("switchBlock", () => {
    token("LCurly");
    $.many(0, () => rule("switchRule"));
    token("RCurly");
  });
  $.RULE("switchRule", () => {
    rule("switchLabel");
    either(
      0,
      () => {
        token("Colon");
        $.option(0, () => rule("blockStatements"));
      },
      () => {
        token("Arrow");
        either(
          1,
          () => rule("throwStatement"),
          () => rule("block"),
          () => rule("expressionStatement"),
        );
      },
    );
  });
}
