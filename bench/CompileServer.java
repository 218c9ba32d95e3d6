import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.source.util.JavacTask;
import java.io.*;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.Utf8Entry;
import java.net.URI;
import java.util.*;
import javax.tools.*;
import javax.tools.JavaFileObject.Kind;

/**
 * Compiles in memory, again and again, in one warm JVM. The arguments are javac's options; javac.ts is the client.
 *
 * <p>A request is lines of tab-separated fields: {@code source PATH BASE64} for each file to compile, {@code hide PATH}
 * for each file whose original classes must not be seen, and {@code compile}. The first request is the original build.
 * The answer is {@code error TEXT} and {@code class NAME CONSTANT...} lines, then {@code done}. A request that ends in
 * {@code bind} generates nothing, and is answered as {@link ListBindings} does.
 */
public class CompileServer {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final StandardJavaFileManager DISK = JAVAC.getStandardFileManager(null, Locale.ROOT, UTF_8);

  public static void main(String[] options) throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    var out = new PrintWriter(System.out, false, UTF_8);
    var sources = new ArrayList<Source>();
    var hidden = new HashSet<String>();
    List<Compiled> original = null;
    DISK.setLocation(StandardLocation.CLASS_PATH, List.of());
    for (String line; (line = in.readLine()) != null; ) {
      String[] fields = line.split("\t", -1);
      switch (fields[0]) {
        case "source" -> sources.add(new Source(fields[1], new String(Base64.getDecoder().decode(fields[2]), UTF_8)));
        case "hide" -> hidden.add(fields[1]);
        case "compile", "bind" -> {
          List<Compiled> visible =
              original == null ? List.of() : original.stream().filter(c -> !hidden.contains(c.sourcePath)).toList();
          List<Compiled> classes = compile(List.of(options), sources, visible, fields[0].equals("bind"), out);
          if (original == null) original = classes;
          sources.clear();
          hidden.clear();
          out.println("done");
          out.flush();
        }
        default -> throw new IllegalArgumentException("Unknown request: " + fields[0]);
      }
    }
  }

  private static List<Compiled> compile(
      List<String> options, List<Source> sources, List<Compiled> visible, boolean onlyBinds, PrintWriter out)
      throws IOException {
    boolean isModule = sources.stream().anyMatch(source -> source.path.equals("module-info.java"));
    var files = new MemoryFiles(isModule ? StandardLocation.CLASS_OUTPUT : StandardLocation.CLASS_PATH, visible);
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    var task = (JavacTask) JAVAC.getTask(null, files, diagnostics, options, null, sources);
    if (onlyBinds) ListBindings.list(task, JavaFileObject::getName, out);
    boolean hasFailed = !onlyBinds && !task.call();
    var errors = diagnostics.getDiagnostics().stream().filter(d -> d.getKind() == Diagnostic.Kind.ERROR).toList();
    for (var error : errors) out.println("error\t" + error.toString().replaceAll("\\s+", " "));
    if (hasFailed && errors.isEmpty()) out.println("error\tjavac failed without a diagnostic");
    for (Compiled compiled : files.written) {
      out.print("class\t" + compiled.binaryName);
      for (var entry : ClassFile.of().parse(compiled.bytes.toByteArray()).constantPool()) {
        if (entry instanceof Utf8Entry text) out.print("\t" + text.stringValue().replaceAll("[\t\r\n]", " "));
      }
      out.println();
    }
    return files.written;
  }

  private static final class Source extends SimpleJavaFileObject {
    final String path;
    final String text;

    Source(String path, String text) {
      super(URI.create("memory:///" + path), Kind.SOURCE);
      this.path = path;
      this.text = text;
    }

    @Override
    public String getName() {
      return path;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }
  }

  private static final class Compiled extends SimpleJavaFileObject {
    final String binaryName;
    final String packageName;
    final String sourcePath;
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    Compiled(String binaryName, String sourcePath) {
      super(URI.create("memory:///" + binaryName.replace('.', '/') + ".class"), Kind.CLASS);
      this.binaryName = binaryName;
      this.packageName = binaryName.substring(0, Math.max(0, binaryName.lastIndexOf('.')));
      this.sourcePath = sourcePath;
    }

    @Override
    public InputStream openInputStream() {
      return new ByteArrayInputStream(bytes.toByteArray());
    }

    @Override
    public OutputStream openOutputStream() {
      return bytes;
    }
  }

  /** Adds the visible classes to one location, and keeps what javac writes. */
  private static final class MemoryFiles extends ForwardingJavaFileManager<StandardJavaFileManager> {
    final Location home;
    final List<Compiled> visible;
    final List<Compiled> written = new ArrayList<>();

    MemoryFiles(Location home, List<Compiled> visible) {
      super(DISK);
      this.home = home;
      this.visible = visible;
    }

    @Override
    public Iterable<JavaFileObject> list(Location location, String packageName, Set<Kind> kinds, boolean recurse)
        throws IOException {
      var found = new ArrayList<JavaFileObject>();
      if (location == home && kinds.contains(Kind.CLASS)) {
        visible.stream().filter(compiled -> compiled.packageName.equals(packageName)).forEach(found::add);
      }
      super.list(location, packageName, kinds, recurse).forEach(found::add);
      return found;
    }

    @Override
    public String inferBinaryName(Location location, JavaFileObject file) {
      return file instanceof Compiled compiled ? compiled.binaryName : super.inferBinaryName(location, file);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(Location location, String className, Kind kind, FileObject source) {
      var compiled = new Compiled(className, source.getName());
      written.add(compiled);
      return compiled;
    }
  }
}
