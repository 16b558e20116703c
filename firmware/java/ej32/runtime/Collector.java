package ej32.runtime;

import static ej32.runtime.Machine.*;

/**
 * The garbage collector. It marks the live objects in a second bitmap, which then takes the place
 * of the heap's own. It knows which fields and statics hold references. It does not know that of
 * the stacks, so any cell there that equals an object's address keeps that object.
 */
final class Collector {
    private static int markBits;

    /** Marked objects that are still to be scanned. If they do not fit, all are scanned again. */
    private static int pending;
    private static int pendingStart;
    private static int pendingEnd;
    private static boolean hasOverflowed;

    private Collector() {}

    /** The two bitmaps and the pending objects each get 1/64 of the room, and the heap the rest. */
    static void layOut(int start, int end) {
        int share = (((end - start) >> 6) + 15) & -8;
        pendingStart = pending = start + 2 * share;
        pendingEnd = pending + share;
        Heap.start = (pendingEnd + Type.HEADER_SIZE + 63) & -64;
        Heap.end = end;
        Heap.objectBits = start - (Heap.start >> 6);
        markBits = Heap.objectBits + share;
        clearBits(Heap.objectBits);
    }

    private static void clearBits(int bitmap) {
        clear(bitmap + (Heap.start >> 6), pendingEnd - pendingStart);
    }

    static void markLiveObjects() {
        clearBits(markBits);
        int returnTop = flushStacks();
        int dataTop = dataTop(); // with no operand pushed since the flush
        markRoots(readPort(Stacks.DATA_FLOOR), dataTop);
        markRoots(readPort(Stacks.RETURN_FLOOR), returnTop);
        markRoots(Layout.statics, Layout.referencesEnd);
        while (hasOverflowed) {
            hasOverflowed = false;
            for (int object = Heap.firstObject(markBits, Heap.start); object < Heap.end;
                    object = Heap.firstObject(markBits, object + 8)) {
                scan(object);
                scanPending();
            }
        }
        int old = Heap.objectBits;
        Heap.objectBits = markBits;
        markBits = old;
    }

    private static void markRoots(int cell, int end) {
        markCells(cell, end);
        scanPending();
    }

    private static void scanPending() {
        while (pending > pendingStart) {
            scan(peek(pending -= 4));
        }
    }

    private static void markCells(int cell, int end) {
        for (; cell < end; cell += 4) {
            int object = peek(cell);
            if (object < Heap.start || object >= Heap.end || (object & 7) != 0) {
                continue;
            }
            int bit = 1 << ((object >> 3) & 7);
            int marks = markBits + (object >> 6);
            if ((peekByte(Heap.objectBits + (object >> 6)) & ~peekByte(marks) & bit) == 0) {
                continue;
            }
            pokeByte(marks, peekByte(marks) | bit);
            if (pending < pendingEnd) {
                poke(pending, object);
                pending += 4;
            } else {
                hasOverflowed = true;
            }
        }
    }

    private static void scan(int object) {
        for (int number = Type.numberOf(object(object)); number != 0;) {
            Type type = Type.numbered(number);
            if (type.referenceCount != 0) {
                int first = object + (type.elementSize == 0 ? type.firstReference : Type.ELEMENTS);
                markCells(first,
                        first + 4 * (type.elementSize == 0 ? type.referenceCount : peek(object)));
            }
            number = type.superclass;
        }
    }
}
