package java.util;

public interface Deque<E> extends Queue<E> {
    void addFirst(E item);

    E removeFirst();

    E getFirst();

    void addLast(E item);

    E removeLast();

    E getLast();

    default E pollFirst() {
        return isEmpty() ? null : removeFirst();
    }

    default E peekFirst() {
        return isEmpty() ? null : getFirst();
    }

    default boolean offerFirst(E item) {
        addFirst(item);
        return true;
    }

    default E pollLast() {
        return isEmpty() ? null : removeLast();
    }

    default E peekLast() {
        return isEmpty() ? null : getLast();
    }

    default boolean offerLast(E item) {
        addLast(item);
        return true;
    }

    default void push(E item) {
        addFirst(item);
    }

    default E pop() {
        return removeFirst();
    }

    @Override
    default boolean offer(E item) {
        return offerLast(item);
    }

    @Override
    default E poll() {
        return pollFirst();
    }

    @Override
    default E peek() {
        return peekFirst();
    }

    @Override
    default E remove() {
        return removeFirst();
    }

    @Override
    default E element() {
        return getFirst();
    }
}
