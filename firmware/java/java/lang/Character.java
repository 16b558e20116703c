package java.lang;

/** There are no Unicode tables: asking the kind or case of a character past U+00FF throws. */
public final class Character implements Comparable<Character>, java.io.Serializable {
    public static final char MIN_VALUE = 0;
    public static final char MAX_VALUE = 0xffff;
    public static final int SIZE = 16;
    public static final int BYTES = 2;
    public static final int MIN_RADIX = 2;
    public static final int MAX_RADIX = 36;
    public static final char MIN_HIGH_SURROGATE = 0xd800;
    public static final char MIN_LOW_SURROGATE = 0xdc00;
    public static final int MIN_SUPPLEMENTARY_CODE_POINT = 0x10000;
    public static final int MAX_CODE_POINT = 0x10ffff;

    private static Character[] cache;

    private final char value;

    public Character(char value) {
        this.value = value;
    }

    public static Character valueOf(char value) {
        if (value >= 128) {
            return new Character(value);
        }
        if (cache == null) {
            cache = new Character[128];
        }
        return cache[value] != null ? cache[value] : (cache[value] = new Character(value));
    }

    private static int latin1(int code) {
        if (code > 0xff) {
            throw new UnsupportedOperationException(
                    "no Unicode tables for U+" + Integer.toHexString(code));
        }
        return code;
    }

    private static boolean isCapital(int code) {
        return (code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde && code != 0xd7);
    }

    /** Of the micro sign and y with diaeresis, the capitals are not in Latin-1. */
    public static int toUpperCase(int code) {
        return isCapital(latin1(code) - 32) ? code - 32
                : code == 0xb5              ? 0x39c
                : code == 0xff              ? 0x178
                                            : code;
    }

    public static int digit(int code, int radix) {
        int small = code | 32;
        int digit = code >= '0' && code <= '9' ? code - '0'
                : small >= 'a' && small <= 'z' ? small - 'a' + 10
                                               : -1;
        return digit < radix && radix >= MIN_RADIX && radix <= MAX_RADIX ? digit : -1;
    }

    public static boolean isWhitespace(int code) {
        return (code >= 9 && code <= 13) || (code >= 28 && code <= ' ')
                || (code >= 0x2000 && code <= 0x200a && code != 0x2007)
                || (code >= 0x1680 && "\u1680\u2028\u2029\u205f\u3000".indexOf(code) >= 0);
    }

    public static int toLowerCase(int code) {
        return isCapital(latin1(code)) ? code + 32 : code;
    }

    public static boolean isUpperCase(int code) {
        return isCapital(latin1(code));
    }

    public static boolean isLowerCase(int code) {
        return toUpperCase(code) != code || code == 0xaa || code == 0xba || code == 0xdf;
    }

    public static boolean isLetter(int code) {
        return isUpperCase(code) || isLowerCase(code);
    }

    public static boolean isAlphabetic(int code) {
        return isLetter(code);
    }

    public static boolean isDigit(int code) {
        return latin1(code) >= '0' && code <= '9';
    }

    public static boolean isLetterOrDigit(int code) {
        return isLetter(code) || isDigit(code);
    }

    public static boolean isUpperCase(char character) {
        return isUpperCase((int) character);
    }

    public static boolean isLowerCase(char character) {
        return isLowerCase((int) character);
    }

    public static boolean isLetter(char character) {
        return isLetter((int) character);
    }

    public static boolean isDigit(char character) {
        return isDigit((int) character);
    }

    public static boolean isLetterOrDigit(char character) {
        return isLetterOrDigit((int) character);
    }

    public static boolean isWhitespace(char character) {
        return isWhitespace((int) character);
    }

    public static char toUpperCase(char character) {
        return (char) toUpperCase((int) character);
    }

    public static char toLowerCase(char character) {
        return (char) toLowerCase((int) character);
    }

    public static int digit(char character, int radix) {
        return digit((int) character, radix);
    }

    public static int getNumericValue(char character) {
        int superscript = "\u00b9\u00b2\u00b3".indexOf(latin1(character));
        boolean isFraction = character >= 0xbc && character <= 0xbe;
        return superscript >= 0 ? superscript + 1 : isFraction ? -2 : digit(character, MAX_RADIX);
    }

    public static char forDigit(int digit, int radix) {
        boolean fits = digit >= 0 && digit < radix && radix >= MIN_RADIX && radix <= MAX_RADIX;
        return (char) (!fits ? 0 : digit < 10 ? '0' + digit : 'a' + digit - 10);
    }

    public static boolean isHighSurrogate(char character) {
        return (character & 0xfc00) == MIN_HIGH_SURROGATE;
    }

    public static boolean isLowSurrogate(char character) {
        return (character & 0xfc00) == MIN_LOW_SURROGATE;
    }

    public static boolean isSurrogate(char character) {
        return (character & 0xf800) == MIN_HIGH_SURROGATE;
    }

    public static char highSurrogate(int code) {
        return (char) (MIN_HIGH_SURROGATE + ((code - MIN_SUPPLEMENTARY_CODE_POINT) >> 10));
    }

    public static char lowSurrogate(int code) {
        return (char) (MIN_LOW_SURROGATE + (code & 0x3ff));
    }

    public static int charCount(int code) {
        return code < MIN_SUPPLEMENTARY_CODE_POINT ? 1 : 2;
    }

    public static char[] toChars(int code) {
        return toString(code).toCharArray();
    }

    public static String toString(int code) {
        return new StringBuilder(2).appendCodePoint(code).toString();
    }

    public static int toCodePoint(char high, char low) {
        return MIN_SUPPLEMENTARY_CODE_POINT + (((high & 0x3ff) << 10) | (low & 0x3ff));
    }

    public static String toString(char value) {
        return String.valueOf(value);
    }

    public static int hashCode(char value) {
        return value;
    }

    public static int compare(char a, char b) {
        return a - b;
    }

    public char charValue() {
        return value;
    }

    @Override
    public int compareTo(Character other) {
        return compare(value, other.value);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Character box && box.value == value;
    }

    @Override
    public int hashCode() {
        return hashCode(value);
    }

    @Override
    public String toString() {
        return toString(value);
    }
}
