/** Its native methods are in natives.fs. */
public class Natives {
    static native int gcd(int a, int b);
    static native boolean isOdd(int n);
    static native long swapped(long value);
    static native int count();
    static native void runaway();
    native int field();

    int value = 77;

    static int deep() { return gcd(4, 6) + deep(); }

    public static void main(String[] args) {
        System.out.println(gcd(84, 36) + " " + (isOdd(3) == true) + " " + Long.toHexString(swapped(0x100000002L))
            + " " + count() + count() + " " + new Natives().field());
        try {
            deep();
        } catch (StackOverflowError e) {
            System.out.println("caught");
        }
        if (args.length > 0) {
            runaway();
        }
    }
}
