package java.lang;

import ej32.runtime.Heap;
import ej32.runtime.Preallocated;

public class Runtime {
    @Preallocated private static Runtime runtime;

    private Runtime() {}

    public static Runtime getRuntime() {
        return runtime;
    }

    public long freeMemory() {
        return Heap.freeSize();
    }

    public long totalMemory() {
        return Heap.totalSize();
    }

    public long maxMemory() {
        return Heap.totalSize();
    }

    public void gc() {
        System.gc();
    }

    public void exit(int status) {
        System.exit(status);
    }
}
