package java.util;

public class ArrayDeque<E> extends AbstractCollection<E> implements Deque<E>, java.io.Serializable {
    private final LinkedList<E> items = new LinkedList<>();

    public ArrayDeque() {}

    public ArrayDeque(int capacity) {}

    public ArrayDeque(Collection<? extends E> others) {
        addAll(others);
    }

    @Override
    public void addFirst(E item) {
        items.addFirst(Objects.requireNonNull(item));
    }

    @Override
    public E getFirst() {
        return items.getFirst();
    }

    @Override
    public E removeFirst() {
        return items.removeFirst();
    }

    @Override
    public void addLast(E item) {
        items.addLast(Objects.requireNonNull(item));
    }

    @Override
    public E getLast() {
        return items.getLast();
    }

    @Override
    public E removeLast() {
        return items.removeLast();
    }

    @Override
    public boolean add(E item) {
        return offerLast(item);
    }

    @Override
    public int size() {
        return items.size();
    }

    @Override
    public Iterator<E> iterator() {
        return items.iterator();
    }
}
