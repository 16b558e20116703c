package java.lang;

public final class Integer extends Number implements Comparable<Integer> {
    public static final int MIN_VALUE = 0x80000000;
    public static final int MAX_VALUE = 0x7fffffff;
    public static final int SIZE = 32;
    public static final int BYTES = 4;

    private static Integer[] cache;

    private final int value;

    public Integer(int value) {
        this.value = value;
    }

    public Integer(String text) {
        this(parseInt(text));
    }

    public static Integer valueOf(String text) {
        return valueOf(parseInt(text));
    }

    @Override
    public int intValue() {
        return value;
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
    public int compareTo(Integer other) {
        return compare(value, other.value);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Integer box && compare(value, box.value) == 0;
    }

    @Override
    public int hashCode() {
        return hashCode(value);
    }

    @Override
    public String toString() {
        return toString(value);
    }

    public static Integer valueOf(int value) {
        if (value != (byte) value) {
            return new Integer(value);
        }
        if (cache == null) {
            cache = new Integer[256];
        }
        int index = value & 0xff;
        return cache[index] != null ? cache[index] : (cache[index] = new Integer(value));
    }

    public static Integer valueOf(String text, int radix) {
        return parseInt(text, radix);
    }

    public static int parseInt(String text) {
        return parseInt(text, 10);
    }

    public static int parseInt(String text, int radix) {
        return (int) Long.parse(text, radix, MIN_VALUE, MAX_VALUE);
    }

    public static int parseUnsignedInt(String text) {
        return parseUnsignedInt(text, 10);
    }

    public static int parseUnsignedInt(String text, int radix) {
        return (int) Long.parse(text, radix, 0, 0xffffffffL);
    }

    public static String toString(int value) {
        return new StringBuilder().append(value).toString();
    }

    public static String toString(int value, int radix) {
        return Long.toString(value, radix);
    }

    public static String toUnsignedString(int value) {
        return Long.toString(toUnsignedLong(value));
    }

    public static String toHexString(int value) {
        return toDigits(value, 4);
    }

    public static String toOctalString(int value) {
        return toDigits(value, 3);
    }

    public static String toBinaryString(int value) {
        return toDigits(value, 1);
    }

    private static String toDigits(int value, int width) {
        char[] digits = new char[SIZE];
        int first = SIZE;
        do {
            int digit = value & ((1 << width) - 1);
            digits[--first] = (char) (digit + (digit < 10 ? '0' : 'a' - 10));
            value >>>= width;
        } while (value != 0);
        return new String(digits, first, SIZE - first);
    }

    public static int hashCode(int value) {
        return value;
    }

    public static int compare(int a, int b) {
        return a < b ? -1 : a == b ? 0 : 1;
    }

    public static int compareUnsigned(int a, int b) {
        return compare(a ^ MIN_VALUE, b ^ MIN_VALUE);
    }

    public static long toUnsignedLong(int value) {
        return value & 0xffffffffL;
    }

    public static int divideUnsigned(int a, int b) {
        return (int) (toUnsignedLong(a) / toUnsignedLong(b));
    }

    public static int remainderUnsigned(int a, int b) {
        return a - divideUnsigned(a, b) * b;
    }

    public static int signum(int value) {
        return compare(value, 0);
    }

    public static int sum(int a, int b) {
        return a + b;
    }

    public static int min(int a, int b) {
        return Math.min(a, b);
    }

    public static int max(int a, int b) {
        return Math.max(a, b);
    }

    public static int bitCount(int value) {
        int count = 0;
        for (; value != 0; value &= value - 1) {
            count++;
        }
        return count;
    }

    public static int numberOfLeadingZeros(int value) {
        int count = SIZE;
        for (int step = 16; step > 0; step >>= 1) {
            if ((value >>> step) != 0) {
                value >>>= step;
                count -= step;
            }
        }
        return count - value;
    }

    public static int reverse(int value) {
        int reversed = 0;
        for (int i = 0; i < SIZE; i++) {
            reversed = (reversed << 1) | ((value >>> i) & 1);
        }
        return reversed;
    }

    public static int numberOfTrailingZeros(int value) {
        return SIZE - numberOfLeadingZeros(~value & (value - 1));
    }

    public static int highestOneBit(int value) {
        return value & (MIN_VALUE >>> numberOfLeadingZeros(value));
    }

    public static int lowestOneBit(int value) {
        return value & -value;
    }

    public static int rotateLeft(int value, int count) {
        return (value << count) | (value >>> -count);
    }

    public static int rotateRight(int value, int count) {
        return (value >>> count) | (value << -count);
    }

    public static int reverseBytes(int value) {
        return (value << 24) | ((value & 0xff00) << 8) | ((value >> 8) & 0xff00) | (value >>> 24);
    }
}
