package ej32.runtime;

import static ej32.runtime.Machine.*;

/**
 * Allocation. Objects never move. New ones go one after another into the holes between those that
 * the last collection found alive, so a dead object costs nothing to free. When the last hole is
 * used up, Collector runs.
 *
 * <p>Addresses of objects are multiples of 8, and a bitmap has a bit set for each.
 */
public final class Heap {
    private static final int LONGEST_ARRAY = 16 << 20;
    private static final int EXHAUSTION_TRACE_LENGTH = 16;

    static int start;
    static int end;

    /** The byte for an address is at this plus address / 64. */
    static int objectBits;

    /** The hole in use. The limit is a live object, or the end. */
    private static int next;
    private static int limit;

    private static OutOfMemoryError exhaustion;

    private Heap() {}

    /** Whether the array of references can hold the object. The linker writes this one. */
    static native boolean canStore(Object array, Object object);

    static Object allocate(int classNumber, int size) {
        int object = next;
        if (object + size > limit) {
            object = findRoom(size);
        }
        next = object + size;
        clear(object - Type.HEADER_SIZE, size);
        pokeChar(object - Type.HEADER_SIZE, classNumber);
        int bits = objectBits + (object >> 6);
        pokeByte(bits, peekByte(bits) | (1 << ((object >> 3) & 7)));
        return object(object);
    }

    static Object newArray(int length, int classNumber) {
        if (length < 0) {
            throw new NegativeArraySizeException(Integer.toString(length));
        }
        int size = arraySize(
                length < LONGEST_ARRAY ? length : LONGEST_ARRAY, Type.numbered(classNumber));
        Object array = allocate(classNumber, size);
        poke(address(array), length);
        return array;
    }

    /** The linker gathers the operands of multianewarray with this. */
    static int[] withCount(int count, int[] counts, int index) {
        counts[index] = count;
        return counts;
    }

    static Object newArrays(int[] counts, int classNumber) {
        for (int count : counts) {
            if (count < 0) {
                newArray(count, classNumber);
            }
        }
        return newDimension(counts, 0, classNumber);
    }

    private static Object newDimension(int[] counts, int dimension, int classNumber) {
        Object[] array = (Object[]) newArray(counts[dimension], classNumber);
        for (int i = 0; dimension + 1 < counts.length && i < array.length; i++) {
            array[i] = newDimension(counts, dimension + 1, Type.numbered(classNumber).element);
        }
        return array;
    }

    public static Object newArrayLike(Object array, int length) {
        return newArray(length, Type.numberOf(array));
    }

    public static Object copy(Object original) {
        int size = sizeOf(address(original));
        Object copy = allocate(Type.numberOf(original), size);
        move(address(original), address(copy), size - Type.HEADER_SIZE);
        return copy;
    }

    private static int arraySize(int length, Type type) {
        return (Type.HEADER_SIZE + Type.ELEMENTS + length * type.elementSize + 7) & -8;
    }

    static int sizeOf(int object) {
        Type type = Type.of(object(object));
        return type.elementSize == 0 ? type.size : arraySize(peek(object), type);
    }

    /** The first object of a bitmap at or after the address; the end if there is none. */
    static int firstObject(int bitmap, int address) {
        while (address < end) {
            int bits = peekByte(bitmap + (address >> 6)) >> ((address >> 3) & 7);
            if ((bits & 1) != 0) {
                return address;
            }
            if (bits != 0) {
                address += 8;
            } else {
                address = (address | 63) + (peek(bitmap + (address >> 6)) == 0 ? 193 : 1);
            }
        }
        return end;
    }

    private static void enterHole(int address) {
        next = address;
        limit = firstObject(objectBits, address);
    }

    private static boolean findHole(int size) {
        while (next + size > limit) {
            if (limit == end) {
                return false;
            }
            enterHole(limit + sizeOf(limit));
        }
        return true;
    }

    private static int findRoom(int size) {
        if (end == 0) {
            setUp();
        }
        if (Layout.collectsAlways || !findHole(size)) {
            collect();
            if (!findHole(size)) {
                exhaustion.recordTrace(EXHAUSTION_TRACE_LENGTH);
                throw exhaustion;
            }
        }
        if (Layout.collectsAlways) {
            limit = next + size;
        }
        return next;
    }

    private static void setUp() {
        Collector.layOut(Stacks.end, Start.ramSize());
        enterHole(start);
        exhaustion = new OutOfMemoryError("Java heap space");
        exhaustion.recordTrace(EXHAUSTION_TRACE_LENGTH);
    }

    public static void collect() {
        if (end == 0) {
            setUp();
        }
        Collector.markLiveObjects();
        enterHole(start);
    }

    /** Reporting that memory has run out takes some, and the program needs none of it any more. */
    static void dropStaticsIfExhausted(Throwable uncaught) {
        if (uncaught == exhaustion) {
            for (int variable = Layout.statics; variable < Layout.referencesEnd; variable += 4) {
                poke(variable, 0);
            }
            exhaustion = (OutOfMemoryError) uncaught;
        }
    }

    public static int totalSize() {
        if (end == 0) {
            setUp();
        }
        return end - start;
    }

    public static int freeSize() {
        int free = totalSize();
        for (int object = firstObject(objectBits, start); object < end;
                object = firstObject(objectBits, object + 8)) {
            free -= sizeOf(object);
        }
        return free;
    }
}
