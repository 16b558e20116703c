package java.lang;

import static ej32.runtime.Machine.high;
import static ej32.runtime.Machine.join;

import ej32.runtime.LongDivision;

public final class Long extends Number implements Comparable<Long> {
    public static final long MIN_VALUE = 0x8000000000000000L;
    public static final long MAX_VALUE = 0x7fffffffffffffffL;
    public static final int SIZE = 64;
    public static final int BYTES = 8;

    private static Long[] cache;

    private final long value;

    public Long(long value) {
        this.value = value;
    }

    public Long(String text) {
        this(parseLong(text));
    }

    public static Long valueOf(String text) {
        return valueOf(parseLong(text));
    }

    @Override
    public int intValue() {
        return (int) value;
    }

    @Override
    public long longValue() {
        return value;
    }

    @Override
    public float floatValue() {
        return value;
    }

    @Override
    public double doubleValue() {
        return value;
    }

    @Override
    public int compareTo(Long other) {
        return compare(value, other.value);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Long box && compare(value, box.value) == 0;
    }

    @Override
    public int hashCode() {
        return hashCode(value);
    }

    @Override
    public String toString() {
        return toString(value);
    }

    public static Long valueOf(long value) {
        if (value != (byte) value) {
            return new Long(value);
        }
        if (cache == null) {
            cache = new Long[256];
        }
        int index = (int) value & 0xff;
        return cache[index] != null ? cache[index] : (cache[index] = new Long(value));
    }

    public static long parseLong(String text) {
        return parseLong(text, 10);
    }

    public static long parseLong(String text, int radix) {
        return parse(text, radix, MIN_VALUE, MAX_VALUE);
    }

    /** It counts downward, where there is room for the minimum. */
    static long parse(String text, int radix, long minimum, long maximum) {
        if (text == null) {
            throw new NumberFormatException("Cannot parse null string: null");
        }
        boolean isNegative = text.startsWith("-");
        int next = isNegative || text.startsWith("+") ? 1 : 0;
        long limit = isNegative ? minimum : -maximum;
        long sum = 0;
        do {
            int digit = next < text.length() ? Character.digit(text.charAt(next), radix) : -1;
            boolean wraps = high(sum) < -(1 << 24) && sum < limit / radix;
            sum *= radix;
            if (digit < 0 || wraps || sum < limit + digit) {
                throw new NumberFormatException("For input string: \"" + text
                        + (radix == 10 ? "\"" : "\" under radix " + radix));
            }
            sum -= digit;
        } while (++next < text.length());
        return isNegative ? sum : -sum;
    }

    public static String toString(long value, int radix) {
        return value < 0 ? "-".concat(toUnsignedString(-value, radix))
                         : toUnsignedString(value, radix);
    }

    public static String toUnsignedString(long value, int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) {
            radix = 10;
        }
        char[] digits = new char[SIZE];
        int first = SIZE;
        do {
            long rest = divideUnsigned(value, radix);
            digits[--first] = Character.forDigit((int) value - (int) rest * radix, radix);
            value = rest;
        } while (value != 0);
        return new String(digits, first, SIZE - first);
    }

    public static String toString(long value) {
        return toString(value, 10);
    }

    public static String toUnsignedString(long value) {
        return toUnsignedString(value, 10);
    }

    public static String toHexString(long value) {
        return toUnsignedString(value, 16);
    }

    public static String toOctalString(long value) {
        return toUnsignedString(value, 8);
    }

    public static String toBinaryString(long value) {
        return toUnsignedString(value, 2);
    }

    public static int hashCode(long value) {
        return (int) value ^ high(value);
    }

    public static int compare(long a, long b) {
        return a < b ? -1 : a == b ? 0 : 1;
    }

    public static int compareUnsigned(long a, long b) {
        return compare(a ^ MIN_VALUE, b ^ MIN_VALUE);
    }

    public static long divideUnsigned(long a, long b) {
        return LongDivision.unsignedQuotient(a, b);
    }

    public static long remainderUnsigned(long a, long b) {
        return a - divideUnsigned(a, b) * b;
    }

    public static int signum(long value) {
        return compare(value, 0);
    }

    public static long sum(long a, long b) {
        return a + b;
    }

    public static long min(long a, long b) {
        return Math.min(a, b);
    }

    public static long max(long a, long b) {
        return Math.max(a, b);
    }

    public static int bitCount(long value) {
        return Integer.bitCount((int) value) + Integer.bitCount(high(value));
    }

    public static int numberOfLeadingZeros(long value) {
        return high(value) != 0 ? Integer.numberOfLeadingZeros(high(value))
                                : Integer.SIZE + Integer.numberOfLeadingZeros((int) value);
    }

    public static int numberOfTrailingZeros(long value) {
        return SIZE - numberOfLeadingZeros(~value & (value - 1));
    }

    public static long highestOneBit(long value) {
        return value & (MIN_VALUE >>> numberOfLeadingZeros(value));
    }

    public static long lowestOneBit(long value) {
        return value & -value;
    }

    public static long rotateLeft(long value, int count) {
        return (value << count) | (value >>> -count);
    }

    public static long rotateRight(long value, int count) {
        return (value >>> count) | (value << -count);
    }

    public static long reverse(long value) {
        return join(Integer.reverse(high(value)), Integer.reverse((int) value));
    }

    public static long reverseBytes(long value) {
        return join(Integer.reverseBytes(high(value)), Integer.reverseBytes((int) value));
    }
}
