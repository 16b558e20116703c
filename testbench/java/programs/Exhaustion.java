/** Running out of stack and of heap, and going on afterwards. */
public class Exhaustion {
    static int depth;
    static int unwound;
    static Object[] hoard;

    interface Step { long go(Step self, long a); }

    static void bare() { bare(); }
    static int pending(int n) { return n + (n + (n + (n + (n + pending(n + 1))))); }
    static double real(double x) { return Math.sqrt(x * 1.5) / real(x + 1); }
    static String allocating(int n) { return allocating(new int[] {n}[0] + 1).trim(); }
    static void counted() { depth++; try { counted(); } finally { unwound++; } }
    static int sum(int n) { return n == 0 ? 0 : n + sum(n - 1); }
    static int persistent() { try { return persistent(); } catch (StackOverflowError e) { return sum(3); } }

    static void overflow(Runnable action) {
        try {
            action.run();
        } catch (StackOverflowError e) {
            System.out.println(e + " " + sum(300));
        }
    }

    /** Nothing clears the local, but nothing reads it again either. */
    static void forgetful(String kept) {
        Object[] chain = null;
        try {
            while (true) chain = new Object[] {chain, new long[20]};
        } catch (OutOfMemoryError e) {
            System.out.println(kept + new int[5000].length);
        }
    }

    public static void main(String[] args) {
        Step step = (self, a) -> self.go(self, a + 1) + 1;
        overflow(Exhaustion::bare);
        overflow(() -> pending(0));
        overflow(() -> real(1));
        overflow(() -> allocating(0));
        overflow(() -> step.go(step, 0));
        overflow(Exhaustion::counted);
        System.out.println((depth == unwound) + " " + (depth > 1000) + " " + persistent());
        for (int round = 0; round < 3; round++) {
            try {
                while (true) hoard = new Object[] {hoard, new long[40]};
            } catch (OutOfMemoryError e) {
                hoard = null;
                System.out.println(e.getClass().getName());
            }
        }
        try {
            System.out.println(new long[Integer.MAX_VALUE - 16].length);
        } catch (OutOfMemoryError e) {
            System.out.println(e.getMessage() + " " + new int[5000].length);
        }
        forgetful("room for ");
        System.exit(7);
    }
}
