package ej32.runtime;

import static ej32.runtime.Machine.*;

/**
 * UTF-8. Decoding takes the class file's modified kind too, and a malformed sequence becomes
 * U+FFFD.
 */
public final class Utf8 {
    private Utf8() {}

    /** How many bytes follow this one in its sequence. */
    public static int followers(int first) {
        return first < 0xc0 || first > 0xf4 ? 0 : first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
    }

    public static String decode(byte[] bytes, int offset, int length) {
        int start = address(bytes) + Type.ELEMENTS + offset;
        return decode(start, start + length);
    }

    /** Half of a surrogate pair becomes a question mark. */
    public static byte[] encode(String text) {
        byte[] bytes = new byte[3 * text.length()];
        int size = 0;
        for (int i = 0; i < text.length(); i++) {
            int code = text.codePointAt(i);
            i += Character.charCount(code) - 1;
            code = (code >> 11) == (Character.MIN_HIGH_SURROGATE >> 11) ? '?' : code;
            for (int index = 0; index < sizeOf(code); index++) {
                bytes[size++] = (byte) byteOf(code, index);
            }
        }
        return java.util.Arrays.copyOf(bytes, size);
    }

    static int sizeOf(int code) {
        return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    }

    static int byteOf(int code, int index) {
        int size = sizeOf(code);
        int bits = code >> (6 * (size - 1 - index));
        return size == 1     ? code
                : index == 0 ? ((0xf00 >> size) & 0xff) | bits
                             : 0x80 | (bits & 0x3f);
    }

    static String decode(int next, int end) {
        StringBuilder text = new StringBuilder(end - next);
        while (next < end) {
            int first = peekByte(next++);
            int left = followers(first);
            int code = first < 0x80 ? first : left == 0 ? 0xfffd : first & (0x3f >> left);
            for (; left > 0 && next < end && (peekByte(next) & 0xc0) == 0x80; left--) {
                code = (code << 6) | (peekByte(next++) & 0x3f);
            }
            text.appendCodePoint(left > 0 || code > Character.MAX_CODE_POINT ? 0xfffd : code);
        }
        return text.toString();
    }
}
