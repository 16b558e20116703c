package ej32.math;

/**
 * The sum of two doubles, good for about 100 bits. Working in these makes a function's result the
 * nearest double in all but the closest cases. Magnitudes must stay below 2^995.
 */
final class Wide {
    final double high;
    final double low;

    Wide(double high, double low) {
        this.high = high + low;
        this.low = low - (this.high - high);
    }

    static Wide of(double value) {
        return new Wide(value, 0);
    }

    Wide plus(Wide other) {
        double sum = high + other.high;
        double taken = sum - high;
        return new Wide(sum, high - (sum - taken) + (other.high - taken) + low + other.low);
    }

    Wide plus(double other) {
        return plus(of(other));
    }

    Wide negated() {
        return new Wide(-high, -low);
    }

    Wide scaled(int power) {
        return new Wide(Math.scalb(high, power), Math.scalb(low, power));
    }

    /** The first 26 bits, rounded, so that products of halves are exact. */
    private static double firstHalf(double value) {
        return Double.longBitsToDouble(
                (Double.doubleToRawLongBits(value) + (1 << 26)) & -(1 << 27));
    }

    Wide times(Wide other) {
        double a = firstHalf(high);
        double b = high - a;
        double c = firstHalf(other.high);
        double d = other.high - c;
        double product = high * other.high;
        double error = a * c - product + a * d + b * c + b * d;
        return new Wide(product, error + (high * other.low + low * other.high));
    }

    Wide over(Wide other) {
        double quotient = high / other.high;
        return new Wide(quotient, plus(other.times(of(-quotient))).high / other.high);
    }

    Wide root() {
        double root = Math.sqrt(high);
        return root == 0 ? this : new Wide(root, plus(of(root).times(of(-root))).high / (2 * root));
    }

    /** 1 + x/3 + x^2/5 + ..., for |x| up to 0.18. The later terms need only doubles. */
    static Wide oddReciprocalSeries(Wide x, int terms) {
        final int wideTerms = 5;
        double tail = 0;
        for (int n = terms; n >= wideTerms; n--) {
            tail = tail * x.high + 1.0 / (2 * n + 1);
        }
        Wide sum = of(tail);
        for (int n = wideTerms - 1; n >= 0; n--) {
            sum = sum.times(x).plus(of(1).over(of(2 * n + 1)));
        }
        return sum;
    }

    /**
     * The sum over k of x^k first! / (first + k step)!, for |x| up to 0.7. With a step of 1 that is
     * the series of exp, and with 2 those of sin and cos.
     */
    static Wide factorialSeries(Wide x, int first, int step) {
        final int lastWide = 6;
        Wide sum = of(1);
        for (int n = first + 18; n > first; n -= step) {
            int divisor = step == 1 ? n : n * (n - 1);
            sum = n > lastWide ? of(1 + sum.high * x.high / divisor)
                               : sum.times(x).over(of(divisor)).plus(1);
        }
        return sum;
    }
}
