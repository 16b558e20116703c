package ej32.math;

/** Powers and logarithms, for Math. */
public final class Exponentials {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double LARGEST_POWER = 750; // beyond it, exp is 0 or infinite
    private static final double TINY = 0x1p-54;

    private Exponentials() {}

    private static Wide ln2() {
        return new Wide(0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56);
    }

    private static int twos(double x) {
        return (int) Math.rint(x / ln2().high);
    }

    /** e^x / 2^twos - 1. */
    private static Wide reducedExpm1(Wide x, int twos) {
        Wide rest = x.plus(ln2().times(Wide.of(-twos)));
        return rest.times(Wide.factorialSeries(rest, 1, 1));
    }

    private static double exp(Wide x, int moreTwos) {
        if (Math.abs(x.high) > LARGEST_POWER) {
            return x.high > 0 ? INFINITY : 0;
        }
        int twos = twos(x.high);
        return Math.scalb(reducedExpm1(x, twos).plus(1).high, twos + moreTwos);
    }

    /** For |x| up to 80. */
    private static Wide wideExpm1(double x) {
        int twos = twos(x);
        Wide reduced = reducedExpm1(Wide.of(x), twos);
        return twos == 0 ? reduced : reduced.plus(1).scaled(twos).plus(-1);
    }

    /** Of a positive, finite number. */
    private static Wide log(Wide x) {
        int twos = x.high < 1 ? Math.getExponent(x.high * 0x1.6ap60) - 60
                              : Math.getExponent(x.high * 0x1.6ap-1) + 1;
        Wide mantissa = x.scaled(-twos);
        Wide ratio = mantissa.plus(-1).over(mantissa.plus(1));
        Wide half = ratio.times(Wide.oddReciprocalSeries(ratio.times(ratio), 14));
        return half.plus(half).plus(ln2().times(Wide.of(twos)));
    }

    private static boolean isOrdinary(double x) {
        return x > 0 && x < INFINITY;
    }

    public static double exp(double x) {
        return Math.abs(x) < INFINITY ? exp(Wide.of(x), 0) : x < 0 ? 0 : x;
    }

    public static double expm1(double x) {
        return Math.abs(x) < TINY ? x : Math.abs(x) < 80 ? wideExpm1(x).high : exp(x) - 1;
    }

    public static double log(double x) {
        return isOrdinary(x) ? log(Wide.of(x)).high : x == 0 ? -INFINITY : x > 0 ? x : Double.NaN;
    }

    public static double log10(double x) {
        return isOrdinary(x) ? log(Wide.of(x)).over(log(Wide.of(10))).high : log(x);
    }

    public static double log1p(double x) {
        return Math.abs(x) < TINY   ? x
                : isOrdinary(1 + x) ? log(Wide.of(x).plus(1)).high
                                    : log(1 + x);
    }

    public static double pow(double x, double y) {
        if (y == 0 || y == 2) {
            return y == 0 ? 1 : x * x;
        }
        double base = Math.abs(x);
        boolean isWhole = Math.floor(y) == y;
        if (x != x || y != y || (base == 1 && Double.isInfinite(y))
                || (x < 0 && base < INFINITY && !isWhole)) {
            return Double.NaN;
        }
        double magnitude;
        if (base == 1) {
            magnitude = 1;
        } else if (isOrdinary(base) && Math.abs(y) < 0x1p70) {
            magnitude = exp(log(Wide.of(base)).times(Wide.of(y)), 0);
        } else {
            magnitude = (base > 1) == (y > 0) ? INFINITY : 0;
        }
        boolean isOdd = isWhole && Math.floor(y / 2) != y / 2;
        return isOdd ? Math.copySign(magnitude, x) : magnitude;
    }

    public static double cbrt(double x) {
        return isOrdinary(Math.abs(x))
                ? Math.copySign(exp(log(Wide.of(Math.abs(x))).over(Wide.of(3)), 0), x)
                : x;
    }

    public static double hypot(double x, double y) {
        if (Double.isInfinite(x) || Double.isInfinite(y)) {
            return INFINITY;
        }
        int twos = Math.getExponent(Math.max(Math.abs(x), Math.abs(y)));
        Wide a = Wide.of(x).scaled(-twos);
        Wide b = Wide.of(y).scaled(-twos);
        return Math.scalb(a.times(a).plus(b.times(b)).root().high, twos);
    }

    public static double sinh(double x) {
        if (Math.abs(x) < TINY || !(Math.abs(x) < 40)) {
            return Math.abs(x) < TINY ? x : Math.copySign(cosh(x), x);
        }
        Wide excess = wideExpm1(Math.abs(x));
        return Math.copySign(excess.plus(excess.over(excess.plus(1))).high / 2, x);
    }

    public static double cosh(double x) {
        x = Math.abs(x);
        if (!(x < 40)) {
            return x < INFINITY ? exp(Wide.of(x), -1) : x;
        }
        Wide power = wideExpm1(x).plus(1);
        return power.plus(Wide.of(1).over(power)).high / 2;
    }

    public static double tanh(double x) {
        if (Math.abs(x) < TINY || !(Math.abs(x) < 40)) {
            return Math.abs(x) < TINY ? x : Math.signum(x);
        }
        Wide excess = wideExpm1(2 * Math.abs(x));
        return Math.copySign(excess.over(excess.plus(2)).high, x);
    }
}
