/** Its native methods are in natives.fs. */
public class Natives {
    static native int gcd(int a, int b);
    static native boolean isOdd(int n);
    static native long swapped(long value);
    static native int count();
    native int field();

    int value = 77;

    public static void main(String[] args) {
        System.out.println(gcd(84, 36) + " " + (isOdd(3) == true) + " " + Long.toHexString(swapped(0x100000002L))
            + " " + count() + count() + " " + new Natives().field());
    }
}
