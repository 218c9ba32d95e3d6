import type { Grammar, Library } from "./library.ts";

/** Replaces the rules in which java-parser 3.0.1 rejects valid Java, or recurses along a chain. */
export function amendGrammar($: Grammar, t: Library["tokens"]): void {
  const rule = (name: string, occurrence = 0): void => $.subrule(occurrence, Reflect.get($, name));
  const token = (name: string, occurrence = 0): void => $.consume(occurrence, t[name]);
  const either = (occurrence: number, ...alternatives: (() => void)[]): void =>
    $.or(
      occurrence,
      alternatives.map((ALT) => ({ ALT })),
    );

  // import module java.base;
  $.OVERRIDE_RULE("importDeclaration", () =>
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
  $.OVERRIDE_RULE("referenceType", () => {
    either(
      0,
      () => rule("primitiveType"),
      () => rule("classType"),
    );
    $.option(0, () => rule("dims"));
  });

  // @A int[]::clone
  $.OVERRIDE_RULE("unannPrimitiveType", () => rule("primitiveType"));

  // new Outer<T>.Inner()
  $.OVERRIDE_RULE("classOrInterfaceTypeToInstantiate", () => {
    const level = (occurrence: number): void => {
      $.many(occurrence, () => rule("annotation", occurrence));
      token("Identifier", occurrence);
      $.option(occurrence, () => rule("typeArgumentsOrDiamond", occurrence));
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
  $.OVERRIDE_RULE("primarySuffix", () => $.or(0, suffixes));

  // check(); <T>super();
  const statements = [
    "localVariableDeclarationStatement",
    "classDeclaration",
    "interfaceDeclaration",
    "statement",
    "unqualifiedExplicitConstructorInvocation",
  ].map((name) => ({ ALT: (): void => rule(name) }));
  $.OVERRIDE_RULE("blockStatement", () => $.or(0, statements));

  // A thousand `else if`s take no more stack than one.
  $.OVERRIDE_RULE("ifStatement", () => {
    const branch = (occurrence: number): void => {
      token("If", occurrence);
      token("LBrace", occurrence);
      rule("expression", occurrence);
      token("RBrace", occurrence);
      rule("statement", occurrence);
    };
    branch(1);
    $.many(0, () => {
      token("Else", 2);
      branch(2);
    });
    $.option(0, () => {
      token("Else", 3);
      rule("statement", 3);
    });
  });

  // One rule for both forms of case, as only the end of a label tells them apart.
  $.OVERRIDE_RULE("switchBlock", () => {
    token("LCurly");
    $.many(0, () => rule("switchRule"));
    token("RCurly");
  });
  $.OVERRIDE_RULE("switchRule", () => {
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
