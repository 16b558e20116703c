package ej32.runtime;

import static ej32.runtime.Machine.*;

/**
 * A positive number as 0.DIGITS times ten to the exponent, to and from binary through decimal.fs.
 */
public final class Decimal {
    private static final int RESULT_SIZE = 12;
    private static final int WORK_SIZE = 820;

    private static byte[] area;

    public final String digits;
    public final int exponent;

    public Decimal(String digits, int exponent) {
        this.digits = digits;
        this.exponent = exponent;
    }

    private static native void shortestOfDouble(double value, int area);
    private static native void shortestOfFloat(float value, int area);
    private static native double doubleOfDigits(int digits, int count, int exponent, int work);
    private static native float floatOfDigits(int digits, int count, int exponent, int work);

    private static int area() {
        if (area == null) {
            area = new byte[RESULT_SIZE + WORK_SIZE];
        }
        return address(area) + Type.ELEMENTS;
    }

    private static Decimal result() {
        int digits = peek(area());
        return new Decimal(Utf8.decode(digits, digits + peek(area() + 4)), peek(area() + 8));
    }

    /** The fewest digits that tell this finite value from all others. */
    public static Decimal of(double value) {
        shortestOfDouble(value, area());
        return result();
    }

    public static Decimal of(float value) {
        shortestOfFloat(value, area());
        return result();
    }

    /** The nearest double, or else the nearest float, widened. */
    public double toBinary(boolean isFloat) {
        int work = area();
        byte[] bytes = digits.getBytes();
        int first = address(bytes) + Type.ELEMENTS;
        return isFloat ? floatOfDigits(first, bytes.length, exponent, work)
                       : doubleOfDigits(first, bytes.length, exponent, work);
    }

    /** The digit at this distance from the first; 0 outside. */
    public char digit(int index) {
        return index >= 0 && index < digits.length() ? digits.charAt(index) : '0';
    }

    /** To so many digits, with a half going up. */
    public Decimal rounded(int count) {
        if (count >= digits.length()) {
            return this;
        }
        if (digit(count) < '5') {
            return new Decimal(digits.substring(0, Math.max(count, 0)), exponent);
        }
        while (digit(count - 1) == '9') {
            count--;
        }
        if (count == 0) {
            return new Decimal("1", exponent + 1);
        }
        return new Decimal(
                digits.substring(0, count - 1) + (char) (digit(count - 1) + 1), exponent);
    }

    /** With so many digits before the point, and after it. */
    public void appendTo(StringBuilder text, int before, int after) {
        for (int i = Math.min(0, before - 1); i < before + after; i++) {
            if (i == before) {
                text.append('.');
            }
            text.append(digit(i));
        }
    }

    /** As Double.toString writes it. */
    public String toString(boolean isNegative) {
        StringBuilder text = new StringBuilder(isNegative ? "-" : "");
        boolean isPlain = exponent > -3 && exponent <= 7;
        int before = isPlain ? exponent : 1;
        appendTo(text, before, Math.max(digits.length() - before, 1));
        return (isPlain ? text : text.append('E').append(exponent - 1)).toString();
    }
}
