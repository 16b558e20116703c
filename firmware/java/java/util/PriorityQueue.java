package java.util;

/** A binary heap. Its iterator cannot remove. */
public class PriorityQueue<E> extends AbstractCollection<E> implements Queue<E> {
    private final ArrayList<E> heap = new ArrayList<>();
    private final Comparator<? super E> order;

    public PriorityQueue() {
        this(0);
    }

    public PriorityQueue(int capacity) {
        this(capacity, null);
    }

    public PriorityQueue(Comparator<? super E> order) {
        this(0, order);
    }

    public PriorityQueue(int capacity, Comparator<? super E> order) {
        this.order = order;
    }

    private void raise(int hole, E item) {
        for (; hole > 0 && Arrays.compare(item, heap.get((hole - 1) / 2), order) < 0;
                hole = (hole - 1) / 2) {
            heap.set(hole, heap.get((hole - 1) / 2));
        }
        heap.set(hole, item);
    }

    private E removeAt(int index) {
        E removed = heap.get(index);
        E last = heap.remove(size() - 1);
        int hole = index;
        for (int child = 2 * hole + 1; child < size(); hole = child, child = 2 * hole + 1) {
            if (child + 1 < size()
                    && Arrays.compare(heap.get(child), heap.get(child + 1), order) > 0) {
                child++;
            }
            if (Arrays.compare(last, heap.get(child), order) <= 0) {
                break;
            }
            heap.set(hole, heap.get(child));
        }
        if (hole != index) {
            heap.set(hole, last);
        } else if (index < size()) {
            raise(index, last);
        }
        return removed;
    }

    @Override
    public boolean offer(E item) {
        heap.add(Objects.requireNonNull(item));
        raise(size() - 1, item);
        return true;
    }

    @Override
    public boolean remove(Object item) {
        int index = heap.indexOf(item);
        return index >= 0 && removeAt(index) != null;
    }

    @Override
    public E remove() {
        element();
        return poll();
    }

    @Override
    public void clear() {
        heap.clear();
    }

    @Override
    public boolean add(E item) {
        return offer(item);
    }

    @Override
    public E poll() {
        return isEmpty() ? null : removeAt(0);
    }

    @Override
    public E peek() {
        return isEmpty() ? null : heap.get(0);
    }

    @Override
    public E element() {
        return iterator().next();
    }

    @Override
    public int size() {
        return heap.size();
    }

    @Override
    public Iterator<E> iterator() {
        return Collections.unmodifiableList(heap).iterator();
    }
}
