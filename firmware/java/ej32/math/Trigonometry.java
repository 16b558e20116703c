package ej32.math;

/** The circular functions, for Math. */
public final class Trigonometry {
    /** The hex digits of 2/pi after its point: enough to reduce the largest double. */
    private static final String TWO_OVER_PI =
            "A2F9836E4E441529FC2757D1F534DDC0DB6295993C439041FE5163ABDEBB"
            + "C561B7246E3A424DD2E006492EEA09D1921CFE1DEB1CB129A73EE88235F52EBB4484E99C7026B45F"
            + "7E413991D639835339F49C845F8BBDF9283B1FF897FFDE05980FEF2F118B5A0A6D1F6D367ECF27CB"
            + "09B74F463F669E5FEA2D7527BAC7EBE5F17B3D0739F78A5292EA6BFB5FB11F8D5D0856033046FC7B";

    private static final int WINDOW_BYTES = 24;
    private static final double TINY = 0x1p-27;

    private Trigonometry() {}

    private static Wide halfPi() {
        return new Wide(0x1.921fb54442d18p0, 0x1.1a62633145c07p-54);
    }

    /** An angle as so many right angles, and at most half of one more or less. */
    private record Reduced(int quarters, Wide rest) {}

    private static int hexDigit(int index) {
        return index < 0 ? 0 : Character.digit(TWO_OVER_PI.charAt(index), 16);
    }

    /** Eight bits of 2/pi; bit 0 is the first after the point. */
    private static int byteAt(int bit) {
        int index = bit >> 2;
        return (((hexDigit(index) << 8) | (hexDigit(index + 1) << 4) | hexDigit(index + 2))
                       >> (4 - (bit & 3)))
                & 0xff;
    }

    /** Multiplies a positive x by just those bits of 2/pi that matter modulo 4. */
    private static Reduced reduce(double x) {
        if (x < Math.PI / 4) {
            return new Reduced(0, Wide.of(x));
        }
        long mantissa = (Double.doubleToRawLongBits(x) & ((1L << 52) - 1)) | (1L << 52);
        int firstBit = Math.getExponent(x) - 52 - 2;
        long[] parts = new long[WINDOW_BYTES / 6]; // 48 bits each, the highest first
        long carry = 0;
        for (int i = WINDOW_BYTES - 1; i >= 0; i--) {
            carry += mantissa * byteAt(firstBit + 8 * i);
            parts[i / 6] |= (carry & 0xff) << (8 * (5 - i % 6));
            carry >>= 8;
        }
        int quarters = (int) ((parts[0] + (1L << 45)) >> 46);
        Wide fraction = Wide.of(parts[0] - ((long) quarters << 46));
        for (int i = 1; i < parts.length; i++) {
            fraction = fraction.plus(Math.scalb((double) parts[i], -48 * i));
        }
        return new Reduced(quarters, fraction.scaled(-46).times(halfPi()));
    }

    private static Wide sine(Reduced angle, int moreQuarters) {
        int quarters = angle.quarters + moreQuarters;
        Wide square = angle.rest.times(angle.rest).negated();
        Wide value = (quarters & 1) == 0 ? angle.rest.times(Wide.factorialSeries(square, 1, 2))
                                         : Wide.factorialSeries(square, 0, 2);
        return (quarters & 2) == 0 ? value : value.negated();
    }

    public static double sin(double x) {
        if (Math.abs(x) < TINY || !Double.isFinite(x)) {
            return Math.abs(x) < TINY ? x : Double.NaN;
        }
        return sine(reduce(Math.abs(x)), x < 0 ? 2 : 0).high;
    }

    public static double cos(double x) {
        return Double.isFinite(x) ? sine(reduce(Math.abs(x)), 1).high : Double.NaN;
    }

    public static double tan(double x) {
        if (Math.abs(x) < TINY || !Double.isFinite(x)) {
            return sin(x);
        }
        Reduced angle = reduce(Math.abs(x));
        return sine(angle, x < 0 ? 2 : 0).over(sine(angle, 1)).high;
    }

    /** Of a point in the first quadrant. */
    private static Wide angle(Wide y, Wide x) {
        if (y.high > x.high) {
            return halfPi().plus(angle(x, y).negated());
        }
        if (y.high > 0.42 * x.high) {
            return halfPi().scaled(-1).plus(angle(x.plus(y.negated()), x.plus(y)).negated());
        }
        Wide slope = y.over(x);
        return slope.times(Wide.oddReciprocalSeries(slope.times(slope).negated(), 26));
    }

    private static double mirroredIf(boolean isLeft, Wide angle) {
        return (isLeft ? halfPi().scaled(1).plus(angle.negated()) : angle).high;
    }

    public static double atan2(double y, double x) {
        if (x != x || y != y) {
            return Double.NaN;
        }
        double up = Math.abs(y);
        double across = Math.abs(x);
        Wide angle;
        if (up == 0 || up == across) {
            angle = up == 0 ? Wide.of(0) : halfPi().scaled(-1);
        } else if (up / across < 0x1p-60 || up / across > 0x1p60) {
            angle = up < across ? Wide.of(up / across) : halfPi();
        } else {
            int twos = -Math.getExponent(across);
            angle = angle(Wide.of(up).scaled(twos), Wide.of(across).scaled(twos));
        }
        return Math.copySign(mirroredIf(Double.doubleToRawLongBits(x) < 0, angle), y);
    }

    /** The other side of a right triangle with a hypotenuse of 1. */
    private static Wide otherSide(double side) {
        return Wide.of(side).plus(1).times(Wide.of(-side).plus(1)).root();
    }

    public static double asin(double x) {
        if (Math.abs(x) < TINY || !(Math.abs(x) <= 1)) {
            return Math.abs(x) < TINY ? x : Double.NaN;
        }
        return Math.copySign(angle(Wide.of(Math.abs(x)), otherSide(x)).high, x);
    }

    public static double acos(double x) {
        return Math.abs(x) <= 1 ? mirroredIf(x < 0, angle(otherSide(x), Wide.of(Math.abs(x))))
                                : Double.NaN;
    }
}
