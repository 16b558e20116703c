/** Recursion that nothing catches. */
public class Overflow {
    static int down(int depth) { return down(depth + 1) + 1; }

    public static void main(String[] args) { down(0); }
}
