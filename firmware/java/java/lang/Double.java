package java.lang;

import ej32.runtime.Decimal;

public final class Double extends Number implements Comparable<Double> {
    public static final double MIN_VALUE = 0x1p-1074;
    public static final double MAX_VALUE = 0x1.fffffffffffffp1023;
    public static final int SIZE = 64;
    public static final int BYTES = 8;
    public static final double MIN_NORMAL = 0x1p-1022;
    public static final double POSITIVE_INFINITY = 1d / 0;
    public static final double NEGATIVE_INFINITY = -1d / 0;
    public static final double NaN = 0d / 0;

    private final double value;

    public Double(double value) {
        this.value = value;
    }

    public Double(String text) {
        this(parseDouble(text));
    }

    public static Double valueOf(String text) {
        return valueOf(parseDouble(text));
    }

    @Override
    public int intValue() {
        return (int) value;
    }

    @Override
    public long longValue() {
        return (long) value;
    }

    @Override
    public float floatValue() {
        return (float) value;
    }

    @Override
    public double doubleValue() {
        return value;
    }

    @Override
    public int compareTo(Double other) {
        return compare(value, other.value);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Double box && compare(value, box.value) == 0;
    }

    @Override
    public int hashCode() {
        return hashCode(value);
    }

    @Override
    public String toString() {
        return toString(value);
    }

    public static Double valueOf(double value) {
        return new Double(value);
    }

    public static native long doubleToRawLongBits(double value);

    public static native double longBitsToDouble(long bits);

    public static long doubleToLongBits(double value) {
        return doubleToRawLongBits(isNaN(value) ? NaN : value);
    }

    public static boolean isNaN(double value) {
        return value != value;
    }

    public static boolean isInfinite(double value) {
        return Math.abs(value) == POSITIVE_INFINITY;
    }

    public static boolean isFinite(double value) {
        return Math.abs(value) <= MAX_VALUE;
    }

    public boolean isNaN() {
        return isNaN(value);
    }

    public boolean isInfinite() {
        return isInfinite(value);
    }

    public static int compare(double a, double b) {
        return a < b ? -1 : a > b ? 1 : Long.compare(doubleToLongBits(a), doubleToLongBits(b));
    }

    public static int hashCode(double value) {
        return Long.hashCode(doubleToLongBits(value));
    }

    public static double sum(double a, double b) {
        return a + b;
    }

    public static double min(double a, double b) {
        return Math.min(a, b);
    }

    public static double max(double a, double b) {
        return Math.max(a, b);
    }

    public static String toString(double value) {
        return value == 0 || !isFinite(value) ? nameOf(value)
                                              : Decimal.of(value).toString(value < 0);
    }

    /** Of a zero, an infinity or NaN. */
    static String nameOf(double value) {
        String name = isNaN(value) ? "NaN" : value == 0 ? "0.0" : "Infinity";
        return doubleToLongBits(value) < 0 ? "-".concat(name) : name;
    }

    public static double parseDouble(String text) {
        return parse(text, false);
    }

    static double parse(String whole, boolean isFloat) {
        String text = whole.trim();
        if (text.isEmpty()) {
            throw new NumberFormatException("empty String");
        }
        boolean isNegative = text.startsWith("-");
        text = text.substring(isNegative || text.startsWith("+") ? 1 : 0);
        if (text.equals("NaN")) {
            return NaN;
        }
        double magnitude =
                text.equals("Infinity") ? POSITIVE_INFINITY : parseMagnitude(text, isFloat);
        if (isNaN(magnitude)) {
            throw new NumberFormatException("For input string: \"" + whole.trim() + '"');
        }
        return isNegative ? -magnitude : magnitude;
    }

    /** NaN if it is malformed. */
    private static double parseMagnitude(String text, boolean isFloat) {
        if (text.startsWith("0x") || text.startsWith("0X")) {
            throw new UnsupportedOperationException("hexadecimal floating point");
        }
        int end = text.length();
        if (end > 0 && "fFdD".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        int mark = Math.max(text.indexOf('e'), text.indexOf('E'));
        String mantissa = text.substring(0, mark < 0 ? end : mark);
        String exponent = mark < 0 ? "0" : text.substring(mark + 1, end);
        boolean isSmall = exponent.startsWith("-");
        exponent = exponent.substring(isSmall || exponent.startsWith("+") ? 1 : 0);
        int point = mantissa.indexOf('.');
        String digits =
                point < 0 ? mantissa : mantissa.substring(0, point) + mantissa.substring(point + 1);
        int power = boundedNumber(exponent);
        if (power < 0 || boundedNumber(digits) < 0) {
            return NaN;
        }
        int whole = point < 0 ? digits.length() : point;
        return new Decimal(digits, isSmall ? whole - power : whole + power).toBinary(isFloat);
    }

    /** -1 unless it is all digits. */
    private static int boundedNumber(String digits) {
        int number = digits.isEmpty() ? -1 : 0;
        for (int i = 0; i < digits.length() && number >= 0; i++) {
            int digit = Character.digit(digits.charAt(i), 10);
            number = digit < 0 ? -1 : Math.min(number * 10 + digit, 1 << 24);
        }
        return number;
    }
}
