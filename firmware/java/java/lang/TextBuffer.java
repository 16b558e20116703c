package java.lang;

import ej32.runtime.ArrayCopy;

/** What StringBuilder and StringBuffer share. */
abstract class TextBuffer implements CharSequence, java.io.Serializable {
    private char[] characters;
    private int length;

    TextBuffer(int capacity) {
        characters = new char[capacity];
    }

    public void ensureCapacity(int capacity) {
        if (capacity > characters.length) {
            char[] larger = new char[Math.max(capacity, 2 * characters.length + 2)];
            ArrayCopy.copyCharacters(characters, 0, larger, 0, length);
            characters = larger;
        }
    }

    final void add(char character) {
        if (length == characters.length) {
            ensureCapacity(length + 1);
        }
        characters[length++] = character;
    }

    final void add(String text) {
        char[] added = (text == null ? "null" : text).value;
        ensureCapacity(length + added.length);
        ArrayCopy.copyCharacters(added, 0, characters, length, added.length);
        length += added.length;
    }

    final void addNumber(int number) {
        if (number < 0) {
            add('-');
        }
        addDigits(number < 0 ? number : -number);
    }

    /** A negative number has room for the minimum. */
    private void addDigits(int negated) {
        if (negated <= -10) {
            addDigits(negated / 10);
        }
        add((char) ('0' - negated % 10));
    }

    final void addCodePoint(int code) {
        if (code > Character.MAX_VALUE) {
            add(Character.highSurrogate(code));
            code = Character.lowSurrogate(code);
        }
        add((char) code);
    }

    final void splice(int start, int end, String text) {
        String.checkRange(start, end, length);
        int count = text.length();
        ensureCapacity(length + count - (end - start));
        ArrayCopy.copyCharacters(characters, end, characters, start + count, length - end);
        ArrayCopy.copyCharacters(text.value, 0, characters, start, count);
        length += count - (end - start);
    }

    /** A surrogate pair keeps its order. */
    final void turnAround() {
        for (int i = 0; i < length / 2; i++) {
            exchange(i, length - 1 - i);
        }
        for (int i = 1; i < length; i++) {
            if (Character.isLowSurrogate(characters[i - 1])
                    && Character.isHighSurrogate(characters[i])) {
                exchange(i - 1, i++);
            }
        }
    }

    private void exchange(int first, int second) {
        char character = characters[first];
        characters[first] = characters[second];
        characters[second] = character;
    }

    private int checked(int index) {
        if (index < 0 || index >= length) {
            throw String.badIndex(index, length);
        }
        return index;
    }

    public void setCharAt(int index, char character) {
        characters[checked(index)] = character;
    }

    public void setLength(int newLength) {
        if (newLength < 0) {
            throw String.badIndex(newLength, length);
        }
        while (length < newLength) {
            add('\0');
        }
        length = newLength;
    }

    public String substring(int start, int end) {
        String.checkRange(start, end, length);
        return new String(characters, start, end - start);
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public char charAt(int index) {
        return characters[checked(index)];
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return substring(start, end);
    }

    @Override
    public String toString() {
        return new String(characters, 0, length);
    }

    public int capacity() {
        return characters.length;
    }

    public String substring(int start) {
        return substring(start, length);
    }

    public int indexOf(String part) {
        return toString().indexOf(part);
    }

    public int indexOf(String part, int from) {
        return toString().indexOf(part, from);
    }

    public int lastIndexOf(String part) {
        return toString().lastIndexOf(part);
    }
}
