import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.*;
import java.util.*;
import org.openrewrite.*;
import org.openrewrite.internal.InMemoryLargeSourceSet;
import org.openrewrite.java.*;
import org.openrewrite.java.marker.JavaSourceSet;
import org.openrewrite.java.style.Autodetect;
import org.openrewrite.tree.ParseError;

/**
 * Runs one of OpenRewrite's recipes on the current folder. The arguments are KIND FROM TO and the jars; jvm-peers.ts is
 * the client. It prints {@code parsed} once the sources are read, and {@code note TEXT} for what the table should say.
 */
public class RunOpenRewrite {
  public static void main(String[] args) throws IOException {
    String kind = args[0];
    List<Path> jars = Arrays.stream(args).skip(3).map(Path::of).toList();
    Path root = Path.of("").toAbsolutePath();
    var context = new InMemoryExecutionContext(error -> System.err.println(error));
    var parser = JavaParser.fromJavaVersion().classpath(jars).charset(UTF_8).build();
    List<Path> paths = Files.walk(root).filter(parser::accept).sorted().toList();
    List<SourceFile> sources = parser.parse(paths, root, context).toList();
    System.out.println("parsed");
    long unread = sources.stream().filter(ParseError.class::isInstance).count();
    if (unread > 0) System.out.println("note cannot parse " + unread + " of the files");

    if (!kind.equals("field") && !kind.equals("method")) sources = withImportMarkers(sources, jars);
    var run = recipe(kind, args[1], args[2]).run(new InMemoryLargeSourceSet(sources), context);
    for (Result result : run.getChangeset().getAllResults()) write(result);
  }

  private static Recipe recipe(String kind, String from, String to) {
    return switch (kind) {
      case "type" -> new ChangeType(from, from.substring(0, from.lastIndexOf('.') + 1) + to, false);
      case "field" -> new RenameField(from.split("#")[0], from.split("#")[1], to);
      case "method" -> new ChangeMethodName(from.replace('#', ' '), to, true, false);
      case "package" -> new ChangePackage(from, to, true);
      case "imports" -> new RemoveUnusedImports();
      default -> throw new IllegalArgumentException("There is no job " + kind + ".");
    };
  }

  /** The build plugins add these markers. Without them, a recipe lays imports out in IntelliJ's style. */
  private static List<SourceFile> withImportMarkers(List<SourceFile> sources, List<Path> jars) {
    var detector = Autodetect.detector();
    sources.forEach(detector::sample);
    var style = detector.build();
    var sourceSet = JavaSourceSet.build("main", jars);
    return sources.stream().<SourceFile>map(file -> file.withMarkers(file.getMarkers().add(style).add(sourceSet))).toList();
  }

  private static void write(Result result) throws IOException {
    if (result.getBefore() != null) Files.delete(result.getBefore().getSourcePath());
    if (result.getAfter() == null) return;
    Path path = result.getAfter().getSourcePath().toAbsolutePath();
    Files.createDirectories(path.getParent());
    Files.writeString(path, result.getAfter().printAll());
  }

  /** ChangeFieldName is a visitor, and only a recipe can be run. */
  public static class RenameField extends Recipe {
    private final String owner;
    private final String from;
    private final String to;

    RenameField(String owner, String from, String to) {
      this.owner = owner;
      this.from = from;
      this.to = to;
    }

    @Override
    public String getDisplayName() {
      return "Rename a field";
    }

    @Override
    public String getDescription() {
      return "Renames a field with its uses.";
    }

    @Override
    public TreeVisitor<?, ExecutionContext> getVisitor() {
      return new ChangeFieldName<>(owner, from, to);
    }
  }
}
