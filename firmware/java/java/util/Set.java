package java.util;

public interface Set<E> extends Collection<E> {
    static <E> Set<E> of() {
        return Collections.frozenSet();
    }

    static <E> Set<E> of(E a) {
        return Collections.frozenSet(a);
    }

    static <E> Set<E> of(E a, E b) {
        return Collections.frozenSet(a, b);
    }

    static <E> Set<E> of(E a, E b, E c) {
        return Collections.frozenSet(a, b, c);
    }

    static <E> Set<E> of(E a, E b, E c, E d) {
        return Collections.frozenSet(a, b, c, d);
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e) {
        return Collections.frozenSet(a, b, c, d, e);
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f) {
        return Collections.frozenSet(a, b, c, d, e, f);
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g) {
        return Collections.frozenSet(a, b, c, d, e, f, g);
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h) {
        return Collections.frozenSet(a, b, c, d, e, f, g, h);
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i) {
        return Collections.frozenSet(a, b, c, d, e, f, g, h, i);
    }

    static <E> Set<E> of(E a, E b, E c, E d, E e, E f, E g, E h, E i, E j) {
        return Collections.frozenSet(a, b, c, d, e, f, g, h, i, j);
    }

    @SafeVarargs
    static <E> Set<E> of(E... items) {
        return Collections.frozenSet(items);
    }
}
