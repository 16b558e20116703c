package ej32;

import ej32.runtime.Machine;

/** The core's clock. System.nanoTime and currentTimeMillis count it too. */
public final class Clock {
    /** The board's clock rate. */
    public static final int HERTZ = 12_000_000;

    private Clock() {}

    /** Clocks since power-up. */
    public static long count() {
        return Machine.clockCount();
    }

    public static void waitUntil(long count) {
        while (count() < count) {
            // The core has no way to idle.
        }
    }

    public static void waitMillis(int milliseconds) {
        waitUntil(count() + (long) milliseconds * (HERTZ / 1000));
    }
}
