package java.lang;

import ej32.math.Exponentials;
import ej32.math.Trigonometry;
import java.util.Random;

public final class Math {
    public static final double E = 2.718281828459045;
    public static final double PI = 3.141592653589793;

    private static Random generator;

    private Math() {}

    public static native double sqrt(double x);

    public static native double floor(double x);

    public static native double ceil(double x);

    public static native double rint(double x);

    public static long round(double x) {
        double below = floor(x);
        return (long) (x - below >= 0.5 ? below + 1 : below);
    }

    public static int round(float x) {
        return (int) max(min(round((double) x), Integer.MAX_VALUE), Integer.MIN_VALUE);
    }

    public static double random() {
        if (generator == null) {
            generator = new Random();
        }
        return generator.nextDouble();
    }

    /** The step that can leave the normal range comes last, so there is one rounding. */
    public static double scalb(double x, int power) {
        power = max(min(power, 2200), -2200);
        x *= powerOfTwo(power % 512);
        for (int i = abs(power / 512); i > 0; i--) {
            x *= power < 0 ? 0x1p-512 : 0x1p512;
        }
        return x;
    }

    private static double powerOfTwo(int power) {
        return Double.longBitsToDouble((long) (power + 1023) << 52);
    }

    private static void checkFits(boolean fits, String type) {
        if (!fits) {
            throw new ArithmeticException(type.concat(" overflow"));
        }
    }

    public static int toIntExact(long value) {
        checkFits(value == (int) value, "integer");
        return (int) value;
    }

    public static long addExact(long a, long b) {
        checkFits(((a ^ (a + b)) & (b ^ (a + b))) >= 0, "long");
        return a + b;
    }

    public static long subtractExact(long a, long b) {
        checkFits(((a ^ b) & (a ^ (a - b))) >= 0, "long");
        return a - b;
    }

    public static long multiplyExact(long a, long b) {
        checkFits(b == 0 || (a * b / b == a && (a != Long.MIN_VALUE || b != -1)), "long");
        return a * b;
    }

    public static long multiplyExact(long a, int b) {
        return multiplyExact(a, (long) b);
    }

    public static int addExact(int a, int b) {
        return toIntExact((long) a + b);
    }

    public static int subtractExact(int a, int b) {
        return toIntExact((long) a - b);
    }

    public static int multiplyExact(int a, int b) {
        return toIntExact((long) a * b);
    }

    public static int negateExact(int a) {
        return subtractExact(0, a);
    }

    public static int incrementExact(int a) {
        return addExact(a, 1);
    }

    public static int decrementExact(int a) {
        return subtractExact(a, 1);
    }

    public static int abs(int a) {
        return a < 0 ? -a : a;
    }

    public static int min(int a, int b) {
        return a < b ? a : b;
    }

    public static int max(int a, int b) {
        return a > b ? a : b;
    }

    public static int floorDiv(int a, int b) {
        return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b;
    }

    public static int floorMod(int a, int b) {
        return a - floorDiv(a, b) * b;
    }

    public static long negateExact(long a) {
        return subtractExact(0, a);
    }

    public static long incrementExact(long a) {
        return addExact(a, 1);
    }

    public static long decrementExact(long a) {
        return subtractExact(a, 1);
    }

    public static long abs(long a) {
        return a < 0 ? -a : a;
    }

    public static long min(long a, long b) {
        return a < b ? a : b;
    }

    public static long max(long a, long b) {
        return a > b ? a : b;
    }

    public static long floorDiv(long a, long b) {
        return (a ^ b) < 0 && a % b != 0 ? a / b - 1 : a / b;
    }

    public static long floorMod(long a, long b) {
        return a - floorDiv(a, b) * b;
    }

    public static long floorDiv(long a, int b) {
        return floorDiv(a, (long) b);
    }

    public static int floorMod(long a, int b) {
        return (int) floorMod(a, (long) b);
    }

    public static float abs(float x) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(x) & Integer.MAX_VALUE);
    }

    public static float copySign(float x, float sign) {
        return Float.floatToRawIntBits(sign) < 0 ? -abs(x) : abs(x);
    }

    public static float signum(float x) {
        return x > 0 ? 1 : x < 0 ? -1 : x;
    }

    public static float min(float a, float b) {
        return a != a || (b == b && Float.compare(a, b) < 0) ? a : b;
    }

    public static float max(float a, float b) {
        return Float.compare(a, b) > 0 ? a : b;
    }

    public static float nextUp(float x) {
        return x < Float.POSITIVE_INFINITY
                ? Float.intBitsToFloat(Float.floatToRawIntBits(x + 0) + (x < 0 ? -1 : 1))
                : x;
    }

    public static float nextDown(float x) {
        return -nextUp(-x);
    }

    public static float ulp(float x) {
        return !Float.isFinite(x)           ? abs(x)
                : abs(x) == Float.MAX_VALUE ? abs(x) - nextDown(abs(x))
                                            : nextUp(abs(x)) - abs(x);
    }

    public static double abs(double x) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(x) & Long.MAX_VALUE);
    }

    public static double copySign(double x, double sign) {
        return Double.doubleToRawLongBits(sign) < 0 ? -abs(x) : abs(x);
    }

    public static double signum(double x) {
        return x > 0 ? 1 : x < 0 ? -1 : x;
    }

    public static double min(double a, double b) {
        return a != a || (b == b && Double.compare(a, b) < 0) ? a : b;
    }

    public static double max(double a, double b) {
        return Double.compare(a, b) > 0 ? a : b;
    }

    public static double nextUp(double x) {
        return x < Double.POSITIVE_INFINITY
                ? Double.longBitsToDouble(Double.doubleToRawLongBits(x + 0) + (x < 0 ? -1 : 1))
                : x;
    }

    public static double nextDown(double x) {
        return -nextUp(-x);
    }

    public static double ulp(double x) {
        return !Double.isFinite(x)           ? abs(x)
                : abs(x) == Double.MAX_VALUE ? abs(x) - nextDown(abs(x))
                                             : nextUp(abs(x)) - abs(x);
    }

    public static int getExponent(double x) {
        return ((int) (Double.doubleToRawLongBits(x) >> 52) & 0x7ff) - 1023;
    }

    public static double toRadians(double degrees) {
        return degrees * (PI / 180);
    }

    public static double toDegrees(double radians) {
        return radians * (180 / PI);
    }

    public static double sin(double x) {
        return Trigonometry.sin(x);
    }

    public static double cos(double x) {
        return Trigonometry.cos(x);
    }

    public static double tan(double x) {
        return Trigonometry.tan(x);
    }

    public static double asin(double x) {
        return Trigonometry.asin(x);
    }

    public static double acos(double x) {
        return Trigonometry.acos(x);
    }

    public static double exp(double x) {
        return Exponentials.exp(x);
    }

    public static double expm1(double x) {
        return Exponentials.expm1(x);
    }

    public static double log(double x) {
        return Exponentials.log(x);
    }

    public static double log10(double x) {
        return Exponentials.log10(x);
    }

    public static double log1p(double x) {
        return Exponentials.log1p(x);
    }

    public static double cbrt(double x) {
        return Exponentials.cbrt(x);
    }

    public static double sinh(double x) {
        return Exponentials.sinh(x);
    }

    public static double cosh(double x) {
        return Exponentials.cosh(x);
    }

    public static double tanh(double x) {
        return Exponentials.tanh(x);
    }

    public static double atan(double x) {
        return Trigonometry.atan2(x, 1);
    }

    public static double atan2(double y, double x) {
        return Trigonometry.atan2(y, x);
    }

    public static double pow(double x, double y) {
        return Exponentials.pow(x, y);
    }

    public static double hypot(double x, double y) {
        return Exponentials.hypot(x, y);
    }
}
