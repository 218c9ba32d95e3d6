import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.sun.source.util.JavacTask;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.code.*;
import com.sun.tools.javac.code.Symbol.*;
import com.sun.tools.javac.tree.*;
import com.sun.tools.javac.tree.JCTree.*;
import java.io.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import javax.tools.*;

/**
 * Lists what javac binds each name to. The arguments are ROOT OUTPUT and javac's options; bindings.ts is the client.
 *
 * <p>The output is lines of tab-separated fields: {@code error TEXT}, {@code file PATH}, {@code name OFFSET TEXT
 * CONSTRUCT TARGET}, {@code signature PLACE SIGNATURE} and {@code override METHOD METHOD}.
 */
public class ListBindings {
  /** A name as the parser found it, so nothing that attribution adds to the tree. Its symbols come later. */
  record Use(int offset, String text, String construct, Supplier<List<Symbol>> symbols) {}

  record Declaration(String place, Supplier<Symbol> symbol) {}

  private static final List<Declaration> DECLARATIONS = new ArrayList<>();
  private static final List<JCClassDecl> CLASSES = new ArrayList<>();
  private static final Map<Symbol, String> TARGETS = new IdentityHashMap<>();
  private static Types types;

  public static void main(String[] args) throws IOException {
    Path root = Path.of(args[0]).toRealPath();
    var javac = ToolProvider.getSystemJavaCompiler();
    var disk = javac.getStandardFileManager(null, Locale.ROOT, UTF_8);
    disk.setLocation(StandardLocation.CLASS_PATH, List.of());
    var paths = Files.walk(root).filter(path -> path.toString().endsWith(".java")).sorted().toList();
    try (var out = new PrintWriter(Files.newBufferedWriter(Path.of(args[1])))) {
      DiagnosticListener<JavaFileObject> listener = found -> {
        if (found.getKind() == Diagnostic.Kind.ERROR) out.print("error\t" + found.toString().replaceAll("\\s+", " ") + "\n");
      };
      var options = List.of(args).subList(2, args.length);
      var task = (JavacTask) javac.getTask(null, disk, listener, options, null, disk.getJavaFileObjectsFromPaths(paths));
      list(task, file -> root.relativize(disk.asPath(file)).toString().replace(File.separatorChar, '/'), out);
    }
  }

  /** Attributes the task's sources, and prints all but the errors. */
  static void list(JavacTask task, Function<JavaFileObject, String> pathOf, PrintWriter out) throws IOException {
    DECLARATIONS.clear();
    CLASSES.clear();
    TARGETS.clear();
    var usesByPath = new LinkedHashMap<String, List<Use>>();
    for (var unit : task.parse()) {
      var names = new Names(pathOf.apply(unit.getSourceFile()), (JCCompilationUnit) unit);
      names.scan((JCCompilationUnit) unit);
      usesByPath.put(names.path, names.uses);
    }
    task.analyze();
    types = Types.instance(((BasicJavacTask) task).getContext());
    for (var declaration : DECLARATIONS) {
      Symbol symbol = declaration.symbol.get();
      boolean isNamedOutside = symbol instanceof ClassSymbol || symbol instanceof MethodSymbol || symbol != null && symbol.getKind().isField();
      if (isNamedOutside && symbol.type != null) out.print("signature\t" + declaration.place + "\t" + signature(symbol) + "\n");
    }
    for (var declaration : DECLARATIONS) TARGETS.put(declaration.symbol.get(), declaration.place);
    usesByPath.forEach((path, uses) -> printUses(path, uses, out));
    var pairs = new LinkedHashSet<String>();
    for (var tree : CLASSES) if (tree.sym != null) addOverrides(tree.sym, pairs);
    for (String pair : pairs) out.print("override\t" + pair + "\n");
  }

  private static void printUses(String path, List<Use> uses, PrintWriter out) {
    out.print("file\t" + path + "\n");
    uses.sort(Comparator.comparingInt(Use::offset));
    for (Use use : uses) {
      for (Symbol symbol : use.symbols.get()) {
        if (symbol == null || !symbol.kind.isValid() || symbol.kind == Kinds.Kind.ERR) continue;
        String construct = use.construct.replace("%", kindOf(symbol));
        out.print("name\t" + use.offset + "\t" + use.text + "\t" + construct + "\t" + target(symbol) + "\n");
      }
    }
  }

  /** Also where a class inherits both methods, and so makes one implement the other (JLS 8.4.8.1). */
  private static void addOverrides(ClassSymbol origin, Set<String> pairs) {
    var byName = new LinkedHashMap<Object, List<MethodSymbol>>();
    for (Type supertype : types.closure(origin.type)) {
      for (Symbol member : supertype.tsym.members().getSymbols()) {
        if (!(member instanceof MethodSymbol method) || method.isConstructor() || method.isStatic()) continue;
        if ((method.flags() & Flags.SYNTHETIC) == 0) byName.computeIfAbsent(method.name, _ -> new ArrayList<>()).add(method);
      }
    }
    for (var methods : byName.values()) {
      for (var rider : methods) {
        for (var ridden : methods) {
          boolean isNewHere = rider.owner == origin || !rider.owner.isSubClass(ridden.owner, types);
          if (rider.owner == ridden.owner || !isNewHere || !rider.isMemberOf(origin, types)) continue;
          if (rider.overrides(ridden, origin, types, false)) pairs.add(target(rider) + "\t" + target(ridden));
        }
      }
    }
  }

  private static String kindOf(Symbol symbol) {
    return switch (symbol) {
      case PackageSymbol _ -> "package";
      case ClassSymbol _ -> "type";
      case TypeSymbol _ -> "type variable";
      case MethodSymbol _ -> "method";
      default -> symbol.getKind().isField() ? "field" : "variable";
    };
  }

  private static String target(Symbol symbol) {
    return TARGETS.computeIfAbsent(symbol.baseSymbol(), ListBindings::signature);
  }

  private static String signature(Symbol symbol) {
    if (symbol instanceof PackageSymbol) return "package " + symbol.getQualifiedName();
    if (symbol instanceof TypeSymbol) return symbol.flatName().toString();
    if (symbol.owner.name.contentEquals("Array") && symbol.owner.owner.kind == Kinds.Kind.NIL) return "array#" + symbol.name;
    String member = symbol.owner.flatName() + "#" + symbol.name;
    if (!(symbol instanceof MethodSymbol method) || method.enclClass() == null) return member;
    for (var component : method.enclClass().getRecordComponents()) {
      String place = component.accessor == method ? TARGETS.get(fieldOf(component)) : null;
      if (place != null && place.contains(":")) return place;
    }
    return member + method.type.getParameterTypes().stream().map(ListBindings::erased).collect(joining(",", "(", ")"));
  }

  private static Symbol fieldOf(RecordComponent component) {
    return component.owner.members().findFirst(component.name, member -> member.getKind() == ElementKind.FIELD);
  }

  private static String erased(Type type) {
    Type erasure = types.erasure(type);
    return erasure instanceof Type.ArrayType array ? erased(array.elemtype) + "[]" : erasure.tsym.flatName().toString();
  }

  /** In a construct, {@code %} stands for the kind of the symbol. */
  private static class Names extends TreeScanner {
    private static final Pattern TOKEN = Pattern.compile("(?s)/\\*.*?\\*/|//[^\\r\\n]*|\\p{javaJavaIdentifierPart}+");

    final List<Use> uses = new ArrayList<>();
    private final Set<Integer> seen = new HashSet<>();
    private final Map<JCTree, String> roles = new IdentityHashMap<>();
    private final String path;
    private final String text;
    private final JCCompilationUnit unit;

    Names(String path, JCCompilationUnit unit) throws IOException {
      this.path = path;
      this.unit = unit;
      this.text = unit.getSourceFile().getCharContent(true).toString();
    }

    private int end(JCTree tree) {
      return TreeInfo.getEndPos(tree, unit.endPositions);
    }

    private int find(Object name, int from) {
      var tokens = TOKEN.matcher(text).region(from, text.length());
      while (tokens.find()) if (tokens.group().equals(name.toString())) return tokens.start();
      return -1;
    }

    private void use(int offset, Object name, String construct, Supplier<Symbol> symbol) {
      uses(offset, name.toString(), construct, () -> Collections.singletonList(symbol.get()));
    }

    /** The parser shares trees, as for the type in {@code int a, b}, and makes up some, as for an enum constant. */
    private void uses(int offset, String name, String construct, Supplier<List<Symbol>> symbols) {
      boolean isKeyword = Set.of("", "*", "this", "super", "class").contains(name) && !construct.equals("constructor call");
      if (!isKeyword && text.startsWith(name, offset) && seen.add(offset)) uses.add(new Use(offset, name, construct, symbols));
    }

    private void declare(int offset, Object name, Supplier<Symbol> symbol) {
      DECLARATIONS.add(new Declaration(path + ":" + offset, symbol));
      use(offset, name, "% declaration", symbol);
    }

    @Override
    public void visitClassDef(JCClassDecl tree) {
      CLASSES.add(tree);
      boolean isNamed = !tree.name.isEmpty() && (tree.mods.flags & Flags.IMPLICIT_CLASS) == 0;
      if (isNamed) declare(find(tree.name, Math.max(tree.pos, end(tree.mods))), tree.name, () -> tree.sym);
      super.visitClassDef(tree);
    }

    @Override
    public void visitMethodDef(JCMethodDecl tree) {
      if (tree.restype != null) declare(tree.pos, tree.name, () -> tree.sym);
      else {
        DECLARATIONS.add(new Declaration(path + ":" + tree.pos, () -> tree.sym));
        var name = TOKEN.matcher(text);
        if (name.find(tree.pos)) use(tree.pos, name.group(), "constructor declaration", () -> tree.sym == null ? null : tree.sym.owner);
      }
      super.visitMethodDef(tree);
    }

    @Override
    public void visitVarDef(JCVariableDecl tree) {
      // The parameter of a compact constructor stands at its component's type.
      boolean isCompact = (tree.mods.flags & Flags.GENERATED_MEMBER) != 0 && (tree.mods.flags & Flags.PARAMETER) != 0;
      int offset = isCompact ? find(tree.name, end(tree.vartype)) : tree.pos;
      // An enum constant stands at its first annotation.
      if ((tree.mods.flags & Flags.ENUM) != 0 && tree.mods.annotations.nonEmpty()) {
        offset = find(tree.name, end(tree.mods.annotations.last()));
      }
      if (tree.nameexpr == null) declare(offset, tree.name, () -> tree.sym);
      super.visitVarDef(tree);
    }

    @Override
    public void visitTypeParameter(JCTypeParameter tree) {
      int from = tree.annotations.isEmpty() ? tree.pos : end(tree.annotations.last());
      declare(find(tree.name, from), tree.name, () -> tree.type == null ? null : tree.type.tsym);
      super.visitTypeParameter(tree);
    }

    @Override
    public void visitImport(JCImport tree) {
      var name = tree.qualid;
      if (tree.staticImport) uses(end(name) - name.name.length(), name.name.toString(), "static import", () -> {
        var members = new LinkedHashSet<Symbol>();
        Symbol owner = TreeInfo.symbol(name.selected);
        for (Symbol member : unit.namedImportScope.getSymbolsByName(name.name)) {
          if (owner != null && member.isMemberOf((TypeSymbol) owner, types)) members.add(member);
        }
        return List.copyOf(members);
      });
      super.visitImport(tree);
    }

    @Override
    public void visitModuleImport(JCModuleImport tree) {}

    @Override
    public void visitModuleDef(JCModuleDecl tree) {
      scan(tree.mods);
      for (var directive : tree.directives) if (directive instanceof JCUses || directive instanceof JCProvides) scan(directive);
    }

    @Override
    public void visitAnnotation(JCAnnotation tree) {
      for (var argument : tree.args) if (argument instanceof JCAssign pair) roles.put(pair.lhs, "annotation element");
      super.visitAnnotation(tree);
    }

    @Override
    public void visitConstantCaseLabel(JCConstantCaseLabel tree) {
      roles.put(tree.expr, "case label");
      super.visitConstantCaseLabel(tree);
    }

    @Override
    public void visitNewClass(JCNewClass tree) {
      if (tree.def == null) use(tree.pos, "new", "constructor call", () -> tree.constructor);
      super.visitNewClass(tree);
    }

    @Override
    public void visitIdent(JCIdent tree) {
      use(tree.pos, tree.name, roles.getOrDefault(tree, "simple %"), () -> tree.sym);
    }

    @Override
    public void visitSelect(JCFieldAccess tree) {
      use(end(tree) - tree.name.length(), tree.name, roles.getOrDefault(tree, "qualified %"), () -> tree.sym);
      super.visitSelect(tree);
    }

    @Override
    public void visitReference(JCMemberReference tree) {
      use(end(tree) - tree.name.length(), tree.name, "method reference", () -> tree.sym);
      super.visitReference(tree);
    }
  }
}
