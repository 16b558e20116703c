package ej32.runtime;

import static ej32.runtime.Machine.*;

/**
 * The stacks' room in RAM, and StackOverflowError.
 *
 * <p>The core traps at whichever instruction spills past a ceiling, perhaps in a half-built frame,
 * where nothing can be thrown. So that trap only writes a trap opcode over the first byte of every
 * method, and lets the program go on in the slack above the ceiling. The next call traps again,
 * now between two frames. Calls cost nothing extra until then.
 *
 * <p>The user's Forth may never come to a call. There the trap stays on, and each time leaves room
 * in the ring for a little more. A word that goes on past its allowance ends the program.
 */
final class Stacks {
    private static final int STACK_CONTROL = 0;
    private static final int DATA_POINTER = 2;
    private static final int RETURN_POINTER = 5;
    private static final int FLOOR = 1; // counted from a pointer's port
    private static final int CEILING = 2;
    static final int DATA_FLOOR = DATA_POINTER + FLOOR;
    static final int RETURN_FLOOR = RETURN_POINTER + FLOOR;
    private static final int TRAP_VECTOR = 8;
    private static final int TRAP_MASK = 9;
    private static final int TRAP_SAVED_MASK = 10;
    private static final int TRAP_CAUSE = 11;

    private static final int ON_OVERFLOW = 1;
    private static final int TRAP_OPCODE = 0xdc;
    private static final int RING_SIZE = 128; // floors and ceilings are multiples of this
    private static final int NATIVE_ALLOWANCE = 2 * RING_SIZE;

    /** Where the heap may begin. */
    static int end;

    private Stacks() {}

    /** A quarter of the free RAM goes to the stacks, and most of that to the locals. */
    static void lay() {
        int sixteenth = (Start.ramSize() - Layout.imageEnd - 2 * Layout.stackSlack) >> 4;
        end = Layout.imageEnd;
        layOne(DATA_POINTER, sixteenth);
        layOne(RETURN_POINTER, 3 * sixteenth);
        writePort(STACK_CONTROL, 1);
    }

    private static void layOne(int pointer, int size) {
        int floor = (end + RING_SIZE - 1) & -RING_SIZE;
        writePort(pointer, floor);
        writePort(pointer + FLOOR, floor);
        writePort(pointer + CEILING, floor + size);
        end = floor + size + Layout.stackSlack;
    }

    static void guard(int handler) {
        writePort(TRAP_VECTOR, handler);
        writePort(TRAP_MASK, ON_OVERFLOW);
    }

    /** Returns where to go on. */
    static int trapped(int address) {
        boolean isOverflow = readPort(TRAP_CAUSE) != 0;
        writePort(TRAP_CAUSE, 0);
        if (isOverflow) {
            boolean isInNative = address < Layout.statics;
            if (isInNative
                    && (isPast(DATA_POINTER, NATIVE_ALLOWANCE)
                            || isPast(RETURN_POINTER, NATIVE_ALLOWANCE))) {
                patchMethods(false);
                abandon(new StackOverflowError("in a native method"));
            }
            patchMethods(true);
            writePort(TRAP_SAVED_MASK, isInNative ? ON_OVERFLOW : 0);
            return address;
        }
        patchMethods(false);
        if (isPast(DATA_POINTER, -RING_SIZE) || isPast(RETURN_POINTER, -RING_SIZE)) {
            throw new StackOverflowError();
        }
        writePort(TRAP_SAVED_MASK, ON_OVERFLOW);
        return address - 1;
    }

    private static boolean isPast(int pointer, int distance) {
        return readPort(pointer) >= readPort(pointer + CEILING) + distance;
    }

    private static void patchMethods(boolean traps) {
        for (int method = Layout.methods; method < Layout.methodsEnd; method += Methods.SIZE) {
            if ((peekByte(method + Methods.FLAGS) & Methods.GUARDED) != 0) {
                pokeByte(peekChar(method),
                        traps ? TRAP_OPCODE : peekByte(method + Methods.FIRST_BYTE));
            }
        }
    }
}
