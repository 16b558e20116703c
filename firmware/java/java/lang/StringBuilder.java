package java.lang;

public final class StringBuilder extends TextBuffer implements Comparable<StringBuilder> {
    public StringBuilder() {
        super(16);
    }

    public StringBuilder(int capacity) {
        super(capacity);
    }

    public StringBuilder(String text) {
        super(text.length() + 16);
        add(text);
    }

    public StringBuilder(CharSequence text) {
        this(text.toString());
    }

    public StringBuilder append(String text) {
        add(text);
        return this;
    }

    public StringBuilder append(char value) {
        add(value);
        return this;
    }

    public StringBuilder append(int value) {
        addNumber(value);
        return this;
    }

    public StringBuilder appendCodePoint(int code) {
        addCodePoint(code);
        return this;
    }

    public StringBuilder append(boolean value) {
        return append(String.valueOf(value));
    }

    public StringBuilder append(long value) {
        return append(String.valueOf(value));
    }

    public StringBuilder append(float value) {
        return append(String.valueOf(value));
    }

    public StringBuilder append(double value) {
        return append(String.valueOf(value));
    }

    public StringBuilder append(char[] value) {
        return append(String.valueOf(value));
    }

    public StringBuilder append(Object value) {
        return append(String.valueOf(value));
    }

    public StringBuilder append(CharSequence value) {
        return append(String.valueOf(value));
    }

    public StringBuilder append(StringBuffer value) {
        return append(String.valueOf(value));
    }

    public StringBuilder append(char[] characters, int offset, int count) {
        return append(new String(characters, offset, count));
    }

    public StringBuilder append(CharSequence text, int start, int end) {
        return append(String.valueOf(text).substring(start, end));
    }

    public StringBuilder insert(int index, String text) {
        splice(index, index, text == null ? "null" : text);
        return this;
    }

    public StringBuilder insert(int index, boolean value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuilder insert(int index, char value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuilder insert(int index, int value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuilder insert(int index, long value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuilder insert(int index, float value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuilder insert(int index, double value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuilder insert(int index, char[] value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuilder insert(int index, Object value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuilder insert(int index, CharSequence value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuilder replace(int start, int end, String text) {
        splice(start, Math.min(end, length()), text);
        return this;
    }

    public StringBuilder delete(int start, int end) {
        return replace(start, end, "");
    }

    public StringBuilder deleteCharAt(int index) {
        splice(index, index + 1, "");
        return this;
    }

    public StringBuilder reverse() {
        turnAround();
        return this;
    }

    @Override
    public int compareTo(StringBuilder other) {
        return toString().compareTo(other.toString());
    }
}
