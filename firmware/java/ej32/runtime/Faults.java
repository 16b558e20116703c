package ej32.runtime;

/** What a failed check calls. The messages are HotSpot's. */
public final class Faults {
    private Faults() {}

    static void nullPointer() {
        throw new NullPointerException();
    }

    static void divisionByZero() {
        throw new ArithmeticException("/ by zero");
    }

    static void badIndex(int[] anyArray, int index) {
        if (anyArray == null) {
            nullPointer();
        }
        throw new ArrayIndexOutOfBoundsException(outOfBounds(index, anyArray.length));
    }

    public static String outOfBounds(int index, int length) {
        return "Index " + index + " out of bounds for length " + length;
    }

    static void badStore(Object value) {
        throw new ArrayStoreException(value.getClass().getName());
    }

    static void badCast(Object value, int className) {
        throw new ClassCastException("class " + value.getClass().getName()
                + " cannot be cast to class " + Type.text(className));
    }

    /** Both stacks are empty by now. */
    static void uncaught(Throwable throwable) {
        try {
            Heap.dropStaticsIfExhausted(throwable);
            Console.write(true, "Exception in thread \"main\" ");
            throwable.printStackTrace();
        } finally {
            Start.exit(1);
        }
    }
}
