import java.util.Arrays;

/** Locals, fields and array elements of every type, and the stack shuffles that assignments need. */
public class Storage {
    static boolean staticBoolean; static byte staticByte; static char staticChar; static short staticShort;
    static int staticInt; static long staticLong; static float staticFloat; static double staticDouble;
    boolean z; byte b; char c; short s; int i; long l; float f; double d; Object o;

    static class Child extends Storage {
        byte b;
        Object more;
    }

    static long longLocals(long a, long b) { a += 3; b -= a; return a * b; }
    static long longLocals(int n, long a, long b) { a += n; b -= a; return a * b; }
    static double doubleLocals(double a, double b) { a += 1; b -= a; return a * b; }
    static double doubleLocals(int n, double a, double b) { a += n; b -= a; return a * b; }
    static float floatLocals(float a, float b, float c, float d, float e) { a = b; b = c; c = d; d = e; e = a + 2; return a + b * c - d * e; }
    static Object referenceLocals(Object a, Object b, Object c, Object d, Object e) { a = b; b = c; c = d; d = e; e = a; return "" + a + b + c + d + e; }
    static int intLocals(int a, int b, int c, int d, int e) { a = b; b = c; c = d; d = e; e = a; return a + 10 * b + 100 * c + 1000 * d + e; }

    /** More cells than the ring holds, with recursion, a handler and a collection over them. */
    static long manyLocals(int depth, long a, long b, long c, long d, long e, long f, long g, long h, long i,
                           long j, long k, long l, long m, long n, long o, long p, long q, int[] array) {
        long r = a + q, s = b + p, t = c + o, u = d + n;
        int step = depth;
        String text = "depth " + depth;
        for (int round = 0; round < 3; round++) {
            try {
                step += 200;
                array[step - 200 * (round + 1)] += round;
                r += depth > 0 ? manyLocals(depth - 1, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, array) : 1 / round;
            } catch (ArithmeticException failure) {
                System.gc();
                s++;
            }
        }
        return a + 2 * b + 3 * c + 5 * d + 7 * e + f * g + h * i + j * k + l * m + n * o + p * q + r + s * t + u + text.hashCode();
    }

    static void fields() {
        staticBoolean = true; staticByte = -2; staticChar = 65000; staticShort = -300; staticInt = -70000;
        staticLong = -5000000000L; staticFloat = 0.5f; staticDouble = -0.25;
        System.out.println(staticBoolean + " " + staticByte-- + " " + (int) staticChar + " " + staticShort + " " + staticInt
            + " " + staticLong++ + " " + staticFloat + " " + staticDouble + " " + staticByte + " " + staticLong);
        Child child = new Child();
        Storage x = child;
        System.out.println(x.z + " " + x.b + " " + (int) x.c + " " + x.s + " " + x.i + " " + x.l + " " + x.f + " " + x.d + " " + x.o);
        x.z = true; x.b = -128; x.c--; x.s = -1; child.b = 5; child.more = x.o = "both";
        long old = x.l++ + (x.l += 1L << 40) + (x.i += 7) + x.i++;
        System.out.println(x.z + " " + --x.b + " " + (int) x.c + " " + x.s + " " + x.i + " " + x.l + " " + (x.f = 2) + " "
            + (x.d = 1) + " " + x.o + " " + child.b + " " + child.more + " " + old);
    }

    static void elements(int n) {
        boolean[] z = new boolean[n]; byte[] b = new byte[n]; char[] c = new char[n]; short[] s = new short[n];
        int[] i = new int[n]; long[] l = new long[n]; float[] f = new float[n]; double[] d = new double[n];
        String[] o = new String[n];
        for (int k = 0; k < n; k++) {
            z[k] = k % 2 == 1; b[k] -= 100 * k; c[k] += 'a' + k; s[k] -= 20000 * k; i[n - 1 - k] = b[k] + s[k];
            l[k] += (long) i[k] << 33; f[k] = k / 4f; d[k] = f[k] + l[k]++; o[k] = z[k] ? "odd" + c[k] : null;
        }
        z[0] = !z[0]; b[0]--; c[0]++; s[0]--; f[0] -= 1; d[0] = l[0] = i[0] = i[1]++; o[0] += o[1];
        System.out.println(Arrays.deepToString(new Object[] {z, b, c, s, i, l, f, d, o}));
        System.out.println(b[0] + " " + s[0] + " " + d[0] + " " + Arrays.toString(l.clone()));
    }

    static void ranks() {
        int[][][] cube = new int[2][3][4];
        long[][][] ragged = new long[2][1][];
        String[][] empty = new String[0][5];
        cube[1][2][3] = 9;
        ragged[1][0] = new long[] {1, 2};
        System.out.println(Arrays.deepToString(cube) + Arrays.deepToString(ragged) + empty.length);
        System.out.println(cube.getClass().getName() + " " + cube[0].getClass().getSimpleName() + " " + empty.getClass());
    }

    static String dense(int key) {
        switch (key) {
            case -1: return "minus";
            case 0: case 1: return "small";
            case 2: key++;
            case 3: return "three" + key;
            case 5: return "five";
            default: return "other";
        }
    }

    static int sparse(int key) {
        return switch (key) {
            case Integer.MIN_VALUE -> 1;
            case -1000 -> 2;
            case 7 -> 3;
            case 100000, Integer.MAX_VALUE -> 4;
            default -> 0;
        };
    }

    public static void main(String[] args) {
        System.out.println(longLocals(0, 1) + " " + longLocals(5, 1L << 35, 1) + " " + doubleLocals(0, 1) + " " + doubleLocals(2, 0.5, 1));
        System.out.println(floatLocals(0, 1, 2, 3, 4) + " " + referenceLocals(1, 2, 3, 4, null) + " " + intLocals(1, 2, 3, 4, 5));
        longLocals(1, 2);
        intLocals(0, 0, 0, 0, 0);
        System.out.println(manyLocals(2, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, new int[3]));
        fields();
        elements(4);
        ranks();
        for (int key : new int[] {Integer.MIN_VALUE, -1000, -999, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 100000, Integer.MAX_VALUE - 1, Integer.MAX_VALUE}) {
            System.out.print(dense(key) + sparse(key) + " ");
        }
        for (String word : new String[] {"Aa", "BB", "C#", "x"}) {
            switch (word) {
                case "Aa" -> System.out.println(1);
                case "BB" -> System.out.println(2);
                default -> System.out.println(word);
            }
        }
    }
}
