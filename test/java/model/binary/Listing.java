import com.sun.source.util.JavacTask;
import java.io.PrintWriter;
import java.util.*;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.lang.model.element.*;
import javax.lang.model.type.*;
import javax.lang.model.util.Elements;
import javax.tools.ToolProvider;

/** Prints what javac reads from class files, as listing.ts does: CLASS_PATH, then packages or module/ names. */
public class Listing {
  static final PrintWriter out = new PrintWriter(System.out);
  static final Set<String> UNMODELLED = Set.of("non-sealed");
  static final String INTERNAL = "(jdk.internal|sun|java.lang.invoke)\\..*";
  static Elements elements;

  public static void main(String[] args) {
    var options = List.of("-cp", args[0], "--add-modules", "ALL-SYSTEM");
    elements = ((JavacTask) ToolProvider.getSystemJavaCompiler().getTask(null, null, d -> {}, options, null, null))
        .getElements();
    elements.getTypeElement("java.lang.Object");
    for (String name : Arrays.copyOfRange(args, 1, args.length)) {
      List<? extends Element> packages = name.endsWith("/")
          ? elements.getModuleElement(name.replace("/", "")).getEnclosedElements()
          : List.of(elements.getPackageElement(elements.getModuleElement(""), name));
      for (Element each : packages) {
        for (Element type : each.getEnclosedElements()) {
          out.println("top " + ((PackageElement) each).getQualifiedName() + " " + type.getSimpleName());
          print((TypeElement) type);
        }
      }
    }
    out.flush();
  }

  static void print(TypeElement type) {
    String name = elements.getBinaryName(type).toString();
    boolean isEnum = type.getKind() == ElementKind.ENUM;
    line(name, type.getKind().name().toLowerCase(Locale.ROOT).replace("_type", ""), prefix(type, ""),
        variables(type), type.getSuperclass().getKind() == TypeKind.NONE ? "" : type(type.getSuperclass()),
        join(type.getInterfaces(), Listing::type),
        isEnum ? "" : join(type.getPermittedSubclasses(), it -> type(it).replaceAll("<.*", "")),
        join(type.getRecordComponents(), Element::getSimpleName));
    for (Element member : type.getEnclosedElements()) {
      String id = name + "#" + member.getSimpleName();
      if (member instanceof TypeElement nested) {
        print(nested);
      } else if (member instanceof VariableElement field && member.getKind().isField()) {
        Object constant = field.getConstantValue();
        if (constant instanceof Boolean flag) constant = flag ? 1 : 0;
        line(id, prefix(field, field.getKind() == ElementKind.ENUM_CONSTANT ? "enumConstant" : ""),
            type(field.asType()), constant == null ? "" : constant instanceof Long ? constant + "L" : value(constant));
      } else if (member instanceof ExecutableElement method && member.getKind() != ElementKind.STATIC_INIT) {
        line(id, prefix(method, method.isVarArgs() ? "varargs" : ""), variables(method),
            join(method.getParameters(), it -> type(it.asType())), type(method.getReturnType()),
            join(method.getThrownTypes(), Listing::type));
      }
    }
  }

  static String prefix(Element element, String extra) {
    var words = new TreeSet<String>();
    for (Modifier modifier : element.getModifiers()) words.add(modifier.toString());
    words.removeAll(UNMODELLED);
    if (!extra.isEmpty()) words.add(extra);
    for (AnnotationMirror annotation : element.getAnnotationMirrors()) {
      if (!type(annotation.getAnnotationType()).matches(INTERNAL)) words.add(value(annotation));
    }
    return String.join(" ", words);
  }

  static String variables(Parameterizable owner) {
    return join(owner.getTypeParameters(), it -> it.getSimpleName() + ":" + join(it.getBounds(), Listing::type));
  }

  static String type(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> type(((ArrayType) type).getComponentType()) + "[]";
      case TYPEVAR -> ((TypeVariable) type).asElement().getSimpleName().toString();
      case WILDCARD -> {
        var wildcard = (WildcardType) type;
        if (wildcard.getSuperBound() != null) yield "? super " + type(wildcard.getSuperBound());
        yield wildcard.getExtendsBound() == null ? "?" : "? extends " + type(wildcard.getExtendsBound());
      }
      case DECLARED, ERROR -> {
        var declared = (DeclaredType) type;
        var element = (TypeElement) declared.asElement();
        String outer = type(declared.getEnclosingType());
        String name = outer.contains("<") ? outer + "." + element.getSimpleName() : "" + element.getQualifiedName();
        var arguments = declared.getTypeArguments();
        yield arguments.isEmpty() ? name : name + "<" + join(arguments, Listing::type) + ">";
      }
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }

  static String value(Object value) {
    if (value instanceof AnnotationMirror annotation) {
      return "@" + type(annotation.getAnnotationType()) + "(" + join(annotation.getElementValues().entrySet(),
          it -> it.getKey().getSimpleName() + "=" + value(it.getValue().getValue())) + ")";
    }
    if (value instanceof List<?> items) return "{" + join(items, it -> value(((AnnotationValue) it).getValue())) + "}";
    if (value instanceof TypeMirror type) return type(type);
    if (value instanceof VariableElement constant) return constant.getSimpleName().toString();
    if (value instanceof Character character) return value((int) character);
    if (value instanceof Number number) return String.format("%016x", Double.doubleToLongBits(number.doubleValue()));
    return value.toString();
  }

  static <T> String join(Collection<T> items, Function<T, CharSequence> show) {
    return items.stream().map(show).collect(Collectors.joining(", "));
  }

  static void line(String... columns) {
    for (char unit : String.join(" | ", columns).toCharArray()) {
      if (unit >= ' ' && unit <= '~') out.print(unit);
      else out.printf("\\u%04x", (int) unit);
    }
    out.println();
  }
}
