package app;

import java.lang.reflect.*;
import java.util.*;

/** Runs each program of Before and After on every input. Prints the first difference of each, and what `seen` saw. */
public class Main {
    static final Object[][] VALUES = {
        {false, true}, {false, true}, {0, 1, 2}, {0.0, 1.0, Double.NaN}, {null, false, true}, {null, "k"}, {null, "", 7},
    };
    static final BitSet nulls = new BitSet();
    static final BitSet values = new BitSet();

    static <T> T seen(int site, T value) {
        (value == null ? nulls : values).set(site);
        return value;
    }

    /** A generic method would change the type of `a ? seen(0, w) : true` (JLS 15.25). */
    static Boolean seen(int site, Boolean value) {
        return (Boolean) seen(site, (Object) value);
    }

    public static void main(String[] arguments) throws Exception {
        List<Object[]> inputs = inputs();
        for (Method before : Before.class.getDeclaredMethods()) {
            if (!before.getName().startsWith("program")) continue;
            Method after = After.class.getDeclaredMethod(before.getName(), before.getParameterTypes());
            for (Object[] input : inputs) {
                String was = outcome(before, input);
                String is = outcome(after, input);
                if (was.equals(is)) continue;
                System.out.println(before.getName() + " on " + Arrays.toString(input) + " gave " + was + ", then " + is);
                break;
            }
        }
        nulls.stream().forEach(site -> System.out.println("null " + site));
        values.stream().forEach(site -> System.out.println("value " + site));
    }

    static List<Object[]> inputs() {
        int count = Arrays.stream(VALUES).mapToInt(each -> each.length).reduce(1, Math::multiplyExact);
        var inputs = new ArrayList<Object[]>();
        for (int number = 0; number < count; number++) {
            var input = new Object[VALUES.length];
            for (int at = 0, rest = number; at < input.length; rest /= VALUES[at++].length) {
                input[at] = VALUES[at][rest % VALUES[at].length];
            }
            inputs.add(input);
        }
        return inputs;
    }

    static String outcome(Method program, Object[] input) throws IllegalAccessException {
        Effects.reset();
        Object result;
        try {
            result = program.invoke(null, input);
        } catch (InvocationTargetException failure) {
            // The JVM's message for a null names the expression, which a clean-up may rightly change.
            result = failure.getCause() instanceof NullPointerException ? "NullPointerException" : failure.getCause();
        }
        return "[" + Effects.trace + "] " + result + " " + Effects.field;
    }
}
