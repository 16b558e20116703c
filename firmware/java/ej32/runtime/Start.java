package ej32.runtime;

import static ej32.runtime.Machine.*;

/** What the linker's start routine calls before and after main. */
public final class Start {
    private static final int SMALLEST_RAM = 8 << 10;
    private static final int LARGEST_RAM = 16 << 20;
    private static final int PROBE = 8; // a free byte

    private static final int HOST_TAKE_BYTE = 2;
    private static final int HOST_ARGUMENT_COUNT = 32;
    private static final int HOST_ARGUMENT = 33;

    private Start() {}

    /** A reset keeps RAM, so the statics are cleared here. */
    static void prepare() {
        for (int next = Layout.statics; next < Layout.staticsEnd; next++) {
            pokeByte(next, 0);
        }
        Stacks.lay();
    }

    /** Addresses wrap at the size of the RAM. */
    static int ramSize() {
        int size = SMALLEST_RAM;
        while (size < LARGEST_RAM && !(echoes(size, 1) & echoes(size, 0))) {
            size *= 2;
        }
        return size;
    }

    private static boolean echoes(int distance, int value) {
        pokeByte(PROBE, value);
        return peekByte(PROBE + distance) == value;
    }

    /** The host's argument 0 is the program. */
    static String[] arguments() {
        String[] arguments = new String[Math.max(callHost(0, HOST_ARGUMENT_COUNT) - 1, 0)];
        for (int i = 0; i < arguments.length; i++) {
            byte[] bytes = new byte[callHost(i + 1, HOST_ARGUMENT)];
            for (int j = 0; j < bytes.length; j++) {
                bytes[j] = (byte) callHost(0, HOST_TAKE_BYTE);
            }
            arguments[i] = Utf8.decode(bytes, 0, bytes.length);
        }
        return arguments;
    }

    public static void exit(int status) {
        Console.finish();
        stop(status);
    }
}
