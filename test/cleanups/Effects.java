package app;

import java.io.IOException;

/** What the generated programs call. Every effect leaves a trace. */
class Effects {
    static final boolean ON = true;
    static final StringBuilder trace = new StringBuilder();
    static boolean state;
    static String field;
    static int ticks;

    interface Resource extends AutoCloseable {
        void close();
    }

    static void reset() {
        trace.setLength(0);
        state = false;
        field = "field";
        ticks = 0;
    }

    /** The overloads tell a boolean from a Boolean. */
    static void log(boolean value) { trace.append(value ? "yes " : "no "); }
    static void log(Object value) { trace.append(value).append(' '); }
    static boolean logged(int id, boolean value) { log(id); return value; }
    static boolean toggle() { log("toggle"); return state = !state; }
    static void clear() { field = null; }
    static String never() { log("never"); return "never"; }
    static String nothing() { return null; }
    static String same(String value) { return value; }
    static String maybe(int id) { log(id); return trace.length() % 3 == 0 ? null : ""; }
    static Boolean boxed(int i) { return i == 0 ? null : Boolean.valueOf(i == 1); }

    static boolean risky(int i) {
        if (i == 1) throw new IllegalStateException("risky");
        return i == 0;
    }

    static void checked(int i) throws IOException {
        if (i == 1) throw new IOException("checked");
    }

    static Resource open(int i) {
        return i == 0 ? null : () -> { log("close"); risky(i); };
    }

    /** Ends every loop and recursion: no program catches an Error. */
    static void tick() {
        if (++ticks > 6) throw new Error("tired");
    }
}
