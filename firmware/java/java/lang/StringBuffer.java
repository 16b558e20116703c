package java.lang;

public final class StringBuffer extends TextBuffer implements Comparable<StringBuffer> {
    public StringBuffer() {
        super(16);
    }

    public StringBuffer(int capacity) {
        super(capacity);
    }

    public StringBuffer(String text) {
        super(text.length() + 16);
        add(text);
    }

    public StringBuffer(CharSequence text) {
        this(text.toString());
    }

    public StringBuffer append(String text) {
        add(text);
        return this;
    }

    public StringBuffer append(char value) {
        add(value);
        return this;
    }

    public StringBuffer append(int value) {
        addNumber(value);
        return this;
    }

    public StringBuffer appendCodePoint(int code) {
        addCodePoint(code);
        return this;
    }

    public StringBuffer append(boolean value) {
        return append(String.valueOf(value));
    }

    public StringBuffer append(long value) {
        return append(String.valueOf(value));
    }

    public StringBuffer append(float value) {
        return append(String.valueOf(value));
    }

    public StringBuffer append(double value) {
        return append(String.valueOf(value));
    }

    public StringBuffer append(char[] value) {
        return append(String.valueOf(value));
    }

    public StringBuffer append(Object value) {
        return append(String.valueOf(value));
    }

    public StringBuffer append(CharSequence value) {
        return append(String.valueOf(value));
    }

    public StringBuffer append(StringBuffer value) {
        return append(String.valueOf(value));
    }

    public StringBuffer append(char[] characters, int offset, int count) {
        return append(new String(characters, offset, count));
    }

    public StringBuffer append(CharSequence text, int start, int end) {
        return append(String.valueOf(text).substring(start, end));
    }

    public StringBuffer insert(int index, String text) {
        splice(index, index, text == null ? "null" : text);
        return this;
    }

    public StringBuffer insert(int index, boolean value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuffer insert(int index, char value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuffer insert(int index, int value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuffer insert(int index, long value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuffer insert(int index, float value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuffer insert(int index, double value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuffer insert(int index, char[] value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuffer insert(int index, Object value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuffer insert(int index, CharSequence value) {
        return insert(index, String.valueOf(value));
    }

    public StringBuffer replace(int start, int end, String text) {
        splice(start, Math.min(end, length()), text);
        return this;
    }

    public StringBuffer delete(int start, int end) {
        return replace(start, end, "");
    }

    public StringBuffer deleteCharAt(int index) {
        splice(index, index + 1, "");
        return this;
    }

    public StringBuffer reverse() {
        turnAround();
        return this;
    }

    @Override
    public int compareTo(StringBuffer other) {
        return toString().compareTo(other.toString());
    }
}
