package java.lang;

import ej32.runtime.ArrayCopy;
import ej32.runtime.Type;
import ej32.runtime.Utf8;
import java.nio.charset.Charset;
import java.util.Formatter;
import java.util.HashMap;
import java.util.StringJoiner;
import ej32.text.SimplePattern;

public final class String implements CharSequence, Comparable<String>, java.io.Serializable {
    private static HashMap<String, String> interned;

    /** The linker and Machine.characters rely on this being the one reference field. */
    final char[] value;

    private int hash;

    public String() {
        this("");
    }

    public String(String other) {
        value = other.value;
    }

    public String(StringBuilder builder) {
        this(builder.toString());
    }

    public String(char[] characters) {
        this(characters, 0, characters.length);
    }

    public String(char[] characters, int offset, int count) {
        checkRange(offset, offset + count, characters.length);
        value = new char[count];
        ArrayCopy.copyCharacters(characters, offset, value, 0, count);
    }

    public String(byte[] bytes) {
        this(bytes, 0, bytes.length);
    }

    public String(byte[] bytes, Charset utf8) {
        this(bytes);
    }

    public String(byte[] bytes, int offset, int count) {
        checkRange(offset, offset + count, bytes.length);
        value = Utf8.decode(bytes, offset, count).value;
    }

    static void checkRange(int start, int end, int length) {
        if (start < 0 || start > end || end > length) {
            throw new StringIndexOutOfBoundsException(
                    "begin " + start + ", end " + end + ", length " + length);
        }
    }

    static RuntimeException badIndex(int index, int length) {
        return new StringIndexOutOfBoundsException(ej32.runtime.Faults.outOfBounds(index, length));
    }

    @Override
    public int length() {
        return value.length;
    }

    @Override
    public char charAt(int index) {
        char[] characters = value;
        if (index < 0 || index >= characters.length) {
            throw badIndex(index, characters.length);
        }
        return characters[index];
    }

    public int codePointAt(int index) {
        char first = charAt(index);
        boolean isPair = Character.isHighSurrogate(first) && index + 1 < length()
                && Character.isLowSurrogate(value[index + 1]);
        return isPair ? Character.toCodePoint(first, value[index + 1]) : first;
    }

    public int codePointCount(int start, int end) {
        String part = substring(start, end);
        int count = 0;
        for (int i = 0; i < part.length(); i += Character.charCount(part.codePointAt(i))) {
            count++;
        }
        return count;
    }

    public void getChars(int start, int end, char[] target, int to) {
        checkRange(start, end, length());
        System.arraycopy(value, start, target, to, end - start);
    }

    public char[] toCharArray() {
        return new String(value).value;
    }

    public byte[] getBytes() {
        return Utf8.encode(this);
    }

    public byte[] getBytes(Charset utf8) {
        return getBytes();
    }

    @Override
    public boolean equals(Object other) {
        return this == other
                || (other instanceof String text && text.length() == length()
                        && startsWith(text, 0));
    }

    public boolean equalsIgnoreCase(String other) {
        return other != null && other.length() == length() && compareToIgnoreCase(other) == 0;
    }

    @Override
    public int hashCode() {
        int sum = hash;
        if (sum == 0) {
            for (char character : value) {
                sum = 31 * sum + character;
            }
            hash = sum;
        }
        return sum;
    }

    @Override
    public int compareTo(String other) {
        char[] mine = value;
        char[] theirs = other.value;
        for (int i = 0; i < mine.length && i < theirs.length; i++) {
            if (mine[i] != theirs[i]) {
                return mine[i] - theirs[i];
            }
        }
        return mine.length - theirs.length;
    }

    public int compareToIgnoreCase(String other) {
        return toLowerCase().compareTo(other.toLowerCase());
    }

    public boolean startsWith(String prefix, int offset) {
        char[] mine = value;
        char[] theirs = prefix.value;
        if (offset < 0 || offset > mine.length - theirs.length) {
            return false;
        }
        for (int i = 0; i < theirs.length; i++) {
            if (mine[offset + i] != theirs[i]) {
                return false;
            }
        }
        return true;
    }

    public int indexOf(int code, int from) {
        if (code > Character.MAX_VALUE) {
            return indexOf(Character.toString(code), from);
        }
        char[] characters = value;
        for (int i = Math.max(from, 0); i < characters.length; i++) {
            if (characters[i] == code) {
                return i;
            }
        }
        return -1;
    }

    public int indexOf(String part, int from) {
        for (int i = Math.min(Math.max(from, 0), length()); i <= length() - part.length(); i++) {
            if (startsWith(part, i)) {
                return i;
            }
        }
        return -1;
    }

    public int lastIndexOf(String part, int from) {
        int index = Math.min(from, length() - part.length());
        while (index >= 0 && !startsWith(part, index)) {
            index--;
        }
        return Math.max(index, -1);
    }

    public String substring(int start, int end) {
        return start == 0 && end == length() ? this : new String(value, start, end - start);
    }

    public String concat(String other) {
        return new StringBuilder(length() + other.length()).append(this).append(other).toString();
    }

    public String repeat(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("count is negative: " + count);
        }
        StringBuilder result = new StringBuilder();
        while (count-- > 0) {
            result.append(this);
        }
        return result.toString();
    }

    public String replace(char old, char replacement) {
        String result = new String(value);
        for (int i = indexOf(old); i >= 0; i = indexOf(old, i + 1)) {
            result.value[i] = replacement;
        }
        return result;
    }

    public String replace(CharSequence old, CharSequence replacement) {
        String part = old.toString();
        StringBuilder result = new StringBuilder();
        int done = 0;
        for (int from = 0, found; from <= length() && (found = indexOf(part, from)) >= 0;) {
            result.append(substring(done, found)).append(replacement.toString());
            done = found + part.length();
            from = Math.max(done, found + 1);
        }
        return result.append(substring(done)).toString();
    }

    public String trim() {
        int start = 0;
        int end = length();
        while (start < end && value[start] <= ' ') {
            start++;
        }
        while (start < end && value[end - 1] <= ' ') {
            end--;
        }
        return substring(start, end);
    }

    public String stripLeading() {
        int start = 0;
        while (start < length() && Character.isWhitespace(value[start])) {
            start++;
        }
        return substring(start);
    }

    public String stripTrailing() {
        int end = length();
        while (end > 0 && Character.isWhitespace(value[end - 1])) {
            end--;
        }
        return substring(0, end);
    }

    public String toLowerCase() {
        String result = new String(value);
        for (int i = 0; i < length(); i++) {
            result.value[i] = Character.toLowerCase(value[i]);
        }
        return result;
    }

    public String toUpperCase() {
        StringBuilder result = new StringBuilder(length());
        for (char character : value) {
            if (character == '\u00df') {
                result.append("SS");
            } else {
                result.append(Character.toUpperCase(character));
            }
        }
        return result.toString();
    }

    public String intern() {
        String literal = Type.literalLike(this);
        if (literal != null) {
            return literal;
        }
        if (interned == null) {
            interned = new HashMap<>();
        }
        interned.putIfAbsent(this, this);
        return interned.get(this);
    }

    public static String join(CharSequence separator, Iterable<? extends CharSequence> parts) {
        StringJoiner joiner = new StringJoiner(separator);
        for (CharSequence part : parts) {
            joiner.add(part);
        }
        return joiner.toString();
    }

    public static String join(CharSequence separator, CharSequence... parts) {
        StringJoiner joiner = new StringJoiner(separator);
        for (CharSequence part : parts) {
            joiner.add(part);
        }
        return joiner.toString();
    }

    @Override
    public String toString() {
        return this;
    }

    @Override
    public boolean isEmpty() {
        return value.length == 0;
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return substring(start, end);
    }

    public String substring(int start) {
        return substring(start, length());
    }

    public boolean isBlank() {
        return stripLeading().isEmpty();
    }

    public String strip() {
        return stripLeading().stripTrailing();
    }

    public boolean contentEquals(CharSequence other) {
        return equals(other.toString());
    }

    public boolean contains(CharSequence part) {
        return indexOf(part.toString()) >= 0;
    }

    public boolean startsWith(String prefix) {
        return startsWith(prefix, 0);
    }

    public boolean endsWith(String suffix) {
        return startsWith(suffix, length() - suffix.length());
    }

    public int indexOf(int code) {
        return indexOf(code, 0);
    }

    public int indexOf(String part) {
        return indexOf(part, 0);
    }

    public int lastIndexOf(int code) {
        return lastIndexOf(code, length());
    }

    public int lastIndexOf(int code, int from) {
        return code < 0 ? -1 : lastIndexOf(Character.toString(code), from);
    }

    public int lastIndexOf(String part) {
        return lastIndexOf(part, length());
    }

    public boolean matches(String regex) {
        return new SimplePattern(regex, this).matchesAll();
    }

    public String[] split(String regex) {
        return split(regex, 0);
    }

    public String[] split(String regex, int limit) {
        return new SimplePattern(regex, this).split(limit);
    }

    public String replaceAll(String regex, String replacement) {
        return new SimplePattern(regex, this).replace(replacement, Integer.MAX_VALUE);
    }

    public String replaceFirst(String regex, String replacement) {
        return new SimplePattern(regex, this).replace(replacement, 1);
    }

    public String formatted(Object... arguments) {
        return format(this, arguments);
    }

    public static String format(String format, Object... arguments) {
        return new Formatter().format(format, arguments).toString();
    }

    public static String valueOf(Object object) {
        return object == null ? "null" : object.toString();
    }

    public static String valueOf(boolean value) {
        return value ? "true" : "false";
    }

    public static String valueOf(char value) {
        return new String(new char[] {value});
    }

    public static String valueOf(char[] characters) {
        return new String(characters);
    }

    public static String valueOf(char[] characters, int offset, int count) {
        return new String(characters, offset, count);
    }

    public static String copyValueOf(char[] characters) {
        return new String(characters);
    }

    public static String valueOf(int value) {
        return Integer.toString(value);
    }

    public static String valueOf(long value) {
        return Long.toString(value);
    }

    public static String valueOf(float value) {
        return Float.toString(value);
    }

    public static String valueOf(double value) {
        return Double.toString(value);
    }
}
