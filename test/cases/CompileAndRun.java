import java.io.*;
import java.net.*;
import java.nio.file.*;
import java.util.*;
import javax.tools.*;

/** For each line `SOURCES<tab>CLASSES<tab>CLASS_PATH`: compiles, runs any app.Main, and writes CLASSES.txt. */
public class CompileAndRun {
    public static void main(String[] arguments) throws Exception {
        PrintStream replies = System.out;
        var requests = new BufferedReader(new InputStreamReader(System.in));
        for (String line; (line = requests.readLine()) != null; ) {
            String[] parts = line.split("\t");
            var output = new ByteArrayOutputStream();
            System.setOut(new PrintStream(output, true, "UTF-8"));
            boolean worked = compile(parts[0], parts[1], parts[2]) && run(parts[0], parts[1], parts[2]);
            Files.write(Path.of(parts[1] + ".txt"), output.toByteArray());
            replies.println(worked);
        }
    }

    static boolean compile(String sources, String classes, String classPath) throws IOException {
        var options = new ArrayList<>(List.of("-proc:none", "-nowarn", "-encoding", "UTF-8", "-cp", classPath, "-d", classes));
        try (var files = Files.walk(Path.of(sources))) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(options::add);
        }
        var messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, options.toArray(String[]::new));
        if (status != 0) System.out.print(messages);
        return status == 0;
    }

    static boolean run(String sources, String classes, String classPath) throws IOException {
        if (!Files.exists(Path.of(classes, "app/Main.class"))) return true;
        var urls = new ArrayList<URL>();
        String all = String.join(File.pathSeparator, classes, sources + "/src/main/resources", classPath);
        for (String each : all.split(File.pathSeparator)) urls.add(Path.of(each).toUri().toURL());
        try (var loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Thread.currentThread().setContextClassLoader(loader);
            var main = loader.loadClass("app.Main").getDeclaredMethod("main", String[].class);
            main.setAccessible(true);
            main.invoke(null, (Object) new String[0]);
            return true;
        } catch (ReflectiveOperationException | LinkageError failure) {
            failure.printStackTrace(System.out);
            return false;
        }
    }
}
