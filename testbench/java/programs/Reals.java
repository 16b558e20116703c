import java.util.Random;

/** Math, Random, and floating point to and from text. */
public class Reals {
    static void show(double... values) {
        for (double value : values) {
            System.out.print(Long.toHexString(Double.doubleToLongBits(value)) + " ");
        }
        System.out.println();
    }

    public static void main(String[] args) {
        double[] edges = {0, -0.0, 1, -1, 0.5, -2.5, 0.49999999999999994, 4503599627370497.0, Double.MIN_VALUE, Double.MAX_VALUE,
            Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN};
        for (double x : edges) {
            show(Math.abs(x), Math.sqrt(x), Math.floor(x), Math.ceil(x), Math.rint(x), Math.round(x), Math.round((float) x), Math.signum(x), Math.ulp(x),
                 Math.nextUp(x), Math.min(x, 0), Math.max(x, -0.0), Math.min(1, x), Math.scalb(x, -1074), Double.compare(x, 0), Double.hashCode(x));
            System.out.println(x + " " + (float) x + String.format(" %.2f|%8.3e|%+010.1f|%,.0f", x, x, x % 1e9, x % 1e9));
        }
        for (String text : new String[] {"1e7", "9999999", "0.001", ".00099", "123.456f", " -1E-320 ", "1e999", "3.4028235e38", "5.", "-Infinity", "0.1e+1", "000", "x", "1e", "."}) {
            try {
                System.out.println(Double.parseDouble(text) + " " + Float.parseFloat(text));
            } catch (NumberFormatException e) {
                System.out.println(e.getMessage());
            }
        }
        System.out.printf("%5d|%-5d|%05d|%,d|%x|%X|%o|%c|%b|%10s|%-6.2s|%S|%2$s|%%|%.1f|%.0f|%5.2f%n", 42, -42, -42, 1234567890123L, -1, 255L, 8, 'c', null, "right", "left", "up", 0.25, 99.5, 0.004f);
        Random random = new Random(42);
        System.out.println(random.nextInt() + " " + random.nextInt(10) + " " + random.nextInt(64) + " " + random.nextInt(-5, 1000) + " " + random.nextLong()
            + " " + random.nextBoolean() + " " + random.nextFloat() + " " + random.nextDouble() + " " + (float) random.nextGaussian() + " " + (float) random.nextGaussian());
        System.out.println(Math.floorDiv(-7, 2) + " " + Math.floorMod(-7, 2) + " " + Math.floorMod(7L, -2L) + " " + Math.abs(Integer.MIN_VALUE));
        for (long a : new long[] {1, -1, 1L << 31, Long.MIN_VALUE}) {
            try {
                System.out.println(Math.multiplyExact(a, -1L) + " " + Math.addExact(a, -1L) + " " + Math.toIntExact(a));
            } catch (ArithmeticException e) {
                System.out.println(e.getMessage());
            }
        }
    }
}
