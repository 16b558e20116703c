package ej32.runtime;

import static ej32.runtime.Machine.*;

/**
 * The tables that give meaning to a return address. Each entry begins with the 16-bit address from
 * which it holds. Code below the first method is Forth or the linker's own, and has no frame.
 */
public final class Methods {
    // An entry of Layout.methods. The frame is in cells, and the names are texts.
    private static final int FRAME_SIZE = 2;
    static final int FIRST_BYTE = 4;
    static final int FLAGS = 5;
    private static final int CLASS_NAME = 6;
    private static final int NAME = 8;
    private static final int FILE = 10;
    static final int SIZE = 12;

    private static final int HIDDEN = 1;
    static final int GUARDED = 2;
    private static final int MAKES_THROWABLE = 4;

    // An entry of Layout.calls.
    private static final int LINE = 2;
    private static final int LANDING = 4;
    private static final int CALL_SIZE = 6;

    private Methods() {}

    private static int search(int table, int end, int size, int returnAddress) {
        for (int count = (end - table) / size; count > 1; count -= count >> 1) {
            int middle = table + (count >> 1) * size;
            if (peekChar(middle) < returnAddress) {
                table = middle;
            }
        }
        return table;
    }

    /** 0 if there is none. */
    static int methodAt(int returnAddress) {
        int method = search(Layout.methods, Layout.methodsEnd, SIZE, returnAddress);
        return peekChar(method) < returnAddress ? method : 0;
    }

    private static int callAt(int returnAddress) {
        return search(Layout.calls, Layout.callsEnd, CALL_SIZE, returnAddress);
    }

    static int landingAt(int returnAddress) {
        return peekChar(callAt(returnAddress) + LANDING);
    }

    /** From the cell with a return address in the method to the cell with the next. */
    static int cellBelow(int cell, int method) {
        return cell - 4 - (method == 0 ? 0 : 4 * peekChar(method + FRAME_SIZE));
    }

    /** The calls in progress, innermost first. If there is room left, a 0 follows them. */
    public static void recordCalls(char[] returnAddresses) {
        int count = 0;
        int leftOut = HIDDEN | MAKES_THROWABLE;
        int cell = flushStacks();
        while (cell >= readPort(Stacks.RETURN_FLOOR) && count < returnAddresses.length) {
            int method = methodAt(peek(cell));
            if (method != 0 && (peekByte(method + FLAGS) & leftOut) == 0) {
                returnAddresses[count++] = (char) peek(cell);
                leftOut = HIDDEN;
            }
            cell = cellBelow(cell, method);
        }
        if (count < returnAddresses.length) {
            returnAddresses[count] = 0;
        }
    }

    /** No fewer than the calls in progress. */
    public static int returnStackDepth() {
        return (flushStacks() - readPort(Stacks.RETURN_FLOOR)) >> 2;
    }

    public static StackTraceElement describe(int returnAddress) {
        int method = methodAt(returnAddress);
        return new StackTraceElement(Type.text(peekChar(method + CLASS_NAME)),
                Type.text(peekChar(method + NAME)), Type.text(peekChar(method + FILE)),
                peekChar(callAt(returnAddress) + LINE));
    }
}
