package java.lang;

import ej32.Clock;
import ej32.runtime.ArrayCopy;
import ej32.runtime.Heap;
import ej32.runtime.Machine;
import ej32.runtime.Preallocated;
import ej32.runtime.Start;
import java.io.InputStream;
import java.io.PrintStream;

public final class System {
    private static final int HOST_TAKE_CELL = 3;
    private static final int HOST_MICROSECONDS = 35;

    @Preallocated public static InputStream in;
    @Preallocated public static PrintStream out;
    @Preallocated public static PrintStream err;

    private static boolean knowsEpoch;
    private static long powerUpMillis;

    private System() {}

    public static void arraycopy(Object source, int from, Object target, int to, int count) {
        ArrayCopy.copy(source, from, target, to, count);
    }

    /** Simulated time. It starts at the host's, and at 1970 where there is no host. */
    public static long currentTimeMillis() {
        long elapsed = Clock.count() / (Clock.HERTZ / 1000);
        if (!knowsEpoch) {
            if (Machine.callHost(0, HOST_MICROSECONDS) == 0) {
                long now = Machine.join(
                        Machine.callHost(0, HOST_TAKE_CELL), Machine.callHost(0, HOST_TAKE_CELL));
                powerUpMillis = now / 1000 - elapsed;
            }
            knowsEpoch = true;
        }
        return powerUpMillis + elapsed;
    }

    public static long nanoTime() {
        return Clock.count() * 1000 / (Clock.HERTZ / 1_000_000);
    }

    /** Objects never move, so an address will do. */
    public static int identityHashCode(Object object) {
        return (Machine.address(object) * 0x9e3779b9) >>> 1;
    }

    public static String lineSeparator() {
        return "\n";
    }

    public static void gc() {
        Heap.collect();
    }

    public static void exit(int status) {
        Start.exit(status);
    }
}
