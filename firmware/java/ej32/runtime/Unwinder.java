package ej32.runtime;

import static ej32.runtime.Machine.*;

/**
 * athrow. It walks the return stack to the first call that has a landing, and goes there. The
 * landing tries the method's handlers, and throws again if none fits.
 */
final class Unwinder {
    private Unwinder() {}

    static void raise(Throwable throwable) {
        if (throwable == null) {
            throwable = new NullPointerException();
        }
        int cell = flushStacks();
        while (cell >= readPort(Stacks.RETURN_FLOOR)) {
            int method = Methods.methodAt(peek(cell));
            int landing = method == 0 ? 0 : Methods.landingAt(peek(cell));
            if (landing != 0) {
                unwind(throwable, cell, landing);
            }
            cell = Methods.cellBelow(cell, method);
        }
        abandon(throwable);
    }
}
