package java.lang;

import ej32.runtime.Decimal;

public final class Float extends Number implements Comparable<Float> {
    public static final float MIN_VALUE = 0x1p-149f;
    public static final float MAX_VALUE = 0x1.fffffep127f;
    public static final int SIZE = 32;
    public static final int BYTES = 4;
    public static final float MIN_NORMAL = 0x1p-126f;
    public static final float POSITIVE_INFINITY = 1f / 0;
    public static final float NEGATIVE_INFINITY = -1f / 0;
    public static final float NaN = 0f / 0;

    private final float value;

    public Float(float value) {
        this.value = value;
    }

    public Float(String text) {
        this(parseFloat(text));
    }

    public static Float valueOf(String text) {
        return valueOf(parseFloat(text));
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
        return value;
    }

    @Override
    public double doubleValue() {
        return value;
    }

    @Override
    public int compareTo(Float other) {
        return compare(value, other.value);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Float box && compare(value, box.value) == 0;
    }

    @Override
    public int hashCode() {
        return hashCode(value);
    }

    @Override
    public String toString() {
        return toString(value);
    }

    public static Float valueOf(float value) {
        return new Float(value);
    }

    public static native int floatToRawIntBits(float value);

    public static native float intBitsToFloat(int bits);

    public static int floatToIntBits(float value) {
        return floatToRawIntBits(isNaN(value) ? NaN : value);
    }

    public static boolean isNaN(float value) {
        return value != value;
    }

    public static boolean isInfinite(float value) {
        return Math.abs(value) == POSITIVE_INFINITY;
    }

    public static boolean isFinite(float value) {
        return Math.abs(value) <= MAX_VALUE;
    }

    public boolean isNaN() {
        return isNaN(value);
    }

    public boolean isInfinite() {
        return isInfinite(value);
    }

    public static int compare(float a, float b) {
        return a < b ? -1 : a > b ? 1 : Integer.compare(floatToIntBits(a), floatToIntBits(b));
    }

    public static int hashCode(float value) {
        return Integer.hashCode(floatToIntBits(value));
    }

    public static float sum(float a, float b) {
        return a + b;
    }

    public static float min(float a, float b) {
        return Math.min(a, b);
    }

    public static float max(float a, float b) {
        return Math.max(a, b);
    }

    public static float parseFloat(String text) {
        return (float) Double.parse(text, true);
    }

    public static String toString(float value) {
        return value == 0 || !isFinite(value) ? Double.nameOf(value)
                                              : Decimal.of(value).toString(value < 0);
    }
}
