package ej32.runtime;

/**
 * The bare machine. Each method is the Forth word of its name, in natives.fs or stacks.fs.
 *
 * <p>This package is the run-time system. The linker gives its code no null, index, cast or
 * division checks, hides it from stack traces, and never lets the stack overflow inside it. Read
 * Layout first, then Start, Heap, Unwinder and Stacks.
 */
public final class Machine {
    private Machine() {}

    public static native int peek(int address);
    public static native int peekChar(int address);
    public static native int peekByte(int address);
    public static native void poke(int address, int value);
    public static native void pokeChar(int address, int value);
    public static native void pokeByte(int address, int value);

    /** The size is a multiple of 8. */
    public static native void clear(int address, int size);

    /** The two may overlap. */
    public static native void move(int from, int to, int size);

    public static native int address(Object object);
    public static native Object object(int address);
    public static native char[] characters(String string);
    public static native long join(int low, int high);
    public static native int high(long value);

    public static native int readPort(int port);
    public static native void writePort(int port, int value);
    public static native int readUart();
    public static native void writeUart(int value);
    public static native int pollUart();
    public static native long clockCount();
    public static native void stop(int status);
    public static native void execute(int address);

    /** The reply is -1 where there is no host. sim/host/protocol.h has the functions. */
    public static native int callHost(int argument, int function);

    static native int flushStacks();
    static native int dataTop();
    static native void unwind(Throwable throwable, int cell, int landing);
    static native void abandon(Throwable throwable);
}
