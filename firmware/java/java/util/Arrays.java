package java.util;

import ej32.runtime.Heap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Java has no generics over primitive types, so most methods come once for each. */
@SuppressWarnings("unchecked")
public final class Arrays {
    private Arrays() {}

    private static void checkRange(int length, int from, int to) {
        if (from > to) {
            throw new IllegalArgumentException("fromIndex(" + from + ") > toIndex(" + to + ')');
        }
        if (from < 0 || to > length) {
            throw new ArrayIndexOutOfBoundsException(
                    "Array index out of range: " + (from < 0 ? from : to));
        }
    }

    private static <A> A part(A array, int length, int from, int count) {
        A copy = (A) Heap.newArrayLike(array, count);
        System.arraycopy(array, from, copy, 0, Math.min(length - from, count));
        return copy;
    }

    private static int countOf(int from, int to) {
        if (from > to) {
            throw new IllegalArgumentException(from + " > " + to);
        }
        return to - from;
    }

    private static String list(int length, IntFunction<String> element) {
        StringJoiner joiner = new StringJoiner(", ", "[", "]");
        for (int i = 0; i < length; i++) {
            joiner.add(element.apply(i));
        }
        return joiner.toString();
    }

    private static int hash(int length, IntUnaryOperator element) {
        int hash = 1;
        for (int i = 0; i < length; i++) {
            hash = 31 * hash + element.applyAsInt(i);
        }
        return hash;
    }

    private static boolean allZero(int length, IntUnaryOperator difference) {
        int index = 0;
        while (index < length && difference.applyAsInt(index) == 0) {
            index++;
        }
        return index == length;
    }

    /** `order` compares the element at an index with the key. */
    static int search(int from, int to, IntUnaryOperator order) {
        while (from < to) {
            int middle = (from + to - 1) >>> 1;
            int sign = order.applyAsInt(middle);
            if (sign == 0) {
                return middle;
            }
            if (sign < 0) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return -from - 1;
    }

    static <T> int compare(T a, T b, Comparator<? super T> order) {
        return order == null ? ((Comparable<T>) a).compareTo(b) : order.compare(a, b);
    }

    /** A merge sort, so equal elements keep their order. */
    public static <T> void sort(T[] array, int from, int to, Comparator<? super T> order) {
        checkRange(array.length, from, to);
        mergeSort(array, from, to, (T[]) new Object[(to - from) >> 1], order);
    }

    private static <T> void mergeSort(
            T[] array, int from, int to, T[] spare, Comparator<? super T> order) {
        int half = (to - from) >> 1;
        if (half == 0) {
            return;
        }
        int right = from + half;
        mergeSort(array, from, right, spare, order);
        mergeSort(array, right, to, spare, order);
        System.arraycopy(array, from, spare, 0, half);
        for (int left = 0; left < half; from++) {
            boolean takesRight = right < to && compare(array[right], spare[left], order) < 0;
            array[from] = takesRight ? array[right++] : spare[left++];
        }
    }

    @SafeVarargs
    public static <T> List<T> asList(T... array) {
        Objects.requireNonNull(array);
        return new AbstractList<T>() {
            @Override
            public int size() {
                return array.length;
            }

            @Override
            public T get(int index) {
                return array[index];
            }

            @Override
            public T set(int index, T item) {
                T old = array[index];
                array[index] = item;
                return old;
            }
        };
    }

    public static void setAll(int[] array, IntUnaryOperator generator) {
        for (int i = 0; i < array.length; i++) {
            array[i] = generator.applyAsInt(i);
        }
    }

    public static <T> void setAll(T[] array, IntFunction<? extends T> generator) {
        for (int i = 0; i < array.length; i++) {
            array[i] = generator.apply(i);
        }
    }

    private static String deepText(Object item) {
        if (item instanceof Object[] array) {
            return deepToString(array);
        }
        if (item instanceof boolean[] array) {
            return toString(array);
        }
        if (item instanceof byte[] array) {
            return toString(array);
        }
        if (item instanceof char[] array) {
            return toString(array);
        }
        if (item instanceof short[] array) {
            return toString(array);
        }
        if (item instanceof int[] array) {
            return toString(array);
        }
        if (item instanceof long[] array) {
            return toString(array);
        }
        if (item instanceof float[] array) {
            return toString(array);
        }
        if (item instanceof double[] array) {
            return toString(array);
        }
        return String.valueOf(item);
    }

    private static boolean deepMatch(Object a, Object b) {
        if (a instanceof Object[] first && b instanceof Object[] second) {
            return deepEquals(first, second);
        }
        if (a instanceof boolean[] first && b instanceof boolean[] second) {
            return equals(first, second);
        }
        if (a instanceof byte[] first && b instanceof byte[] second) {
            return equals(first, second);
        }
        if (a instanceof char[] first && b instanceof char[] second) {
            return equals(first, second);
        }
        if (a instanceof short[] first && b instanceof short[] second) {
            return equals(first, second);
        }
        if (a instanceof int[] first && b instanceof int[] second) {
            return equals(first, second);
        }
        if (a instanceof long[] first && b instanceof long[] second) {
            return equals(first, second);
        }
        if (a instanceof float[] first && b instanceof float[] second) {
            return equals(first, second);
        }
        if (a instanceof double[] first && b instanceof double[] second) {
            return equals(first, second);
        }
        return Objects.equals(a, b);
    }

    public static String deepToString(Object[] array) {
        return array == null ? "null" : list(array.length, i -> deepText(array[i]));
    }

    public static boolean deepEquals(Object[] a, Object[] b) {
        return a == b
                || (a != null && b != null && a.length == b.length
                        && allZero(a.length, i -> deepMatch(a[i], b[i]) ? 0 : 1));
    }

    public static <T> void sort(T[] array, Comparator<? super T> order) {
        sort(array, 0, array.length, order);
    }

    public static void sort(Object[] array, int from, int to) {
        sort(array, from, to, null);
    }

    public static <T> int binarySearch(T[] array, T key, Comparator<? super T> order) {
        return search(0, array.length, i -> compare(array[i], key, order));
    }

    public static <T> T[] copyOf(T[] array, int length) {
        return part(array, array.length, 0, length);
    }

    public static <T> T[] copyOfRange(T[] array, int from, int to) {
        return part(array, array.length, from, countOf(from, to));
    }

    public static String toString(Object[] array) {
        return array == null ? "null" : list(array.length, i -> String.valueOf(array[i]));
    }

    public static int hashCode(Object[] array) {
        return array == null ? 0 : hash(array.length, i -> Objects.hashCode(array[i]));
    }

    public static boolean equals(Object[] a, Object[] b) {
        return a == b
                || (a != null && b != null && a.length == b.length
                        && allZero(a.length, i -> Objects.equals(a[i], b[i]) ? 0 : 1));
    }

    public static void fill(Object[] array, Object value) {
        for (int i = 0; i < array.length; i++) {
            array[i] = value;
        }
    }

    public static void fill(Object[] array, int from, int to, Object value) {
        checkRange(array.length, from, to);
        while (from < to) {
            array[from++] = value;
        }
    }

    public static void sort(Object[] array) {
        sort(array, 0, array.length);
    }

    public static int binarySearch(Object[] array, Object key) {
        return binarySearch(array, key, null);
    }

    public static boolean[] copyOf(boolean[] array, int length) {
        return part(array, array.length, 0, length);
    }

    public static boolean[] copyOfRange(boolean[] array, int from, int to) {
        return part(array, array.length, from, countOf(from, to));
    }

    public static String toString(boolean[] array) {
        return array == null ? "null" : list(array.length, i -> String.valueOf(array[i]));
    }

    public static int hashCode(boolean[] array) {
        return array == null ? 0 : hash(array.length, i -> Boolean.hashCode(array[i]));
    }

    public static boolean equals(boolean[] a, boolean[] b) {
        return a == b
                || (a != null && b != null && a.length == b.length
                        && allZero(a.length, i -> Boolean.compare(a[i], b[i])));
    }

    public static void fill(boolean[] array, boolean value) {
        for (int i = 0; i < array.length; i++) {
            array[i] = value;
        }
    }

    public static void fill(boolean[] array, int from, int to, boolean value) {
        checkRange(array.length, from, to);
        while (from < to) {
            array[from++] = value;
        }
    }

    public static byte[] copyOf(byte[] array, int length) {
        return part(array, array.length, 0, length);
    }

    public static byte[] copyOfRange(byte[] array, int from, int to) {
        return part(array, array.length, from, countOf(from, to));
    }

    public static String toString(byte[] array) {
        return array == null ? "null" : list(array.length, i -> String.valueOf(array[i]));
    }

    public static int hashCode(byte[] array) {
        return array == null ? 0 : hash(array.length, i -> Byte.hashCode(array[i]));
    }

    public static boolean equals(byte[] a, byte[] b) {
        return a == b
                || (a != null && b != null && a.length == b.length
                        && allZero(a.length, i -> Byte.compare(a[i], b[i])));
    }

    public static void fill(byte[] array, byte value) {
        for (int i = 0; i < array.length; i++) {
            array[i] = value;
        }
    }

    public static void fill(byte[] array, int from, int to, byte value) {
        checkRange(array.length, from, to);
        while (from < to) {
            array[from++] = value;
        }
    }

    public static void sort(byte[] array) {
        sort(array, 0, array.length);
    }

    public static int binarySearch(byte[] array, byte key) {
        return search(0, array.length, i -> Byte.compare(array[i], key));
    }

    public static void sort(byte[] array, int from, int to) {
        for (int gap = firstGap(array.length, from, to); gap > 0; gap /= 3) {
            for (int next = from + gap; next < to; next++) {
                byte item = array[next];
                int hole = next;
                for (; hole - gap >= from && array[hole - gap] > item; hole -= gap) {
                    array[hole] = array[hole - gap];
                }
                array[hole] = item;
            }
        }
    }

    public static char[] copyOf(char[] array, int length) {
        return part(array, array.length, 0, length);
    }

    public static char[] copyOfRange(char[] array, int from, int to) {
        return part(array, array.length, from, countOf(from, to));
    }

    public static String toString(char[] array) {
        return array == null ? "null" : list(array.length, i -> String.valueOf(array[i]));
    }

    public static int hashCode(char[] array) {
        return array == null ? 0 : hash(array.length, i -> Character.hashCode(array[i]));
    }

    public static boolean equals(char[] a, char[] b) {
        return a == b
                || (a != null && b != null && a.length == b.length
                        && allZero(a.length, i -> Character.compare(a[i], b[i])));
    }

    public static void fill(char[] array, char value) {
        for (int i = 0; i < array.length; i++) {
            array[i] = value;
        }
    }

    public static void fill(char[] array, int from, int to, char value) {
        checkRange(array.length, from, to);
        while (from < to) {
            array[from++] = value;
        }
    }

    public static void sort(char[] array) {
        sort(array, 0, array.length);
    }

    public static int binarySearch(char[] array, char key) {
        return search(0, array.length, i -> Character.compare(array[i], key));
    }

    public static void sort(char[] array, int from, int to) {
        for (int gap = firstGap(array.length, from, to); gap > 0; gap /= 3) {
            for (int next = from + gap; next < to; next++) {
                char item = array[next];
                int hole = next;
                for (; hole - gap >= from && array[hole - gap] > item; hole -= gap) {
                    array[hole] = array[hole - gap];
                }
                array[hole] = item;
            }
        }
    }

    public static short[] copyOf(short[] array, int length) {
        return part(array, array.length, 0, length);
    }

    public static short[] copyOfRange(short[] array, int from, int to) {
        return part(array, array.length, from, countOf(from, to));
    }

    public static String toString(short[] array) {
        return array == null ? "null" : list(array.length, i -> String.valueOf(array[i]));
    }

    public static int hashCode(short[] array) {
        return array == null ? 0 : hash(array.length, i -> Short.hashCode(array[i]));
    }

    public static boolean equals(short[] a, short[] b) {
        return a == b
                || (a != null && b != null && a.length == b.length
                        && allZero(a.length, i -> Short.compare(a[i], b[i])));
    }

    public static void fill(short[] array, short value) {
        for (int i = 0; i < array.length; i++) {
            array[i] = value;
        }
    }

    public static void fill(short[] array, int from, int to, short value) {
        checkRange(array.length, from, to);
        while (from < to) {
            array[from++] = value;
        }
    }

    public static void sort(short[] array) {
        sort(array, 0, array.length);
    }

    public static int binarySearch(short[] array, short key) {
        return search(0, array.length, i -> Short.compare(array[i], key));
    }

    public static void sort(short[] array, int from, int to) {
        for (int gap = firstGap(array.length, from, to); gap > 0; gap /= 3) {
            for (int next = from + gap; next < to; next++) {
                short item = array[next];
                int hole = next;
                for (; hole - gap >= from && array[hole - gap] > item; hole -= gap) {
                    array[hole] = array[hole - gap];
                }
                array[hole] = item;
            }
        }
    }

    public static int[] copyOf(int[] array, int length) {
        return part(array, array.length, 0, length);
    }

    public static int[] copyOfRange(int[] array, int from, int to) {
        return part(array, array.length, from, countOf(from, to));
    }

    public static String toString(int[] array) {
        return array == null ? "null" : list(array.length, i -> String.valueOf(array[i]));
    }

    public static int hashCode(int[] array) {
        return array == null ? 0 : hash(array.length, i -> Integer.hashCode(array[i]));
    }

    public static boolean equals(int[] a, int[] b) {
        return a == b
                || (a != null && b != null && a.length == b.length
                        && allZero(a.length, i -> Integer.compare(a[i], b[i])));
    }

    public static void fill(int[] array, int value) {
        for (int i = 0; i < array.length; i++) {
            array[i] = value;
        }
    }

    public static void fill(int[] array, int from, int to, int value) {
        checkRange(array.length, from, to);
        while (from < to) {
            array[from++] = value;
        }
    }

    public static void sort(int[] array) {
        sort(array, 0, array.length);
    }

    public static int binarySearch(int[] array, int key) {
        return search(0, array.length, i -> Integer.compare(array[i], key));
    }

    public static void sort(int[] array, int from, int to) {
        for (int gap = firstGap(array.length, from, to); gap > 0; gap /= 3) {
            for (int next = from + gap; next < to; next++) {
                int item = array[next];
                int hole = next;
                for (; hole - gap >= from && array[hole - gap] > item; hole -= gap) {
                    array[hole] = array[hole - gap];
                }
                array[hole] = item;
            }
        }
    }

    public static long[] copyOf(long[] array, int length) {
        return part(array, array.length, 0, length);
    }

    public static long[] copyOfRange(long[] array, int from, int to) {
        return part(array, array.length, from, countOf(from, to));
    }

    public static String toString(long[] array) {
        return array == null ? "null" : list(array.length, i -> String.valueOf(array[i]));
    }

    public static int hashCode(long[] array) {
        return array == null ? 0 : hash(array.length, i -> Long.hashCode(array[i]));
    }

    public static boolean equals(long[] a, long[] b) {
        return a == b
                || (a != null && b != null && a.length == b.length
                        && allZero(a.length, i -> Long.compare(a[i], b[i])));
    }

    public static void fill(long[] array, long value) {
        for (int i = 0; i < array.length; i++) {
            array[i] = value;
        }
    }

    public static void fill(long[] array, int from, int to, long value) {
        checkRange(array.length, from, to);
        while (from < to) {
            array[from++] = value;
        }
    }

    public static void sort(long[] array) {
        sort(array, 0, array.length);
    }

    public static int binarySearch(long[] array, long key) {
        return search(0, array.length, i -> Long.compare(array[i], key));
    }

    public static void sort(long[] array, int from, int to) {
        for (int gap = firstGap(array.length, from, to); gap > 0; gap /= 3) {
            for (int next = from + gap; next < to; next++) {
                long item = array[next];
                int hole = next;
                for (; hole - gap >= from && array[hole - gap] > item; hole -= gap) {
                    array[hole] = array[hole - gap];
                }
                array[hole] = item;
            }
        }
    }

    public static float[] copyOf(float[] array, int length) {
        return part(array, array.length, 0, length);
    }

    public static float[] copyOfRange(float[] array, int from, int to) {
        return part(array, array.length, from, countOf(from, to));
    }

    public static String toString(float[] array) {
        return array == null ? "null" : list(array.length, i -> String.valueOf(array[i]));
    }

    public static int hashCode(float[] array) {
        return array == null ? 0 : hash(array.length, i -> Float.hashCode(array[i]));
    }

    public static boolean equals(float[] a, float[] b) {
        return a == b
                || (a != null && b != null && a.length == b.length
                        && allZero(a.length, i -> Float.compare(a[i], b[i])));
    }

    public static void fill(float[] array, float value) {
        for (int i = 0; i < array.length; i++) {
            array[i] = value;
        }
    }

    public static void fill(float[] array, int from, int to, float value) {
        checkRange(array.length, from, to);
        while (from < to) {
            array[from++] = value;
        }
    }

    public static void sort(float[] array) {
        sort(array, 0, array.length);
    }

    public static int binarySearch(float[] array, float key) {
        return search(0, array.length, i -> Float.compare(array[i], key));
    }

    public static void sort(float[] array, int from, int to) {
        for (int gap = firstGap(array.length, from, to); gap > 0; gap /= 3) {
            for (int next = from + gap; next < to; next++) {
                float item = array[next];
                int hole = next;
                for (; hole - gap >= from && Float.compare(array[hole - gap], item) > 0;
                        hole -= gap) {
                    array[hole] = array[hole - gap];
                }
                array[hole] = item;
            }
        }
    }

    public static double[] copyOf(double[] array, int length) {
        return part(array, array.length, 0, length);
    }

    public static double[] copyOfRange(double[] array, int from, int to) {
        return part(array, array.length, from, countOf(from, to));
    }

    public static String toString(double[] array) {
        return array == null ? "null" : list(array.length, i -> String.valueOf(array[i]));
    }

    public static int hashCode(double[] array) {
        return array == null ? 0 : hash(array.length, i -> Double.hashCode(array[i]));
    }

    public static boolean equals(double[] a, double[] b) {
        return a == b
                || (a != null && b != null && a.length == b.length
                        && allZero(a.length, i -> Double.compare(a[i], b[i])));
    }

    public static void fill(double[] array, double value) {
        for (int i = 0; i < array.length; i++) {
            array[i] = value;
        }
    }

    public static void fill(double[] array, int from, int to, double value) {
        checkRange(array.length, from, to);
        while (from < to) {
            array[from++] = value;
        }
    }

    public static void sort(double[] array) {
        sort(array, 0, array.length);
    }

    public static int binarySearch(double[] array, double key) {
        return search(0, array.length, i -> Double.compare(array[i], key));
    }

    public static void sort(double[] array, int from, int to) {
        for (int gap = firstGap(array.length, from, to); gap > 0; gap /= 3) {
            for (int next = from + gap; next < to; next++) {
                double item = array[next];
                int hole = next;
                for (; hole - gap >= from && Double.compare(array[hole - gap], item) > 0;
                        hole -= gap) {
                    array[hole] = array[hole - gap];
                }
                array[hole] = item;
            }
        }
    }

    /** Primitives get Shell's sort, which needs no memory, with the gaps 1, 4, 13, 40 and so on. */
    private static int firstGap(int length, int from, int to) {
        checkRange(length, from, to);
        int gap = 1;
        while (gap < (to - from) / 3) {
            gap = 3 * gap + 1;
        }
        return gap;
    }
}
