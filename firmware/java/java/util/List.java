package java.util;

import java.util.function.UnaryOperator;

public interface List<E> extends Collection<E> {
    E get(int index);

    E set(int index, E item);

    void add(int index, E item);

    E remove(int index);

    int indexOf(Object item);

    int lastIndexOf(Object item);

    boolean addAll(int index, Collection<? extends E> items);

    List<E> subList(int from, int to);

    @SuppressWarnings("unchecked")
    default void sort(Comparator<? super E> order) {
        E[] items = (E[]) toArray();
        Arrays.sort(items, order);
        for (int i = 0; i < items.length; i++) {
            set(i, items[i]);
        }
    }

    default void replaceAll(UnaryOperator<E> operator) {
        for (int i = 0; i < size(); i++) {
            set(i, operator.apply(get(i)));
        }
    }

    @SuppressWarnings("unchecked")
    static <E> List<E> copyOf(Collection<? extends E> items) {
        return Collections.frozenList((E[]) items.toArray());
    }

    static <E> List<E> of() {
        return Collections.frozenList();
    }

    static <E> List<E> of(E a) {
        return Collections.frozenList(a);
    }

    static <E> List<E> of(E a, E b) {
        return Collections.frozenList(a, b);
    }

    static <E> List<E> of(E a, E b, E c) {
        return Collections.frozenList(a, b, c);
    }

    static <E> List<E> of(E a, E b, E c, E d) {
        return Collections.frozenList(a, b, c, d);
    }

    static <E> List<E> of(E a, E b, E c, E d, E e) {
        return Collections.frozenList(a, b, c, d, e);
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f) {
        return Collections.frozenList(a, b, c, d, e, f);
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g) {
        return Collections.frozenList(a, b, c, d, e, f, g);
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h) {
        return Collections.frozenList(a, b, c, d, e, f, g, h);
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i) {
        return Collections.frozenList(a, b, c, d, e, f, g, h, i);
    }

    static <E> List<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i, E j) {
        return Collections.frozenList(a, b, c, d, e, f, g, h, i, j);
    }

    @SafeVarargs
    static <E> List<E> of(E... items) {
        return Collections.frozenList(items);
    }
}
