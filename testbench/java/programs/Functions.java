import java.util.Random;
import java.util.Scanner;

/** Prints the results of Math's functions. With an argument, on a JVM, it reads and checks those. */
public class Functions {
    static final double[] EDGES = {0, -0.0, 1, -1, 2, -3, 0.5, 10, 1000, -745, Double.MIN_VALUE, Double.MAX_VALUE,
        Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NaN};
    static final int UNARY = 15;
    static final int ALL = 18;

    static double apply(int function, double x, double y) {
        return switch (function) {
            case 0 -> Math.sin(x); case 1 -> Math.cos(x); case 2 -> Math.tan(x); case 3 -> Math.asin(x);
            case 4 -> Math.acos(x); case 5 -> Math.atan(x); case 6 -> Math.exp(x); case 7 -> Math.expm1(x);
            case 8 -> Math.log(x); case 9 -> Math.log10(x); case 10 -> Math.log1p(x); case 11 -> Math.cbrt(x);
            case 12 -> Math.sinh(x); case 13 -> Math.cosh(x); case 14 -> Math.tanh(x); case 15 -> Math.pow(x, y);
            case 16 -> Math.atan2(x, y); default -> Math.hypot(x, y);
        };
    }

    static void print(int function, double x, double y) {
        System.out.println(function + " " + Double.doubleToLongBits(x) + " " + Double.doubleToLongBits(y) + " "
            + Double.doubleToLongBits(apply(function, x, y)));
    }

    static void check() {
        int count = 0, wrong = 0, different = 0;
        for (Scanner in = new Scanner(System.in); in.hasNext(); count++) {
            int function = in.nextInt();
            double x = Double.longBitsToDouble(in.nextLong()), y = Double.longBitsToDouble(in.nextLong());
            double expected = apply(function, x, y);
            long distance = Math.abs(in.nextLong() - Double.doubleToLongBits(expected));
            boolean isExact = expected == Math.rint(expected) && Math.abs(expected) < 1e15 || !Double.isFinite(expected);
            different += distance != 0 ? 1 : 0;
            if (distance < 0 || distance > (isExact ? 0 : function >= 12 && function <= 14 ? 2 : 1)) {
                System.out.println("function " + function + " of " + x + ", " + y + " is " + distance + " ulps from " + expected);
                wrong++;
            }
        }
        System.out.println(count + " results, " + wrong + " wrong, " + different + " not the same");
    }

    public static void main(String[] args) {
        if (args.length > 0) {
            check();
            return;
        }
        Random random = new Random(5);
        for (int function = 0; function < ALL; function++) {
            for (double x : EDGES) {
                for (int i = 0; i < (function < UNARY ? 1 : EDGES.length); i++) {
                    print(function, x, EDGES[i]);
                }
            }
            for (int i = 0; i < 60; i++) {
                int range = i % 3 == 0 ? 1000 : i % 3 == 1 ? 30 : 3;
                print(function, Math.scalb(random.nextDouble() - 0.3, random.nextInt(2 * range) - range), random.nextDouble() * 40 - 20);
            }
        }
    }
}
