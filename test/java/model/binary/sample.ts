/** Sources that between them use every part of a class file that is read. */
export const SAMPLE = {
  "shop/Cart.java": String.raw`package shop;
    import java.util.*;
    @Note(text = "t", kinds = {Size.SMALL, Size.LARGE}, type = int[].class, tag = @Tag, flag = true, letter = 'x',
        big = 1L << 40, ratio = 0.1f, none = {})
    public abstract class Cart<T extends Number & Comparable<? super T>, U extends T> extends AbstractList<T>
        implements RandomAccess {
      public static final String TEXT = "nul \0 é € 😀 \ud800";
      static final long LONG = Long.MIN_VALUE;
      static final double DOUBLE = -0.0;
      static final float FLOAT = Float.NaN;
      static final char CHAR = '\uffff';
      static final boolean BOOLEAN = true;
      final byte instance = -1;
      @Tag private transient volatile Map.Entry<? extends U, ?>[][] größe;
      protected Cart<T, U>.Line<String>.Part part;
      Odd$Name odd;
      protected Cart(T first, int... rest) throws java.io.IOException {}
      public T get(int index) { return null; }
      native <T, X extends Exception> T shadow(T t, U u) throws X, InterruptedException;
      Runnable hidden() {
        class Local {}
        assert part != null;
        Runnable lambda = () -> new Local();
        return new Runnable() { public void run() {} };
      }
      public class Line<V> {
        Line(V value, T amount) {}
        Line(int plain) {}
        protected class Part { U u; V v; }
      }
      private static final class Secret { Secret(Cart<?, ?> cart) {} }
      interface Listener { class Event {} default void on() {} static void off() {} private void own() {} void run(); }
    }`,
  "shop/Note.java": `package shop;
    import java.lang.annotation.*;
    @Retention(RetentionPolicy.RUNTIME) @Target({ElementType.TYPE, ElementType.METHOD})
    public @interface Note {
      String text(); Size[] kinds(); Class<?> type(); Tag tag(); boolean flag(); char letter(); long big();
      float ratio(); int[] none(); int unset() default 1;
    }
    @interface Tag { long value() default 0; }
    enum Size { SMALL(1) { }, LARGE(null); Size(int n) {} Size(java.util.List<String> names) {} }
    class Odd$Name { class In$ner {} }
    sealed interface Shape permits Shape.Pair, Open { record Pair<A>(@Tag A left, int... right) implements Shape {} }
    non-sealed class Open implements Shape {}`,
};
