package ej32.runtime;

import static ej32.runtime.Machine.*;

/** The first use of a class. Its state is a byte, and 0 until then. */
final class Initializer {
    private static final int BEGUN = 1;
    private static final int FAILED = 2;

    private Initializer() {}

    static void initialize(int state, int routine, int className) {
        if (peekByte(state) == FAILED) {
            throw new NoClassDefFoundError("Could not initialize class " + Type.text(className));
        }
        pokeByte(state, BEGUN);
        try {
            execute(routine);
        } catch (Throwable cause) {
            pokeByte(state, FAILED);
            throw cause instanceof Error ? (Error) cause : new ExceptionInInitializerError(cause);
        }
    }
}
