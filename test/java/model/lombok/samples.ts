const HEADER = "import java.util.*;\nimport lombok.*;\nimport lombok.experimental.*;\n";

const inPackage = (name, types, config) => ({
  [`${name}/Samples.java`]: `package ${name};\n${HEADER}${types}`,
  ...(config && { [`${name}/lombok.config`]: config }),
});

const PLURALS =
  `quizzes matrices indices vertices statuses aliases maxes axes2s sexes myTestes contestes movies octopodes
  buses mice deadLice men salesWomen minutiae shoes synopses prognoses theses diagnoses bases analyses crises children moves
  zombies queries soliloquies heroes hives motives classes batches boxes dishes halves scarves saves teaLeaves items
  userIds allChildren`.split(/\s+/);

export const SAMPLES = {
  "lombok.config": "config.stopBubbling = true\n",
  ...inPackage(
    "accessors",
    `@Getter @Setter class Plain {
      int count; boolean open, isShut, island; Boolean boxed; boolean flags[]; final String id = ""; String uName;
      static int total; int $hidden;
      @Getter(AccessLevel.NONE) @Setter(AccessLevel.PROTECTED) int quiet;
      @Getter(value = AccessLevel.PACKAGE) @Setter static int shared;
    }
    @Data class Written {
      int a, b, c, d; boolean e, isF;
      int GETA() { return a; } void setA(String s) {} int getB(int x) { return b; } void setB(int x, int... y) {}
      @Tolerate void setC(String s) {} boolean getE() { return e; } boolean getIsF() { return isF; }
      public String toString() { return ""; }
    }
    @Value @With class Point<T extends Number> { int x; T y; @NonFinal int z; @PackagePrivate int w; int k = 1; static int s; }
    @With @AllArgsConstructor abstract class Shape { int sides; boolean isRound; }
    @WithBy @Value class Sums { int a; long b; float c; boolean d; String e; }
    @With record Pair(int left, String right) {}
    @Data @Accessors(fluent = true) class Fluent {
      int size; boolean isOn; @Accessors(chain = false) int flat;
      @Setter static class Inner { int depth; }
    }
    @Data @Accessors(chain = true, prefix = {"m", "_"}, makeFinal = true) class Prefixed { int mSize, _depth, mouse; }
    @Getter @RequiredArgsConstructor enum Coin { PENNY(1); final int cents; }
    @FieldDefaults(level = AccessLevel.PRIVATE, makeFinal = true) @RequiredArgsConstructor class Defaults {
      int a; public int b; @NonFinal int c; static int d;
    }
    @UtilityClass class Tools { int calls; @Getter final int limit = 3; void use() {} class Part {} }
    @ToString @EqualsAndHashCode(callSuper = true) final class Child extends Plain {}
    @lombok.extern.java.Log class Logged {}
    @FieldNameConstants class Named { int a; transient int b; static int c; @FieldNameConstants.Exclude int d; }
    @FieldNameConstants(asEnum = true, innerTypeName = "Column", onlyExplicitlyIncluded = true, level = AccessLevel.PACKAGE)
    class Row { @FieldNameConstants.Include int a; int b; }
    @FieldNameConstants(level = AccessLevel.PROTECTED) class Guarded { int a; }
    interface Store<T> { void put(T value); <R> R map(T value, R... rest); int size(); }
    interface Sized { int size(); }
    class Forwarder {
      @lombok.experimental.Delegate(excludes = Sized.class) Store<String> store;
      public void put(String value) {}
    }`,
  ),
  ...inPackage(
    "constructors",
    `@NoArgsConstructor(force = true, access = AccessLevel.PROTECTED) @RequiredArgsConstructor(staticName = "of") @AllArgsConstructor
    class Three<T extends Comparable<T>> { final T a; @NonNull String b; int c = 1; final int d = 2; @NonNull String e = ""; }
    @Data(staticConstructor = "make") class Made { final int a; int b; }
    @Data class Own { final int a; Own() { a = 1; } }
    @Data class Tolerant { final int a; @Tolerate Tolerant(String s) { a = 1; } }
    @Value @NoArgsConstructor(force = true) class Only { int a; }
    @StandardException class Oops extends Exception { Oops(String message) {} }`,
  ),
  ...inPackage(
    "builders",
    `@Builder(toBuilder = true) @Data class Order<T extends Number> {
      T total; @Builder.Default final int count = 1; final int fixed = 2; static int all;
      @Singular List<? extends T> lines; @Singular("entry") Map<String, T> table; @Singular SortedSet<String> tags;
    }
    @Value @Builder(builderClassName = "Maker", builderMethodName = "maker", buildMethodName = "make", setterPrefix = "with",
      access = AccessLevel.PROTECTED) class Custom { int size; boolean isOn; @Singular Iterable<String> names; }
    @Builder class Partly {
      int a, b, c;
      static class PartlyBuilder { private int c = 3; PartlyBuilder a(String text, int radix) { return this; } @Tolerate void b(String s) {} }
    }
    class ByConstructor { @Builder(builderMethodName = "") ByConstructor(int x, @Singular Set<Long> ids) throws Exception {} }
    class ByMethod<A, B> {
      A a; B b;
      @Builder(toBuilder = true) static <B, A> ByMethod<A, B> of(A a, B b) { return null; }
      @Builder(builderMethodName = "call") void run(A times) {}
    }
    @Builder record Range(int from, int to) {}
    record Span(int length) { @Builder Span {} }
    @Builder @Accessors(prefix = "m") class Hungarian { int mSize; @Singular List<String> mItems; }
    @SuperBuilder(toBuilder = true) abstract class Animal<T> { T name; @Builder.Default int legs = 4; }
    @SuperBuilder(toBuilder = true) @Data class Dog<U> extends Animal<List<U>> { @Singular List<U> tricks; }
    @Builder class Plurals { ${PLURALS.map((name) => `@Singular List<String> ${name};`).join(" ")} }`,
  ),
  ...inPackage(
    "configured",
    `@Data @Builder @FieldNameConstants @lombok.extern.java.Log class Bean { final boolean fOpen; int fuName, gSize, fXPos; }`,
    `import ../shared/base.config
    # A comment.
    lombok.accessors.prefix -= g
    LOMBOK.getter.noIsPrefix = true
    clear lombok.accessors.fluent
    lombok.builder.className = *Maker
    lombok.log.fieldName = logger
    lombok.log.fieldIsStatic = false
    lombok.fieldNameConstants.uppercase = true
    lombok.fieldDefaults.defaultPrivate = true
    lombok.noArgsConstructor.extraPrivate = true`,
  ),
  "shared/base.config":
    "lombok.accessors.prefix += f\nlombok.accessors.prefix += g\nlombok.accessors.fluent = true\nlombok.accessors.chain = true\n",
  "configured/near/lombok.config": "lombok.accessors.chain = false\nlombok.accessors.capitalization = beanspec\n",
  "configured/near/Near.java": "package configured.near; @lombok.Setter class Near { int fXPos; }",
  "configured/alone/lombok.config": "config.stopBubbling = true\n",
  "configured/alone/Alone.java": "package configured.alone; @lombok.Setter class Alone { int fXPos; }",
};
