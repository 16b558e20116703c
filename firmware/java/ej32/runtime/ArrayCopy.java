package ej32.runtime;

import static ej32.runtime.Machine.*;

/** System.arraycopy. */
public final class ArrayCopy {
    private ArrayCopy() {}

    public static void copy(Object source, int from, Object target, int to, int count) {
        if (source == null || target == null) {
            Faults.nullPointer();
        }
        Type type = Type.of(source);
        boolean areAlike = Type.numberOf(source) == Type.numberOf(target);
        if (type.elementSize == 0
                || !(areAlike || (holdsReferences(source) && holdsReferences(target)))) {
            throw new ArrayStoreException("arraycopy: type mismatch");
        }
        if ((from | to | count) < 0 || count > peek(address(source)) - from
                || count > peek(address(target)) - to) {
            throw new ArrayIndexOutOfBoundsException("arraycopy: index out of bounds");
        }
        if (areAlike) {
            int size = type.elementSize;
            move(address(source) + Type.ELEMENTS + from * size,
                    address(target) + Type.ELEMENTS + to * size, count * size);
            return;
        }
        for (int i = 0; i < count; i++) {
            Object element = ((Object[]) source)[from + i];
            if (element != null && !Heap.canStore(target, element)) {
                throw new ArrayStoreException("arraycopy: element type mismatch");
            }
            ((Object[]) target)[to + i] = element;
        }
    }

    /** For the library's own use, where both ranges are known to fit. */
    public static void copyCharacters(char[] source, int from, char[] target, int to, int count) {
        move(address(source) + Type.ELEMENTS + 2 * from, address(target) + Type.ELEMENTS + 2 * to,
                2 * count);
    }

    private static boolean holdsReferences(Object array) {
        Type type = Type.of(array);
        return type.elementSize != 0 && type.referenceCount != 0;
    }
}
