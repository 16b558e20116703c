package ej32.runtime;

import static ej32.runtime.Machine.*;

/**
 * The three standard streams. Input and output are the UART. Errors go to the host a line at a
 * time, or to the UART where there is no host. Nothing here allocates or throws.
 */
public final class Console {
    private static final int HOST_SEND_BYTE = 0;
    private static final int HOST_REPORT = 11;
    private static final int HOST_INPUT_ENDED = 34;

    private static boolean isInErrorLine;
    private static char highSurrogate;

    private Console() {}

    public static int read() {
        return callHost(0, HOST_INPUT_ENDED) == 1 ? -1 : readUart();
    }

    public static void writeByte(boolean isError, int value) {
        if (isError && callHost(value, value == '\n' ? HOST_REPORT : HOST_SEND_BYTE) == 0) {
            isInErrorLine = value != '\n';
        } else {
            writeUart(value);
        }
    }

    static void finish() {
        if (isInErrorLine) {
            writeByte(true, '\n');
        }
    }

    public static void write(boolean isError, String text) {
        for (char character : characters(text == null ? "null" : text)) {
            if (character < 0x80 && !isError && highSurrogate == 0) {
                writeUart(character);
            } else {
                write(isError, character);
            }
        }
    }

    /** In UTF-8. Half of a surrogate pair becomes a question mark. */
    public static void write(boolean isError, char character) {
        int high = highSurrogate;
        int kind = character & 0xfc00;
        int code = character;
        highSurrogate = 0;
        if (kind == Character.MIN_LOW_SURROGATE) {
            code = high == 0 ? '?' : Character.toCodePoint((char) high, character);
        } else if (high != 0) {
            writeByte(isError, '?');
        }
        if (kind == Character.MIN_HIGH_SURROGATE) {
            highSurrogate = character;
            return;
        }
        for (int index = 0; index < Utf8.sizeOf(code); index++) {
            writeByte(isError, Utf8.byteOf(code, index));
        }
    }
}
