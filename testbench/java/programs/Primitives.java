/** Every operation on every primitive type, over its edge values. Each line sums up one operation. */
public class Primitives {
    static final int[] INTS = {0, 1, -1, 2, 7, -7, 31, 32, 33, 63, 64, 127, 128, -129, 255, 32767, 32768, -32769,
        65535, 65536, 16777217, 0x12345678, Integer.MAX_VALUE, Integer.MIN_VALUE};
    static final long[] LONGS = {0, 1, -1, 10, -10, 1_000_000_007, 0x3fffffff, 0x40000000, 0x7fffffffL, 0x80000000L,
        0xffffffffL, 0x100000000L, -0x100000000L, 0x123456789abcdefL, -0xfedcba987654321L, (1L << 53) + 1,
        (1L << 62) + (1L << 38) + 1, Long.MAX_VALUE, Long.MIN_VALUE};
    static final float[] FLOATS = {0, -0f, 1, 2, -1.5f, 0.1f, 3e9f, -1e19f, 16777216, Float.MIN_VALUE,
        Float.MIN_NORMAL, Float.MAX_VALUE, Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY, Float.NaN};
    static final double[] DOUBLES = {0, -0.0, 1, -1.5, 0.1, Math.PI, 3e9, -1e19, 1e-45, 0x1.000001p0, 1e300,
        Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE, Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY, Double.NaN};

    static final int[] sums = new int[20];
    static int next;

    static void note(int value) {
        sums[next] = (sums[next] ^ value) * 16777619 + (sums[next] >>> 15);
        next++;
    }

    static void note(long value) {
        note((int) value);
        next--;
        note((int) (value >> 32));
    }

    static void note(float value) {
        note(Float.floatToIntBits(value));
    }

    static void note(double value) {
        note(Double.doubleToLongBits(value));
    }

    static void note(boolean... flags) {
        int bits = 0;
        for (boolean flag : flags) {
            bits = bits * 2 + (flag ? 1 : 0);
        }
        note(bits);
    }

    static void report(String type) {
        for (int i = 0; i < next; i++) {
            System.out.println(type + " " + i + " " + sums[i]);
            sums[i] = 0;
        }
    }

    static void ints(int a, int b) {
        next = 0;
        note(a + b); note(a - b); note(a * b); note(b == 0 ? 0 : a / b); note(b == 0 ? 0 : a % b); note(-a);
        note(a << b); note(a >> b); note(a >>> b); note(a & b); note(a | b); note(a ^ b);
        note(a < b, a <= b, a == b, a != b, a >= b, a > b, a < 0, a <= 0, a == 0, a != 0, a >= 0, a > 0);
        note((byte) a); note((char) a); note((short) a); note((long) a); note((float) a); note((double) a);
        a += 127; a -= 128; a += 1000; a -= 32768;
        note(a);
    }

    static void longs(long a, long b) {
        next = 0;
        note(a + b); note(a - b); note(a * b); note(b == 0 ? 0 : a / b); note(b == 0 ? 0 : a % b); note(-a);
        note(a & b); note(a | b); note(a ^ b); note(a < b, a == b, a > b); note((int) a); note((float) a); note((double) a);
    }

    static void floats(float a, float b) {
        next = 0;
        note(a + b); note(a - b); note(a * b); note(a / b); note(a % b); note(-a);
        note(a < b, a <= b, a == b, a >= b, a > b); note((int) a); note((long) a); note((double) a);
    }

    static void doubles(double a, double b) {
        next = 0;
        note(a + b); note(a - b); note(a * b); note(a / b); note(a % b); note(-a);
        note(a < b, a <= b, a == b, a >= b, a > b); note((int) a); note((long) a); note((float) a);
    }

    public static void main(String[] args) {
        for (int a : INTS) for (int b : INTS) ints(a, b);
        report("int");
        for (long a : LONGS) for (long b : LONGS) longs(a, b);
        report("long");
        for (long a : LONGS) for (int count : INTS) {
            next = 0;
            note(a << count); note(a >> count); note(a >>> count);
        }
        report("shift");
        for (float a : FLOATS) for (float b : FLOATS) floats(a, b);
        report("float");
        for (double a : DOUBLES) for (double b : DOUBLES) doubles(a, b);
        report("double");
    }
}
