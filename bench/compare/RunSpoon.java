import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.*;
import java.util.*;
import spoon.Launcher;
import spoon.SpoonException;
import spoon.refactoring.*;
import spoon.reflect.declaration.*;
import spoon.reflect.factory.Factory;
import spoon.reflect.path.CtRole;
import spoon.reflect.reference.*;
import spoon.reflect.visitor.DefaultJavaPrettyPrinter;
import spoon.reflect.visitor.ImportCleaner;
import spoon.reflect.visitor.filter.*;
import spoon.support.modelobs.SourceFragmentCreator;
import spoon.support.sniper.SniperJavaPrettyPrinter;

/**
 * Does one job with Spoon on the current folder. The arguments are KIND FROM TO and the jars; jvm-peers.ts is the client.
 * It prints {@code parsed} once the model is built, and {@code note TEXT} for what the table should say.
 */
public class RunSpoon {
  private static Factory factory;
  private static List<CtCompilationUnit> units;

  public static void main(String[] args) throws IOException {
    var launcher = new Launcher();
    var environment = launcher.getEnvironment();
    environment.setComplianceLevel(Runtime.version().feature());
    environment.setEncoding(UTF_8);
    environment.setSourceClasspath(Arrays.copyOfRange(args, 3, args.length));
    environment.setPrettyPrinterCreator(() -> new SniperJavaPrettyPrinter(environment));
    Path root = Path.of("").toAbsolutePath();
    launcher.addInputResource(root.toString());
    launcher.buildModel();
    System.out.println("parsed");
    factory = launcher.getFactory();
    units = List.copyOf(factory.CompilationUnit().getMap().values());
    var changes = new Changes();
    changes.attachTo(environment);

    String from = args[1];
    String to = args[2];
    switch (args[0]) {
      case "type" -> renameType(from, to);
      case "field" -> renameField(from.split("#")[0], from.split("#")[1], to);
      case "method" -> renameMethod(from.split("#")[0], from.split("#")[1], to);
      case "package" -> renamePackage(from, to);
      case "imports" -> units.forEach(new ImportCleaner().setCanAddImports(false)::process);
      default -> throw new IllegalArgumentException("There is no job " + args[0] + ".");
    }
    writeChangedUnits(root, changes);
  }

  /** The helper leaves out named modules, and the imports of other files. */
  private static void renameType(String from, String to) {
    CtType<?> type = factory.Type().get(from);
    var rest = new ArrayList<>(inImports(CtTypeReference.class));
    rest.addAll(inNamedModules(CtTypeReference.class));
    rest.removeIf(use -> !use.getSimpleName().equals(type.getSimpleName()) || !use.getQualifiedName().equals(from));
    Refactoring.changeTypeName(type, to);
    rest.forEach(use -> use.setSimpleName(to));
  }

  /** The helper leaves out named modules, and some uses of a generic class's field. */
  private static void renameField(String owner, String name, String to) {
    CtField<?> field = factory.Type().get(owner).getField(name);
    var rest = inModel(CtFieldReference.class).stream()
        .filter(use -> use.getSimpleName().equals(name) && use.getDeclaration() == field).toList();
    new CtRenameGenericVariableRefactoring().setTarget(field).setNewName(to).refactor();
    rest.forEach(use -> use.setSimpleName(to));
  }

  /** Refactoring.changeMethodName leaves overriders out, and calling it for each would resolve every call each time. */
  private static void renameMethod(String owner, String signature, String to) {
    CtMethod<?> method = factory.Type().get(owner).getMethods().stream()
        .filter(each -> each.getSignature().equals(signature)).findFirst().orElseThrow();
    String name = method.getSimpleName();
    Set<CtExecutable<?>> family = Collections.newSetFromMap(new IdentityHashMap<>());
    family.add(method);
    for (CtMethod<?> namesake : factory.getModel().getElements(new NamedElementFilter<>(CtMethod.class, name))) {
      if (namesake.isOverriding(method)) family.add(namesake);
    }
    var calls = inModel(CtExecutableReference.class).stream()
        .filter(call -> call.getSimpleName().equals(name) && family.contains(call.getDeclaration())).toList();
    calls.forEach(call -> call.setSimpleName(to));
    family.forEach(member -> member.setSimpleName(to));
  }

  /** Spoon has no helper for this. The two packages must have the same parent. */
  private static void renamePackage(String from, String to) {
    var references = new ArrayList<>(inModel(CtPackageReference.class));
    references.addAll(inImports(CtPackageReference.class));
    references.removeIf(use -> !isWithin(use, from));
    // A unit finds its types by their qualified names, so it needs them anew.
    var moved = new IdentityHashMap<CtCompilationUnit, List<CtType<?>>>();
    for (var unit : units) {
      if (isWithin(unit.getPackageDeclaration().getReference(), from)) moved.put(unit, unit.getDeclaredTypes());
    }
    factory.Package().get(from).setSimpleName(to.substring(to.lastIndexOf('.') + 1));
    moved.forEach((unit, types) -> {
      String name = to + unit.getPackageDeclaration().getReference().getSimpleName().substring(from.length());
      unit.setPackageDeclaration(factory.Package().createPackageDeclaration(factory.Package().createReference(name)));
      unit.setDeclaredTypes(types);
    });
    for (var use : references) {
      if (isWithin(use, from)) use.setSimpleName(to + use.getSimpleName().substring(from.length()));
    }
  }

  private static boolean isWithin(CtPackageReference reference, String name) {
    return reference != null && (reference.getSimpleName() + ".").startsWith(name + ".");
  }

  private static <T extends CtElement> List<T> inModel(Class<T> kind) {
    return factory.getModel().getElements(new TypeFilter<>(kind));
  }

  private static <T extends CtElement> List<T> inNamedModules(Class<T> kind) {
    var modules = factory.getModel().getAllModules().stream().filter(module -> !module.isUnnamedModule());
    return modules.flatMap(module -> module.getElements(new TypeFilter<T>(kind)).stream()).toList();
  }

  private static <T extends CtElement> List<T> inImports(Class<T> kind) {
    var imports = units.stream().flatMap(unit -> unit.getImports().stream());
    return imports.flatMap(each -> each.getElements(new TypeFilter<T>(kind)).stream()).toList();
  }

  /** Launcher.prettyprint would print every file, which takes longer and disturbs lines in files that need nothing. */
  private static void writeChangedUnits(Path root, Changes changes) throws IOException {
    var environment = factory.getEnvironment();
    int reprinted = 0;
    for (var unit : units) {
      if (!changes.files.contains(unit.getFile())) continue;
      String text;
      try {
        text = new SniperJavaPrettyPrinter(environment).printCompilationUnit(unit);
      } catch (RuntimeException error) {
        System.err.println(unit.getFile() + ": " + error);
        var printer = new DefaultJavaPrettyPrinter(environment);
        printer.setIgnoreImplicit(false);
        text = printer.printCompilationUnit(unit);
        reprinted++;
      }
      Path path = destination(root, unit);
      Files.delete(unit.getFile().toPath());
      Files.createDirectories(path.getParent());
      Files.writeString(path, text);
    }
    if (reprinted > 0) System.out.println("note the sniper printer throws on " + reprinted + " of the files");
  }

  private static Path destination(Path root, CtCompilationUnit unit) {
    if (unit.getUnitType() == CtCompilationUnit.UNIT_TYPE.MODULE_DECLARATION) return unit.getFile().toPath();
    var declaration = unit.getPackageDeclaration().getReference();
    String folder = declaration == null ? "" : declaration.getQualifiedName().replace('.', '/');
    boolean hasOneType = unit.getDeclaredTypes().size() == 1;
    return root.resolve(folder).resolve(hasOneType ? unit.getMainType().getSimpleName() + ".java" : unit.getFile().getName());
  }

  /** Notes the files that change. One that the sniper printer cannot take apart would otherwise end the whole run. */
  private static class Changes extends SourceFragmentCreator {
    final Set<File> files = new HashSet<>();

    @Override
    protected void onChange(CtElement element, CtRole role) {
      CtElement placed = element;
      while (!placed.getPosition().isValidPosition() && placed.isParentInitialized()) placed = placed.getParent();
      files.add(placed instanceof CtCompilationUnit unit ? unit.getFile() : placed.getPosition().getFile());
      try {
        super.onChange(element, role);
      } catch (SpoonException error) {
        // Printing that file throws the same, and falls back on the default printer.
      }
    }
  }
}
