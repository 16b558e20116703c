package java.util;

/** A ring of references, which takes less of the small RAM than a node for each would. */
@SuppressWarnings("unchecked")
public class LinkedList<E> extends AbstractList<E> implements Deque<E>, java.io.Serializable {
    private Object[] ring = new Object[4];
    private int head;
    private int size;

    public LinkedList() {}

    public LinkedList(Collection<? extends E> others) {
        addAll(others);
    }

    private int slot(int index) {
        return (head + index) & (ring.length - 1);
    }

    private int checked(int index) {
        if (index < 0 || index >= size) {
            throw new IndexOutOfBoundsException("Index: " + index + ", Size: " + size);
        }
        return slot(index);
    }

    private int ifAny(int index) {
        if (size == 0) {
            throw new NoSuchElementException();
        }
        return index;
    }

    @Override
    public E set(int index, E item) {
        E old = get(index);
        ring[slot(index)] = item;
        return old;
    }

    @Override
    public void add(int index, E item) {
        checkInsertion(index);
        if (size == ring.length) {
            ring = toArray(new Object[2 * size]);
            head = 0;
        }
        if (index == 0) {
            head = slot(-1);
        }
        for (int i = size; i > index && index > 0; i--) {
            ring[slot(i)] = ring[slot(i - 1)];
        }
        ring[slot(index)] = item;
        size++;
        modCount++;
    }

    @Override
    public E remove(int index) {
        E old = get(index);
        for (int i = index + 1; i < size && index > 0; i++) {
            ring[slot(i - 1)] = ring[slot(i)];
        }
        size--;
        ring[slot(index == 0 ? 0 : size)] = null;
        if (index == 0) {
            head = slot(1);
        }
        modCount++;
        return old;
    }

    @Override
    public void addFirst(E item) {
        add(0, item);
    }

    @Override
    public void addLast(E item) {
        add(size, item);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public E get(int index) {
        return (E) ring[checked(index)];
    }

    @Override
    public E getFirst() {
        return get(ifAny(0));
    }

    @Override
    public E getLast() {
        return get(ifAny(size - 1));
    }

    @Override
    public E removeFirst() {
        return remove(ifAny(0));
    }

    @Override
    public E removeLast() {
        return remove(ifAny(size - 1));
    }
}
