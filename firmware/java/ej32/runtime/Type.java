package ej32.runtime;

import static ej32.runtime.Machine.*;

/**
 * What the linker records of a class. An object's address is that of its first field, and the two
 * bytes below hold the number of its class. Object is number 0.
 */
public abstract class Type {
    static final int HEADER_SIZE = 2;

    /** An array's length comes before its elements. */
    static final int ELEMENTS = 4;

    /** Offsets in Layout.texts. */
    protected char name;
    protected char simpleName;

    protected char superclass;
    protected boolean isInterface;

    /** Of an object in the heap, with its header. */
    char size;

    /** The class's own reference fields. The count is 1 for an array of references. */
    char firstReference;
    char referenceCount;

    /** Of an array. The size is 0 for any other class. */
    protected char element;
    protected byte elementSize;

    public static Type numbered(int number) {
        return (Type) object(Layout.classes + number * Layout.classSize);
    }

    public static Class<?> classOf(Object object) {
        return (Class<?>) of(object);
    }

    static Type of(Object object) {
        return numbered(numberOf(object));
    }

    static int numberOf(Object object) {
        return peekChar(address(object) - HEADER_SIZE);
    }

    public static String text(int offset) {
        int start = Layout.texts + offset;
        int end = start;
        while (peekByte(end) != 0) {
            end++;
        }
        return Utf8.decode(start, end);
    }

    /** The literal that equals the string, or null. */
    public static String literalLike(String string) {
        for (int next = Layout.strings; next < Layout.stringsEnd; next += Layout.stringSize) {
            if (string.equals(object(next))) {
                return (String) object(next);
            }
        }
        return null;
    }
}
