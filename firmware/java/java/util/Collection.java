package java.util;

import java.util.function.Predicate;

public interface Collection<E> extends Iterable<E> {
    int size();

    boolean isEmpty();

    boolean contains(Object item);

    boolean add(E item);

    boolean remove(Object item);

    void clear();

    boolean containsAll(Collection<?> items);

    boolean addAll(Collection<? extends E> items);

    boolean removeAll(Collection<?> items);

    boolean retainAll(Collection<?> items);

    Object[] toArray();

    <T> T[] toArray(T[] array);

    default boolean removeIf(Predicate<? super E> filter) {
        int before = size();
        for (Iterator<E> items = iterator(); items.hasNext();) {
            if (filter.test(items.next())) {
                items.remove();
            }
        }
        return size() != before;
    }
}
