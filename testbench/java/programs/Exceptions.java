/** Every check, and handlers of every shape. It ends with one that nothing catches. */
public class Exceptions {
    static class Custom extends Exception { Custom(String message, Throwable cause) { super(message, cause); } }
    record Resource(String name) implements AutoCloseable {
        public void close() { System.out.println("close " + name); throw new IllegalStateException(name); }
    }

    int field;
    long wide;
    static int zero;
    static Exceptions none;

    int method(int a, int b) { return a + b; }
    static int say(int value) { System.out.print(value + " "); return value; }

    /** The messages of these two name variables and modules, which the eJ32 does not know. */
    static void attempt(Runnable action) {
        try {
            action.run();
            System.out.println("passed");
        } catch (NullPointerException | ClassCastException e) {
            System.out.println(e.getClass().getName());
        } catch (RuntimeException e) {
            System.out.println(e);
        }
    }

    static void checks() {
        int[] ints = new int[3];
        int[] noInts = null;
        Object[] strings = new String[1];
        Object lock = null;
        attempt(() -> say(none.field));
        attempt(() -> none.field = say(1));
        attempt(() -> none.wide = say(2));
        attempt(() -> none.method(say(3), say(4)));
        attempt(() -> lock.hashCode());
        attempt(() -> say(noInts.length));
        attempt(() -> noInts[say(-5)] = say(6));
        attempt(() -> { synchronized (lock) { say(7); } });
        attempt(() -> { throw null; });
        attempt(() -> say(1 / zero));
        attempt(() -> say(1 % zero));
        attempt(() -> say((int) (1L / zero)));
        attempt(() -> say((int) (1L % zero)));
        attempt(() -> strings[0] = 1);
        attempt(() -> strings[0] = null);
        attempt(() -> strings[1] = 1);
        attempt(() -> say(((String) (Object) ints).length()));
        attempt(() -> say(new byte[zero - 1].length));
        attempt(() -> say(new int[0][zero - 2].length));
        for (int index : new int[] {-1, 2, 3, Integer.MIN_VALUE, Integer.MAX_VALUE, 0x40000000}) {
            attempt(() -> say(ints[index]));
            attempt(() -> (new long[3])[index]++);
            attempt(() -> { for (int i = 0; i < 1; i++) ints[index + i] = say(i) + 1; });
        }
    }

    /** Each comes close to a check that the linker could leave out. */
    static void nearlyProved() {
        int[] three = new int[3];
        attempt(() -> { int[] a = three; for (int i = 0; i <= a.length; i++) say(a[i]); });
        attempt(() -> { int[] a = three; for (int i = -1; i < a.length; i++) say(a[i]); });
        attempt(() -> { int[] a = three; for (int i = a.length; i >= 0; i--) say(a[i]); });
        attempt(() -> { int[] a = three; for (int i = a.length - 1; i >= -1; i--) say(a[i]); });
        attempt(() -> { int[] a = three; for (int i = 0; i < a.length; i++) { a = new int[i]; say(a[i]); } });
        attempt(() -> { int[] a = three; for (int i = 0; i < a.length; i++) say(a[++i]); });
        attempt(() -> { int[] a = three; for (int i = 1; i < a.length; i += Integer.MAX_VALUE) say(a[i]); });
        attempt(() -> { int[] a = three; for (int i = Integer.MAX_VALUE; ; i++) if (i < a.length) say(a[i]); });
        attempt(() -> { int[] a = three; int n = a.length; a = new int[1]; for (int i = 0; i < n; i++) say(a[i]); });
        attempt(() -> { int[] a = three; for (int i = 0; i < 2; i++) { say(a.length); a = null; } });
        attempt(() -> { int[] a = three; for (int i = 0; i < 2; i++) a[i] = (a = null) == null ? say(i) : 0; });
        attempt(() -> { int[] a = null; try { say(a.length); } catch (NullPointerException e) { say(a.length); } });
    }

    @SuppressWarnings("finally")
    static int overridden() {
        try { throw new Error(); } finally { return 2; }
    }

    static long deep(int depth, long kept) throws Custom {
        try {
            if (depth == 0) throw new Custom("bottom", new ArithmeticException("cause"));
            return kept + 3 * deep(depth - 1, kept + 1);
        } catch (IllegalStateException notThis) {
            return -1;
        } catch (Custom e) {
            if (depth < 70) throw e;
            return kept * 1000 + e.getCause().getMessage().length();
        } finally {
            zero += 0;
        }
    }

    static void fail() { throw new UnsupportedOperationException("the end", new Custom("its cause", null)); }

    public static void main(String[] args) throws Custom {
        checks();
        nearlyProved();
        System.out.println(100 + overridden() + " " + (5 + deep(73, 1)));
        try (Resource a = new Resource("a"); Resource b = new Resource("b")) {
            throw new Custom("body", null);
        } catch (Custom e) {
            System.out.println(e + " " + java.util.Arrays.toString(e.getSuppressed()) + " " + e.getStackTrace()[0]);
        }
        for (int i = 0; i < 3; i++) {
            try {
                synchronized (args) { if (i == 1) continue; say(10 / i); }
            } catch (ArithmeticException e) {
                say(-1);
            } finally {
                say(i);
            }
        }
        fail();
    }
}
